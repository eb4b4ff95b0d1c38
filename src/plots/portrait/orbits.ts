import type { Path, Pen } from "../pen.ts";
import { stations, tracePieces, type Station } from "../polyline.ts";
import type { Lens } from "./lens.ts";
import type { OrbitMark } from "./picture.ts";

/** A negative size points against the heading. */
export function traceArrowhead(
  path: Path,
  { point: [x, y], heading: [dx, dy] }: Station,
  size: number,
): void {
  path.moveTo(x + size * dx, y + size * dy);
  path.lineTo(x - size * (0.7 * dx + 0.75 * dy), y - size * (0.7 * dy - 0.75 * dx));
  path.lineTo(x - size * (0.7 * dx - 0.75 * dy), y - size * (0.7 * dy + 0.75 * dx));
  path.closePath();
}

/** Past this many orbits, the unselected ones are hairlines: these stay legible in a crowd, and draw much faster. */
const CROWD = 12;

/** Direction marks point forward in time, also on an orbit that was solved backward. */
export function drawOrbits(pen: Pen, { frame, clip }: Lens, orbits: OrbitMark[]): void {
  const size = (frame.width + frame.height) / 2;
  const crowded = orbits.length > CROWD;
  for (const selected of [false, true]) {
    const own = orbits.filter((orbit) => orbit.selected === selected);
    const colour = selected ? "ink" : "orbit";
    const clipped = own.map(({ curve }) => clip(curve));
    const pasts = own.flatMap(({ past }) => (past ? clip(past) : []));
    pen.stroke({ colour: "orbit", width: 1.1, opacity: 0.8 }, (path) => tracePieces(path, pasts));
    // Hairlines are quickest in one path, and wider lines each in their own.
    const hairline = crowded && !selected;
    const width = selected ? 1.9 : hairline ? 1 / devicePixelRatio : 1.3;
    for (const pieces of hairline ? [clipped.flat()] : clipped)
      pen.stroke({ colour, width }, (path) => tracePieces(path, pieces));
    own.forEach(({ curve: { rows, width: columns } }, k) => {
      const forward = rows[rows.length - columns] >= rows[0] ? 1 : -1;
      pen.fill({ colour }, (path) => {
        for (const station of stations(clipped[k], 0.11 * size, 0.71 * size, hairline ? 1 : 3))
          traceArrowhead(path, station, forward * pen.weight * (selected ? 7 : 5));
      });
    });
  }
}
