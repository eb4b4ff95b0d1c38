import { LU } from "../../solvers/lu.ts";
import { allFinite } from "../../solvers/march.ts";
import type { RootProblem } from "./root-problem.ts";

/** Enough for a multiple root, which Newton's method approaches only by a fixed fraction a step. */
const MOST_ITERATIONS = 160;
/** A pivot below this, in a matrix whose rows and columns are scaled to 1, is zero. */
const NEGLIGIBLE_PIVOT = 1e-11;

export interface Reduction {
  /** A solution of J·step = rhs that leaves the free variables at zero. */
  step: Float64Array;
  /** A basis of the directions in which no rate changes. */
  nullVectors: Float64Array[];
}

/** Gauss-Jordan elimination with complete pivoting, which copes with a singular Jacobian. `held` is never moved. */
export function reduce(problem: RootProblem, x: Float64Array, held = -1): Reduction {
  const { n, widths } = problem;
  const [slopes, rates] = [problem.jacobian(x), problem.rates(x)];
  const rows = Array.from(rates, (rate, i) => {
    const row = widths.map((width, j) => (j === held ? 0 : slopes[i * n + j] * width));
    const size = Math.max(...row.map(Math.abs));
    return size > 0 && size < Infinity
      ? [...row, rate].map((entry) => entry / size)
      : Array<number>(n + 1).fill(0);
  });
  const pivots = new Map<number, number[]>();
  for (const open = new Set(rows); open.size > 0;) {
    let best = { size: NEGLIGIBLE_PIVOT, row: rows[0], column: -1 };
    for (const row of open) {
      for (let j = 0; j < n; j++)
        if (Math.abs(row[j]) > best.size) best = { size: Math.abs(row[j]), row, column: j };
    }
    const { row: pivot, column } = best;
    if (column < 0) break;
    open.delete(pivot);
    pivots.set(column, pivot);
    for (const row of rows) {
      const factor = row[column] / pivot[column];
      if (row !== pivot) pivot.forEach((entry, j) => (row[j] = j === column ? 0 : row[j] - factor * entry));
    }
  }
  const solution = (column: number): Float64Array =>
    Float64Array.from(widths, (width, j) => {
      const row = pivots.get(j);
      return row ? (width * row[column]) / row[j] : j === column ? -width : 0;
    });
  const free = widths.map((_, j) => j).filter((j) => !pivots.has(j));
  return { step: solution(n), nullVectors: free.map(solution) };
}

/** Sets tiny coordinates to exactly zero where that is a root too: rounding cannot tell 1e-40 from 0. */
function snapped(problem: RootProblem, x: Float64Array): Float64Array | undefined {
  const tiny = (i: number): number => Math.abs(x[i]) / problem.widths[i];
  if (problem.isRoot(x)) {
    let root = x;
    for (let i = 0; i < x.length; i++) {
      if (x[i] === 0 || tiny(i) > 1e-4) continue;
      const [zeroed, halfway] = [root.with(i, 0), root.with(i, 0.4 * x[i])];
      if (problem.isRoot(zeroed) && problem.isRoot(halfway)) root = zeroed;
    }
    return root;
  }
  for (const threshold of [1e-40, 1e-24, 1e-14, 1e-7]) {
    const zeroed = x.map((value, i) => (tiny(i) < threshold ? 0 : value));
    if (zeroed.some((value, i) => value !== x[i]) && problem.isRoot(zeroed)) return zeroed;
  }
  return undefined;
}

/** The root that Newton's method reaches from `guess`, if any. With `held`, that variable keeps its value. */
export function polish(problem: RootProblem, guess: Float64Array, held = -1): Float64Array | undefined {
  const { n, widths } = problem;
  const lu = new LU(n);
  const x = guess.slice();
  const rates = problem.rates(x);
  let stalls = 0;
  for (let iteration = 0, before = Infinity; iteration < MOST_ITERATIONS && stalls < 12; iteration++) {
    if (!allFinite(rates) || rates.every((rate) => rate === 0)) break;
    problem.jacobian(x, lu.matrix);
    let step: Float64Array = rates.slice();
    const regular = held < 0 && lu.factorise();
    if (regular) lu.solve(step);
    const length = (): number => step.reduce((most, dx, i) => Math.max(most, Math.abs(dx) / widths[i]), 0);
    if (!regular || !(length() < 10)) step = reduce(problem, x, held).step;
    const size = length();
    const from = x.slice();
    // A step that leaves the rates' domain is shortened, so a root on the domain's edge can be approached.
    for (let damping = Math.min(1, 1 / size), tries = 0; tries < 30; damping *= 0.45, tries++) {
      for (let i = 0; i < n; i++) x[i] = from[i] - damping * step[i];
      if (allFinite(problem.rates(x, rates))) break;
    }
    if (x.every((value, i) => Math.abs(step[i]) <= Number.EPSILON * Math.abs(value))) break;
    if (size >= before) {
      if (problem.isRoot(x)) break;
      stalls++;
    }
    before = size;
  }
  return allFinite(x) ? snapped(problem, x) : undefined;
}
