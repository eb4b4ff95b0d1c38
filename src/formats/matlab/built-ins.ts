import { InputError } from "../../limits/input-error.ts";
import { operate, OPERATIONS, valueOf, type Scalar } from "./scalars.ts";
import {
  beside,
  column,
  mapped,
  matrix,
  pairwise,
  product,
  row,
  scalar,
  stacked,
  total,
  transpose,
  type Matrix,
} from "./values.ts";

const truth = (x: Scalar): Scalar =>
  typeof x === "object" && x.kind === "op" && /[<>=]/.test(x.op) ? x : operate("!=", x, 0);
const single = ({ data }: Matrix): boolean => data.length === 1;

export function applyOperator(op: string, a: Matrix, b: Matrix): Matrix {
  if (op === "*" && !single(a) && !single(b)) return product(a, b);
  if (
    (op === "/" && !single(b)) ||
    (op === "\\" && !single(a)) ||
    (op === "^" && !(single(a) && single(b)))
  ) {
    throw new InputError(`The matrix operation ${op} is not supported.`);
  }
  if (op.endsWith("\\")) return applyOperator("./", b, a);
  if (op[0] === "&") return pairwise(a, b, (x, y) => operate("*", truth(x), truth(y)));
  if (op[0] === "|") return pairwise(a, b, (x, y) => operate(">", operate("+", truth(x), truth(y)), 0));
  return pairwise(a, b, (x, y) => operate(op.replace(".", "").replace("~", "!"), x, y));
}

/** Applies `reduce` to a vector, or to each column of a matrix. */
const folding =
  (reduce: (data: Scalar[]) => Scalar) =>
  (a: Matrix, dimension?: Matrix): Matrix => {
    const across = dimension ? valueOf(dimension.data[0]) === 2 : a.rows === 1;
    const { rows, columns, data } = across ? transpose(a) : a;
    return (across ? column : row)(
      Array.from({ length: columns }, (_, j) => reduce(data.slice(j * rows, (j + 1) * rows))),
    );
  };

const filled =
  (element: (i: number, j: number) => number) =>
  (...sizes: Matrix[]): Matrix => {
    const [rows = 1, columns = rows, more] = sizes.flatMap(({ data }) => data.map(valueOf));
    if (more !== undefined) throw new InputError("Arrays with more than two dimensions are not supported.");
    return matrix(rows, columns, (at) => element(at % rows, Math.floor(at / rows)));
  };

const each =
  (change: (x: Scalar) => Scalar) =>
  (a: Matrix): Matrix =>
    mapped(a, change);
const extreme =
  (op: string) =>
  (a: Matrix, b?: Matrix): Matrix =>
    b
      ? pairwise(a, b, (x, y) => operate(op, x, y))
      : folding((data) => data.reduce((x, y) => operate(op, x, y)))(a);
const fix = (x: Scalar): Scalar => operate("*", operate("sign", x), operate("floor", operate("abs", x)));
const degrees = (name: string): ReturnType<typeof each> =>
  each((x) => operate(name, operate("*", x, Math.PI / 180)));
const sumOfProducts = (a: Matrix, b: Matrix): Scalar => product(row(a.data), column(b.data)).data[0];

type BuiltIn = [least: number, most: number, apply: (...args: Matrix[]) => Matrix];

export const BUILT_INS = new Map<string, BuiltIn>([
  ...[...OPERATIONS.keys()]
    .filter((name) => /^[a-z]\w+$/.test(name) && !["if", "neg"].includes(name))
    .map((name): [string, BuiltIn] => [name, [1, 1, each((x) => operate(name, x))]]),
  ...Object.entries({ mod: "mod", atan2: "atan2", power: "^", times: "*" }).map(
    ([name, op]): [string, BuiltIn] => [name, [2, 2, (a, b) => pairwise(a, b, (x, y) => operate(op, x, y))]],
  ),
  ...Object.entries({ sec: "cos", csc: "sin", cot: "tan", sech: "cosh" }).map(
    ([name, op]): [string, BuiltIn] => [name, [1, 1, each((x) => operate("/", 1, operate(op, x)))]],
  ),
  ...Object.entries({
    pi: Math.PI,
    e: Math.E,
    Inf: Infinity,
    inf: Infinity,
    eps: Number.EPSILON,
    true: 1,
    false: 0,
  }).map(([name, value]): [string, BuiltIn] => [name, [0, 0, () => scalar(value)]]),
  ["min", [1, 2, extreme("min")]],
  ["max", [1, 2, extreme("max")]],
  ["sum", [1, 2, folding(total)]],
  ["prod", [1, 2, folding((data) => data.reduce((x, y) => operate("*", x, y), 1))]],
  ["mean", [1, 2, folding((data) => operate("/", total(data), data.length))]],
  ["dot", [2, 2, (a, b) => scalar(sumOfProducts(a, b))]],
  [
    "norm",
    [1, 1, (a) => scalar(Math.min(a.rows, a.columns) === 1 ? operate("sqrt", sumOfProducts(a, a)) : NaN)],
  ],
  [
    "hypot",
    [
      2,
      2,
      (a, b) =>
        pairwise(a, b, (x, y) => operate("sqrt", operate("+", operate("^", x, 2), operate("^", y, 2)))),
    ],
  ],
  [
    "rem",
    [2, 2, (a, b) => pairwise(a, b, (x, y) => operate("-", x, operate("*", y, fix(operate("/", x, y)))))],
  ],
  [
    "nthroot",
    [
      2,
      2,
      (a, b) =>
        pairwise(a, b, (x, n) =>
          operate("*", operate("sign", x), operate("^", operate("abs", x), operate("/", 1, n))),
        ),
    ],
  ],
  ["fix", [1, 1, each(fix)]],
  ["double", [1, 1, (a) => a]],
  // MATLAB's step is a half at zero.
  ["heaviside", [1, 1, each((x) => operate("/", operate("+", 1, operate("sign", x)), 2))]],
  ["sind", [1, 1, degrees("sin")]],
  ["cosd", [1, 1, degrees("cos")]],
  ["deg2rad", [1, 1, each((x) => operate("*", x, Math.PI / 180))]],
  ["zeros", [0, 3, filled(() => 0)]],
  ["ones", [0, 3, filled(() => 1)]],
  ["nan", [0, 3, filled(() => NaN)]],
  ["NaN", [0, 3, filled(() => NaN)]],
  ["eye", [0, 2, filled((i, j) => Number(i === j))]],
  [
    "diag",
    [
      1,
      1,
      ({ data, rows, columns }) =>
        Math.min(rows, columns) === 1
          ? matrix(data.length, data.length, (at) =>
              at % (data.length + 1) === 0 ? data[at % data.length] : 0,
            )
          : matrix(rows, 1, (i) => data[i * (rows + 1)]),
    ],
  ],
  ["length", [1, 1, ({ rows, columns }) => scalar(rows * columns && Math.max(rows, columns))]],
  ["numel", [1, 1, ({ data }) => scalar(data.length)]],
  ["isempty", [1, 1, ({ data }) => scalar(Number(data.length === 0))]],
  [
    "size",
    [
      1,
      2,
      ({ rows, columns }, dimension) =>
        dimension ? scalar([rows, columns][valueOf(dimension.data[0]) - 1] ?? 1) : row([rows, columns]),
    ],
  ],
  ["transpose", [1, 1, transpose]],
  ["horzcat", [0, Infinity, (...parts) => beside(parts)]],
  ["vertcat", [0, Infinity, (...parts) => stacked(parts)]],
  [
    "linspace",
    [
      2,
      3,
      (a, b, count = scalar(100)) => {
        const [from, to, n] = [a, b, count].map(({ data }) => valueOf(data[0]));
        return matrix(1, Math.floor(n), (at) =>
          at === Math.floor(n) - 1 ? to : from + (at * (to - from)) / (Math.floor(n) - 1),
        );
      },
    ],
  ],
]);
