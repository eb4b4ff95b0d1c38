import { stations, tracePieces } from "../polyline.ts";
import type { Sheet } from "../surface.ts";
import type { Lens } from "./lens.ts";
import type { PortraitPicture } from "./picture.ts";

export function drawCycles(
  { pen, labels }: Sheet,
  { frame, clip }: Lens,
  { all, stale }: PortraitPicture["cycles"],
): void {
  for (const { curve, stable } of all) {
    const pieces = clip(curve);
    const stroke = {
      colour: "cycle",
      width: stable ? 4.5 : 2.5,
      dash: stable ? undefined : [9, 6],
      opacity: stale ? 0.3 : 0.85,
    };
    pen.stroke(stroke, (path) => tracePieces(path, pieces));
    const places = stations(pieces, 0, 15, 300).map(({ point }) => point);
    places.sort(([x, y], [otherX, otherY]) => otherX - otherY - (x - y));
    labels.place(stable ? "limit cycle" : "unstable cycle", "cycle", places, frame);
  }
}
