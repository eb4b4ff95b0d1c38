import { pointer } from "d3-selection";
import { formatNumber, roundToDigits, type Range } from "../../model/numbers.ts";
import { valuesAt } from "../../run/curves.ts";
import { drawAxes } from "../axes.ts";
import { drawDots, type Dot } from "../dots.ts";
import type { Frame, Point } from "../frame.ts";
import { Surface, writeLabels, type Sheet } from "../surface.ts";
import { arrowGrid, drawArrows } from "./arrows.ts";
import { drawContinua, drawMarkers } from "./equilibria.ts";
import { navigateByKey, navigateByPointer, type ViewChange } from "./navigation.ts";
import { timeNear } from "./nearest.ts";
import { drawOrbits } from "./orbits.ts";
import type { PortraitPicture } from "./picture.ts";
import { StartHandles, type StartEvents } from "./start-handles.ts";

export interface PortraitEvents extends StartEvents {
  onAddStart(point: Point): void;
  onLimits(ranges: Range[]): void;
  onHover(time: number | undefined): void;
  /** How many arrows fit across and up. */
  onGrid(grid: [number, number]): void;
}

/** Limits with no more digits than a hundredth of a pixel needs, which keeps links short. */
function tidy([lo, hi]: Range, log: boolean): Range {
  const span = (value: number): number => (log ? Math.abs(value) * Math.min(Math.log(hi / lo), 1) : hi - lo);
  const digits = (value: number): number => Math.ceil(Math.log10(Math.abs(value) / span(value))) + 5;
  return [lo, hi].map((value) =>
    roundToDigits(value, Math.max(1, Math.min(digits(value) || 1, 17))),
  ) as Range;
}

/** The phase portrait: it draws a picture, and reports gestures in the axes' values. */
export class Portrait extends Surface<PortraitPicture> {
  private frame?: Frame;
  private cursor?: number;
  private readonly markers = this.svg.append("g").attr("aria-hidden", true);
  private readonly dots = this.svg.append("g");
  private readonly handles: StartHandles;
  private readonly readout = this.svg.append("g").attr("class", "readout").attr("aria-hidden", true);

  constructor(
    element: HTMLElement,
    private readonly events: PortraitEvents,
  ) {
    super(element);
    this.handles = new StartHandles(this.svg.append("g"), events);
    navigateByPointer(this.svg, (change) => this.navigate(change));
    this.svg
      .on("click", (event: MouseEvent) => this.click(event))
      .on("pointermove", (event: PointerEvent) => this.hover(event.buttons ? undefined : pointer(event)))
      .on("pointerleave", () => this.hover(undefined));
    element.addEventListener("keydown", this.press);
  }

  override dispose(): void {
    this.element.removeEventListener("keydown", this.press);
    super.dispose();
  }

  setCursor(cursor: number | undefined): void {
    this.cursor = cursor;
    const { frame, picture } = this;
    if (!frame || !picture) return;
    const dots = picture.orbits.flatMap(({ curve, selected }): Dot[] => {
      const values = cursor === undefined ? undefined : valuesAt(curve, cursor);
      const at = values && frame.toPixels(picture.columns.map((column) => values[column]));
      return at && frame.contains(at) ? [{ at, colour: "cursor", radius: selected ? 6 : 4 }] : [];
    });
    drawDots(this.dots, dots);
  }

  protected draw(sheet: Sheet, picture: PortraitPicture): void {
    const { pen, labels } = sheet;
    const frame = (this.frame = drawAxes(sheet, picture.axes[0], picture.axes[1], { squared: true }));
    this.handles.draw(frame, picture.starts, labels);
    drawMarkers(this.markers, frame, picture.equilibria, labels);
    pen.within(frame, () => {
      if (picture.field) drawArrows(pen, frame, picture.field);
      drawContinua(sheet, frame, picture.continua);
      drawOrbits(pen, frame, picture.orbits, picture.columns);
    });
    this.setCursor(this.cursor);
    const revision = String(picture.revision);
    if (this.element.dataset.orbitRevision !== revision) this.element.dataset.orbitRevision = revision;
    this.events.onGrid(arrowGrid(frame));
  }

  private navigate(change: ViewChange): void {
    if (!this.frame || !this.picture) return;
    // Several changes may come within one frame, so each builds on the newest limits, not on those last drawn.
    const frame = this.frame.showing(this.picture.axes[0], this.picture.axes[1]);
    const lows = frame.toValues(change([frame.left, frame.bottom]));
    const highs = frame.toValues(change([frame.right, frame.top]));
    this.events.onLimits(this.picture.axes.map(({ log }, i) => tidy([lows[i], highs[i]], log)));
  }

  private click(event: MouseEvent): void {
    const at = pointer(event, this.svg.node());
    const onHandle = (event.target as Element).closest(".start-handle");
    if (!onHandle && event.detail < 2 && this.frame?.contains(at))
      this.events.onAddStart(this.frame.toRoundValues(at));
  }

  private readonly press = (event: KeyboardEvent): void => {
    const { frame } = this;
    if (!frame || event.target !== this.element) return;
    const centre: Point = [frame.left + frame.width / 2, frame.top + frame.height / 2];
    const change = navigateByKey(event, centre);
    if (change) this.navigate(change);
    else if (event.key === "Enter") this.events.onAddStart(frame.toRoundValues(centre));
    else return;
    event.preventDefault();
  };

  private hover(at: Point | undefined): void {
    const { frame, picture } = this;
    if (!at || !frame?.contains(at) || !picture) {
      writeLabels(this.readout, []);
      return this.events.onHover(undefined);
    }
    const values = frame.toRoundValues(at);
    const text = picture.axes.map(({ label }, i) => `${label} = ${formatNumber(values[i], 12)}`).join(",  ");
    writeLabels(this.readout, [
      { text, at: [frame.right - 4, frame.bottom - 10], anchor: "end", colour: "ink" },
    ]);
    const orbit = picture.orbits.find(({ selected }) => selected);
    this.events.onHover(orbit && timeNear(frame, orbit.curve, picture.columns, at));
  }
}
