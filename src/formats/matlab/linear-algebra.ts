import { InputError } from "../../limits/input-error.ts";
import { operate, type Scalar } from "./scalars.ts";
import { columnsOf, matrix, type Matrix } from "./values.ts";

const LARGEST = 4;

/** Expands along the first column. Unlike elimination, this needs no pivot, so it holds for any state and slider. */
function expand(columns: Scalar[][]): Scalar {
  const [first, ...rest] = columns;
  if (!first) return 1;
  const minor = (i: number): Scalar => expand(rest.map((column) => column.toSpliced(i, 1)));
  return first.reduce((sum, entry, i) => operate(i % 2 ? "-" : "+", sum, operate("*", entry, minor(i))), 0);
}

export function determinant(a: Matrix): Scalar {
  if (a.rows !== a.columns || a.rows > LARGEST)
    throw new InputError(`Only a square matrix of up to ${LARGEST} rows can be inverted or divided by.`);
  return expand(columnsOf(a));
}

/** `a\b`, by Cramer's rule. */
export function leftDivide(a: Matrix, b: Matrix): Matrix {
  const whole = determinant(a);
  if (b.rows !== a.rows || b.columns > 100) throw new InputError("These matrices cannot be divided.");
  const [own, sides] = [columnsOf(a), columnsOf(b)];
  const diagonal = a.data.every((entry, at) => entry === 0 || at % (a.rows + 1) === 0);
  return matrix(b.rows, b.columns, (at) => {
    const [i, side] = [at % b.rows, sides[Math.floor(at / b.rows)]];
    const [above, below] = diagonal ? [side[i], own[i][i]] : [expand(own.with(i, side)), whole];
    return above === 0 && below !== 0 ? 0 : operate("/", above, below);
  });
}
