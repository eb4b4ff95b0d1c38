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
  for (const { curve, past, selected } of orbits.toSorted(
    (a, b) => Number(a.selected) - Number(b.selected),
  )) {
    const colour = selected ? "ink" : "orbit";
    const pieces = clip(curve);
    if (past)
      pen.stroke({ colour: "orbit", width: 1.1, opacity: 0.8 }, (path) => tracePieces(path, clip(past)));
    pen.stroke({ colour, width: selected ? 1.9 : crowded ? 1 / devicePixelRatio : 1.3 }, (path) =>
      tracePieces(path, pieces),
    );
    const forward = curve.rows[curve.rows.length - curve.width] >= curve.rows[0] ? 1 : -1;
    pen.fill({ colour }, (path) => {
      for (const station of stations(pieces, 0.11 * size, 0.71 * size, crowded && !selected ? 1 : 3)) {
        traceArrowhead(path, station, forward * pen.weight * (selected ? 7 : 5));
      }
    });
  }
}
