import { drag, type D3DragEvent } from "d3-drag";
import type { Sheet } from "../surface.ts";
import { drawBox } from "./box.ts";
import { Camera } from "./camera.ts";
import { drawMarkers } from "./equilibria.ts";
import { arrowOf, isShortcut } from "./keys.ts";
import { isForPlot } from "./navigation.ts";
import type { PortraitPicture } from "./picture.ts";
import { PortraitSurface } from "./portrait-surface.ts";

type Turn = PortraitPicture["turn"];

export interface SpaceEvents {
  onTurn(turn: Turn): void;
  onSelectEquilibrium(index: number): void;
}

const DEGREES_PER_PIXEL = 0.4;
const DEGREES_PER_KEY = 5;

/** Three axes, turned by pointer or by arrow keys. */
export class Space extends PortraitSurface {
  constructor(
    element: HTMLElement,
    private readonly events: SpaceEvents,
  ) {
    super(element);
    let grabbed: Turn = [0, 0];
    const turning = drag<SVGSVGElement, unknown, { x: number; y: number }>()
      .touchable(true)
      .filter(isForPlot)
      .clickDistance(3)
      .on("start", () => (grabbed = this.picture?.turn ?? grabbed))
      .on("drag", ({ x, y, subject }: D3DragEvent<SVGSVGElement, unknown, { x: number; y: number }>) =>
        events.onTurn([
          grabbed[0] - DEGREES_PER_PIXEL * (x - subject.x),
          grabbed[1] + DEGREES_PER_PIXEL * (y - subject.y),
        ]),
      );
    this.svg.attr("class", "space").call(turning);
  }

  protected press(event: KeyboardEvent): boolean {
    const arrow = arrowOf(event);
    if (!arrow || !this.picture || isShortcut(event)) return false;
    const [around, above] = this.picture.turn;
    this.events.onTurn([around - DEGREES_PER_KEY * arrow[0], above + DEGREES_PER_KEY * arrow[1]]);
    return true;
  }

  protected draw(sheet: Sheet, picture: PortraitPicture): void {
    const { pen, labels } = sheet;
    const camera = new Camera(sheet.width, sheet.height, 3.6 * labels.fontSize, picture);
    const { lens } = camera;
    drawBox(sheet, camera, picture.axes);
    // A line down to the floor shows where in depth a point is.
    const floor = picture.axes[1].range[0];
    pen.stroke({ colour: "edge", width: 1, dash: [2, 3] }, (path) => {
      for (const { point } of [...picture.starts, ...picture.equilibria].filter(({ point }) =>
        lens.shows(point),
      )) {
        path.moveTo(...lens.toPixels(point));
        path.lineTo(...lens.toPixels(point.with(1, floor)));
      }
    });
    drawMarkers(this.markers, lens, picture.equilibria, labels, this.events.onSelectEquilibrium);
    this.drawCurves(sheet, lens, picture);
    for (const { point, label, selected } of picture.starts.filter(({ point }) => lens.shows(point))) {
      const [x, y] = lens.toPixels(point);
      pen.fill({ colour: selected ? "ink" : "orbit" }, (path) =>
        path.arc(x, y, selected ? 5 : 3.5, 0, 2 * Math.PI),
      );
      if (selected) labels.place(label, "ink", [[x, y]], lens.frame);
    }
  }
}
