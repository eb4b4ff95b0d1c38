import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot, slopeOf, sumOfSquares, type Objective, type Trial } from "./objective.ts";

export interface Descent {
  /** Whether values move by factors, which keeps their signs. A value of zero moves by sums either way. */
  logarithms: boolean;
  iterations: number;
  /** It has converged when a step gains less than this share of the sum of squares. */
  tolerance: number;
  onStep?(sumOfSquares: number): void;
}

/** No step multiplies or divides a value by more than e to this power. */
const LONGEST_LOG_STEP = 1.5;
const [FIRST_DAMPING, LEAST_DAMPING, MOST_DAMPING] = [1e-2, 1e-12, 1e10];

function dampedStep(gram: number[][], gradient: number[], damping: number): number[] | undefined {
  const damped = new Matrix(gram.map((row, j) => row.with(j, row[j] + damping)));
  if (!damped.to1DArray().every(Number.isFinite)) return undefined;
  const factors = new CholeskyDecomposition(damped);
  return factors.isPositiveDefinite() ? factors.solve(Matrix.columnVector(gradient)).to1DArray() : undefined;
}

/** Goes downhill from `guess`. A trial that cannot be solved counts as a step that was too long. */
export function descend(
  objective: Objective,
  guess: number[],
  { logarithms, iterations, tolerance, onStep }: Descent,
): Trial & { converged: boolean } {
  let values = guess;
  let residuals = objective.residuals(values);
  let sum = sumOfSquares(residuals);
  let damping = FIRST_DAMPING;
  let converged = false;
  for (let iteration = 0; iteration < iterations && !converged; iteration++) {
    if (!residuals || sum === Infinity) break;
    const [from, base] = [values, residuals];
    const slopes: number[][] = [];
    while (slopes.length < from.length && !objective.spent())
      slopes.push(slopeOf(objective, from, base, slopes.length));
    if (objective.spent()) break;
    const byFactor = from.map((value) => logarithms && value !== 0);
    const norms = slopes.map((slope) => Math.sqrt(dot(slope, slope)));
    // Logarithms share one scale, so that a value with little effect is not thrown far. Others each have their own.
    const shared = Math.max(...from.map((value, j) => (byFactor[j] ? Math.abs(value) * norms[j] : 0))) || 1;
    const units = from.map((value, j) => (byFactor[j] ? Math.abs(value) / shared : 1 / (norms[j] || 1)));
    const columns = slopes.map((slope, j) => slope.map((d) => d * units[j]));
    const gram = columns.map((a) => columns.map((b) => dot(a, b)));
    const gradient = columns.map((column) => -dot(column, base));

    converged = true;
    for (; damping < MOST_DAMPING && sum > 0; damping *= 5) {
      if (objective.spent()) return { values, sumOfSquares: sum, converged: false };
      const moves = dampedStep(gram, gradient, damping)?.map((move, j) => move * units[j]);
      if (!moves || moves.some((move, j) => byFactor[j] && Math.abs(move / from[j]) > LONGEST_LOG_STEP))
        continue;
      const next = from.map((x, j) => (byFactor[j] ? x * Math.exp(moves[j] / x) : x + moves[j]));
      const tried = next.every(Number.isFinite) ? objective.residuals(next) : undefined;
      const nextSum = sumOfSquares(tried);
      if (nextSum >= sum) continue;
      // A small gain under falling damping may only mean that the step was held back.
      converged = sum - nextSum < tolerance * sum && (damping < 1e-4 || iteration > 5);
      [values, residuals, sum] = [next, tried, nextSum];
      damping = Math.max(damping / 8, LEAST_DAMPING);
      onStep?.(sum);
      break;
    }
  }
  return { values, sumOfSquares: sum, converged };
}
