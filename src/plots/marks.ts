import type { Point } from "./frame.ts";
import type { Pen, Stroke } from "./pen.ts";

export type Mark = "dot" | "ring" | "cross";

const CROWD = 1000;

export function drawMarks(pen: Pen, stroke: Stroke, mark: Mark, points: Point[]): void {
  if (points.length > CROWD) {
    // So many would merge anyway, and small squares draw far faster.
    return pen.fill(stroke, (path) =>
      points.forEach(([x, y]) => Math.abs(x + y) < 1e5 && path.rect(x - 1, y - 1, 2, 2)),
    );
  }
  const radius = pen.weight * (mark === "dot" ? 1.4 + stroke.width : 2.2 * stroke.width + 1);
  pen[mark === "dot" ? "fill" : "stroke"](stroke, (path) => {
    for (const [x, y] of points.filter(([x, y]) => Math.abs(x) + Math.abs(y) < 1e5)) {
      if (mark === "cross") {
        for (const slant of [radius, -radius]) {
          path.moveTo(x - radius, y - slant);
          path.lineTo(x + radius, y + slant);
        }
      } else {
        path.moveTo(x + radius, y);
        path.arc(x, y, radius, 0, 2 * Math.PI);
      }
    }
  });
}
