import { stations, tracePieces } from "../polyline.ts";
import type { Sheet } from "../surface.ts";
import type { Lens } from "./lens.ts";
import type { PinMark } from "./picture.ts";

/** Pins often share their start, so each is labelled as near its far end as there is room. */
export function drawPins({ pen, labels }: Sheet, { frame, clip }: Lens, pins: PinMark[]): void {
  for (const { curve, label, dash } of pins) {
    const pieces = clip(curve);
    pen.stroke({ colour: "muted", width: 1.4, dash, opacity: 0.85 }, (path) => tracePieces(path, pieces));
    const places = stations(pieces, 0, 10, 3000).map(({ point }) => point);
    labels.place(label, "muted", places.reverse().slice(0, 200), frame, 4);
  }
}
