/** A least-squares problem. */
export interface Objective {
  /** Undefined where the values cannot be tried, as when the orbit blows up. */
  residuals(values: number[]): number[] | undefined;
  /** By residual: the size of the quantity that it is a difference of. */
  sizes: number[];
  /** About the error of a residual, as a share of its size. */
  noise: number;
  /** Whether the work that was allowed has been used. */
  spent(): boolean;
}

export interface Trial {
  values: number[];
  sumOfSquares: number;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function sumOfSquares(residuals: readonly number[] | undefined): number {
  const sum = residuals ? dot(residuals, residuals) : Infinity;
  return Number.isNaN(sum) ? Infinity : sum;
}

const STEP_TRIES = 6;

/**
 * The residuals' derivative with respect to one value: zero if it has no effect beyond the noise. A value says
 * little about its own scale when it is near zero, so the step is sized by the change that it causes.
 */
export function slopeOf(
  objective: Objective,
  values: number[],
  base: number[],
  j: number,
  central = false,
): number[] {
  const { noise, sizes } = objective;
  const aim = central ? 1e-4 : Math.sqrt(noise) / 10;
  const longest = 0.1 * Math.max(Math.abs(values[j]), 1);
  const at = (h: number): number[] | undefined => objective.residuals(values.with(j, values[j] + h));
  let slope = base.map(() => 0);
  let step = aim * (Math.abs(values[j]) || 1);
  for (let tries = 0; tries < STEP_TRIES; tries++) {
    // At the edge of what can be solved, only one side may be open.
    const ahead = at(step);
    const behind = central || !ahead ? at(-step) : undefined;
    if (!ahead && !behind) {
      if (tries > 1) break;
      step /= 1e4;
      continue;
    }
    const change = base.map((r, i) => (ahead?.[i] ?? r) - (behind?.[i] ?? r));
    const width = ahead && behind ? 2 * step : step;
    const effect = change.reduce(
      (most, d, i) => Math.max(most, Math.abs(d) / (sizes[i] + Math.abs(base[i]))),
      0,
    );
    if (effect > 10 * noise) slope = change.map((d) => d / width);
    if (effect > 100 * aim) step *= Math.max(aim / effect, 1e-4);
    else if (effect > Math.max(aim / 100, 10 * noise) || step >= longest) break;
    else step = Math.min(longest, step * Math.min(aim / effect, 1e4));
  }
  return slope;
}
