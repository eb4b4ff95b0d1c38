import type { EquilibriumKind } from "../analysis/equilibria/classify.ts";

export interface Shape {
  /** SVG path data around (0, 0), about 14 wide. */
  outline: string;
  /** A mark drawn inside, in the opposite colour to the fill. */
  inner: string;
  /** What is stable is filled. */
  filled: boolean;
}

const circle = (r: number): string => `M${-r},0a${r},${r} 0 1,0 ${2 * r},0a${r},${r} 0 1,0 ${-2 * r},0`;
const SQUARE = "M-5.5,-5.5h11v11h-11z";
const SPIRAL = "M0,0a1,1 0 0,1 2,0a2.2,2.2 0 0,1 -4.4,0a3.2,3.2 0 0,1 5,-2.7";

export const SHAPES: Record<EquilibriumKind, Shape> = {
  "stable node": { outline: SQUARE, inner: "", filled: true },
  "unstable node": { outline: SQUARE, inner: "", filled: false },
  "stable spiral": { outline: circle(7), inner: SPIRAL, filled: true },
  "unstable spiral": { outline: circle(7), inner: SPIRAL, filled: false },
  saddle: { outline: "M0,-7.5L7.5,0L0,7.5L-7.5,0z", inner: "", filled: false },
  centre: { outline: circle(6.5), inner: circle(0.9), filled: false },
  degenerate: { outline: "M0,-7.5L7.5,5.5H-7.5z", inner: "", filled: false },
};
