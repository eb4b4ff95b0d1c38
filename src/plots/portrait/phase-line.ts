import type { Frame } from "../frame.ts";
import type { Sheet } from "../surface.ts";
import type { Lens } from "./lens.ts";
import { traceArrowhead } from "./orbits.ts";
import type { PortraitPicture } from "./picture.ts";

export const PHASE_LINE_ROOM = 64;

const lineX = (frame: Frame): number => frame.right + PHASE_LINE_ROOM / 2;

/** Puts points on the phase line, at their own height. */
export function phaseLineLens(lens: Lens): Lens {
  const { frame } = lens;
  return {
    ...lens,
    toPixels: ([, v]) => [lineX(frame), frame.y(v)],
    shows: ([, v]) => frame.contains([frame.left, frame.y(v)]),
  };
}

/** The variable's own axis, with an arrowhead for the sign of its rate at each row of the slope field. */
export function drawPhaseLine(
  { pen, labels }: Sheet,
  frame: Frame,
  { field = new Float64Array(), equilibria }: PortraitPicture,
): void {
  const x = lineX(frame);
  pen.stroke({ colour: "edge", width: 1.5 }, (path) => {
    path.moveTo(x, frame.top);
    path.lineTo(x, frame.bottom);
  });
  pen.fill({ colour: "ink" }, (path) => {
    for (let at = 0; at < field.length; at += 4) {
      const y = frame.y(field[at + 1]);
      const clear =
        frame.contains([frame.left, y]) &&
        equilibria.every(({ point }) => Math.abs(frame.y(point[1]) - y) > 15);
      if (field[at] === field[0] && clear)
        traceArrowhead(path, { point: [x, y], heading: [0, -Math.sign(field[at + 3])] }, 5 * pen.weight);
    }
  });
  labels.add({
    text: "phase line",
    at: [frame.right + PHASE_LINE_ROOM, frame.bottom + 2.4 * labels.fontSize],
    anchor: "end",
    colour: "muted",
  });
}
