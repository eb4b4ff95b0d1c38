import type { Pen } from "../pen.ts";
import { tracePieces } from "../polyline.ts";
import type { Lens } from "./lens.ts";
import type { PortraitPicture } from "./picture.ts";

/** A soft band, about twice as wide as the error that the verdict lets pass. */
export function drawTruth(pen: Pen, { clip }: Lens, curves: PortraitPicture["truth"]): void {
  pen.stroke({ colour: "truth", width: 8, opacity: 0.3 }, (path) => {
    for (const curve of curves) tracePieces(path, clip(curve));
  });
}
