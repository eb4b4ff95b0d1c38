import type { Pen } from "../pen.ts";
import { stations, tracePieces } from "../polyline.ts";
import type { Lens } from "./lens.ts";
import { traceArrowhead } from "./orbits.ts";
import type { PortraitPicture } from "./picture.ts";

/** Those that flow into a saddle part the basins, and are heavier. Arrowheads say which way each flows. */
export function drawSeparatrices(
  pen: Pen,
  { clip }: Lens,
  separatrices: PortraitPicture["separatrices"],
): void {
  for (const { curve, incoming } of separatrices) {
    const pieces = clip(curve);
    pen.stroke({ colour: "separatrix", width: incoming ? 2 : 1.1 }, (path) => tracePieces(path, pieces));
    pen.fill({ colour: "separatrix" }, (path) => {
      for (const station of stations(pieces, 45, 1, 1))
        traceArrowhead(path, station, pen.weight * (incoming ? -5.5 : 5.5));
    });
  }
}
