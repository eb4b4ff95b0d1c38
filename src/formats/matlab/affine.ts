import type { Cell } from "./recurrence.ts";
import { folder, is, valueOf, type Formula, type Scalar } from "./scalars.ts";

/** A constant plus a multiple of each of some cells. */
export interface Affine {
  constant: number;
  slopes: Map<Cell, number>;
}

/** A clock or a counter is made of few cells, so a longer sum is given up. */
const MOST_CELLS = 50;

function combined(a: Affine, p: number, b?: Affine, q = 0): Affine | null {
  const slopes = new Map([...a.slopes].map(([cell, slope]) => [cell, p * slope]));
  for (const [cell, slope] of b?.slopes ?? []) slopes.set(cell, (slopes.get(cell) ?? 0) + q * slope);
  return slopes.size > MOST_CELLS ? null : { constant: p * a.constant + q * (b?.constant ?? 0), slopes };
}

/**
 * A function that gives a scalar's affine form, or null. It goes by the formula's shape: sampled values would miss a
 * threshold or a tiny rate. Only parameters that are `fixed` count as constants.
 */
export function affineForms(
  fixed: (parameter: Formula) => boolean = () => true,
): (scalar: Scalar) => Affine | null {
  return folder<Affine | null>((part, children) => {
    if (is(part, "cell")) return { constant: 0, slopes: new Map([[part, 1]]) };
    if (children.includes(null) || (is(part, "parameter") && !fixed(part))) return null;
    if (typeof part === "number" || !part.moving) return { constant: valueOf(part), slopes: new Map() };
    const [a, b] = children as Affine[];
    if (part.kind !== "op") return a ?? null;
    if (part.op === "neg") return combined(a, -1);
    if (part.op === "+" || part.op === "-") return combined(a, 1, b, part.op === "+" ? 1 : -1);
    if (part.op === "*" && a.slopes.size === 0) return combined(b, a.constant);
    if (part.op === "*" && b.slopes.size === 0) return combined(a, b.constant);
    return part.op === "/" && b.slopes.size === 0 ? combined(a, 1 / b.constant) : null;
  });
}
