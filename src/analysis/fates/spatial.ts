import type { Budget } from "../accurate/run.ts";
import { eigenvalues } from "../eigenvalues.ts";
import { conservedTotals } from "../totals.ts";
import type { CycleFate } from "./fate.ts";
import { Section, type Lap } from "./section.ts";

const TOLERANCE = 1e-13;
/** How near a lap must end to its beginning, as a fraction of the orbit's size, to be the same cycle again. */
const SAME = 1e-6;
const NUDGE = 1e-5;
/** A multiplier this near 1 in size neither attracts nor repels. */
const NEUTRAL = 2e-3;

/** The sizes of the factors by which one lap multiplies small offsets from the cycle. */
function multipliers(section: Section, { period }: Lap, budget: Budget): number[] | undefined {
  const { origin, scales, normal } = section;
  const m = origin.length;
  const matrix = new Float64Array(m * m);
  for (let j = 0; j < m; j++) {
    const [ahead, behind] = [NUDGE, -NUDGE].map((nudge) => {
      const from = origin.map((u, k) => u + nudge * scales[k] * (Number(k === j) - normal[j] * normal[k]));
      return section.lap(
        from,
        { relTol: TOLERANCE, between: [0.98 * period, 1.02 * period], reach: 0.1 },
        budget,
      );
    });
    if (!ahead || !behind) return undefined;
    for (let k = 0; k < m; k++) matrix[k * m + j] = (ahead.end[k] - behind.end[k]) / (2 * NUDGE * scales[k]);
  }
  return eigenvalues(matrix).map(({ re, im }) => Math.hypot(re, im));
}

/** What an orbit of three or more variables is, once it has come back to the section's origin after `period`. */
export function judgeReturn(
  section: Section,
  period: number,
  start: Float64Array,
  budget: Budget,
): CycleFate | undefined {
  const { coordinates, origin, scales } = section;
  const options = {
    relTol: TOLERANCE,
    between: [period / 1000, 1.01 * period] as [number, number],
    reach: SAME,
  };
  const lap = section.lap(origin, options, budget);
  const factors = lap && multipliers(section, lap, budget);
  if (!lap || !factors) return undefined;
  const through = coordinates.toState(origin);
  const approached = !new Section(coordinates, start, scales).lap(start, options, budget);
  const repels = factors.some((factor) => factor > 1 + NEUTRAL);
  if (repels && approached) return undefined;
  // A conserved total makes a neutral direction, but the cycle can still be the only one with that total.
  const neutral = factors.filter((factor) => Math.abs(factor - 1) <= NEUTRAL).length;
  const family =
    neutral === origin.length - 1 || neutral > conservedTotals(coordinates.original, through).length;
  const kind = family ? "closed" : "limit cycle";
  return { kind, period: lap.period, through: [...through], approached, attracts: !family && !repels };
}
