import type { Frame } from "../frame.ts";
import { clipCurve, stations, tracePieces } from "../polyline.ts";
import type { Sheet } from "../surface.ts";
import type { PortraitPicture } from "./picture.ts";

/** The lower-numbered variable is dashed and the other dotted, so that colour is not the only clue. */
export const NULLCLINE_DASHES = [
  [7, 4],
  [2, 3.5],
];

export function drawNullclines(
  { pen, labels }: Sheet,
  frame: Frame,
  nullclines: PortraitPicture["nullclines"],
): void {
  nullclines
    .toSorted((a, b) => a.variable - b.variable)
    .forEach(({ curve, variable, label }, i) => {
      const colour = `variable-${variable}`;
      const pieces = clipCurve(frame, curve);
      pen.stroke({ colour, width: 1.5, dash: NULLCLINE_DASHES[i] }, (path) => tracePieces(path, pieces));
      // Orbits are usually drawn nearer the origin, so the label goes as far up and right as there is room.
      const places = stations(pieces, 0, 12, 2000).map(({ point }) => point);
      places.sort(([x, y], [otherX, otherY]) => otherX - otherY - (x - y));
      labels.place(label, colour, places, frame, 4);
    });
}
