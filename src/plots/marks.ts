import type { Point } from "./frame.ts";
import type { Pen, Stroke } from "./pen.ts";

export type Mark = "dot" | "ring" | "cross";

export function drawMarks(pen: Pen, stroke: Stroke, mark: Mark, points: Point[]): void {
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
