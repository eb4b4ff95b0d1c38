import type { Selection } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent } from "d3-zoom";
import type { Point } from "../frame.ts";
import { arrowOf, isShortcut } from "./keys.ts";

/** Says where each pixel of the new view was in the old one. */
export type ViewChange = (pixel: Point) => Point;

const KEY_PAN = 40;
const KEY_ZOOMS = new Map([
  ["+", 0.8],
  ["=", 0.8],
  ["-", 1.25],
]);

/** Embedded in another page, a plain wheel or a single finger belongs to that page's scrolling. */
export function isForPlot(event: MouseEvent | TouchEvent): boolean {
  const shared = document.documentElement.dataset.mode === "embed";
  if ("touches" in event) return !shared || event.touches.length > 1;
  return event.type === "wheel" ? !shared || event.ctrlKey : !event.ctrlKey && event.button === 0;
}

/** Pan and zoom by dragging, wheel and pinch. */
export function navigateByPointer(
  svg: Selection<SVGSVGElement, unknown, null, undefined>,
  change: (change: ViewChange) => void,
): void {
  let before = zoomIdentity;
  let pressed = zoomIdentity;
  const behaviour = zoom<SVGSVGElement, unknown>()
    .touchable(true)
    .filter(isForPlot)
    .clickDistance(4)
    .on("start", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => (pressed = before = transform))
    .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      // The tremble of a click is not a pan.
      const still = before === pressed && transform.k === before.k;
      if (still && Math.hypot(transform.x - before.x, transform.y - before.y) <= 4) return;
      const old = before;
      before = transform;
      change((pixel) => old.apply(transform.invert(pixel)));
    })
    // Only differences are used, so each gesture starts afresh and the transform never runs out of digits.
    .on("end", () => svg.property("__zoom", zoomIdentity));
  svg.call(behaviour).on("dblclick.zoom", null);
}

/** The change of view that a key asks for, about `centre`. */
export function navigateByKey(event: KeyboardEvent, [centreX, centreY]: Point): ViewChange | undefined {
  const [arrow, factor] = [arrowOf(event), KEY_ZOOMS.get(event.key)];
  if (isShortcut(event)) return undefined;
  if (arrow) return ([x, y]) => [x + KEY_PAN * arrow[0], y + KEY_PAN * arrow[1]];
  return factor
    ? ([x, y]) => [centreX + factor * (x - centreX), centreY + factor * (y - centreY)]
    : undefined;
}
