import type { PlotAxis, Point } from "../frame.ts";
import type { Sheet } from "../surface.ts";
import type { Lens } from "./lens.ts";
import { traceArrowhead } from "./orbits.ts";
import type { EigenMark } from "./picture.ts";

const REACH = 70;

export function drawEigenvectors(
  { pen, labels }: Sheet,
  lens: Lens,
  axes: PlotAxis[],
  marks: EigenMark[],
): void {
  for (const { point, direction, growth, label } of marks) {
    const room = axes.map(
      ({ range: [lo, hi], log }, i) => (log ? point[i] : hi - lo) / Math.abs(direction[i]),
    );
    const nudge = 1e-4 * Math.min(...room);
    const [[x, y], [nextX, nextY]] = [point, point.map((value, i) => value + nudge * direction[i])].map(
      lens.toPixels,
    );
    const length = Math.hypot(nextX - x, nextY - y);
    if (!(length > 1e-6) || !lens.shows(point)) continue;
    const headings = [1, -1].map((side): Point => [
      (side * (nextX - x)) / length,
      (side * (nextY - y)) / length,
    ]);
    const along = ([dx, dy]: Point, distance: number): Point => [x + distance * dx, y + distance * dy];
    const ends = headings.map((heading) => along(heading, REACH));
    pen.stroke({ colour: "cursor", width: 2.2 }, (path) => {
      path.moveTo(...ends[0]);
      path.lineTo(...ends[1]);
    });
    pen.fill({ colour: "cursor" }, (path) => {
      for (const heading of headings)
        traceArrowhead(path, { point: along(heading, 0.7 * REACH), heading }, 6.5 * growth);
    });
    labels.place(label, "cursor", ends, lens.frame, 4);
  }
}
