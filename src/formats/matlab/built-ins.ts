import { InputError } from "../../limits/input-error.ts";
import { ARRAY_FUNCTIONS, SHAPE_FUNCTIONS, type BuiltIn } from "./array-functions.ts";
import { leftDivide } from "./linear-algebra.ts";
import { operate, OPERATIONS, type Scalar } from "./scalars.ts";
import {
  asLogical,
  column,
  columnsOf,
  elementwise,
  firstOf,
  pairwise,
  product,
  row,
  scalar,
  total,
  transpose,
  type Matrix,
} from "./values.ts";

const LONGEST_FOLD = 10_000;

const truth = (x: Scalar): Scalar =>
  typeof x === "object" && x.kind === "op" && /[<>=]/.test(x.op) ? x : operate("!=", x, 0);
const both = (x: Scalar, y: Scalar): Scalar => operate("*", truth(x), truth(y));
const either = (x: Scalar, y: Scalar): Scalar => operate(">", operate("+", truth(x), truth(y)), 0);
const single = ({ data }: Matrix): boolean => data.length === 1;

export function applyOperator(op: string, a: Matrix, b: Matrix): Matrix {
  if (op === "*" && !single(a) && !single(b)) return product(a, b);
  if (op === "\\" && !single(a)) return leftDivide(a, b);
  if (op === "/" && !single(b)) return transpose(leftDivide(transpose(b), transpose(a)));
  if (op === "^" && !(single(a) && single(b)))
    throw new InputError("The matrix operation ^ is not supported.");
  if (op.endsWith("\\")) return applyOperator("./", b, a);
  if (op[0] === "&") return asLogical(pairwise(a, b, both));
  if (op[0] === "|") return asLogical(pairwise(a, b, either));
  const name = op.replace(".", "").replace("~", "!");
  const result = pairwise(a, b, (x, y) => operate(name, x, y));
  return /[<>=]/.test(op) ? asLogical(result) : result;
}

/** Applies `reduce` to a vector, or to each column of a matrix. */
const folding =
  (reduce: (data: Scalar[]) => Scalar) =>
  (a: Matrix, dimension?: Matrix): Matrix => {
    if (dimension && ![1, 2].includes(firstOf(dimension)))
      throw new InputError("The dimension must be 1 or 2.");
    if (a.data.length === 0 || a.data.length > LONGEST_FOLD)
      throw new InputError(`This needs an array of 1 to ${LONGEST_FOLD} elements.`);
    const across = dimension ? firstOf(dimension) === 2 : a.rows === 1;
    return (across ? column : row)(columnsOf(across ? transpose(a) : a).map((own) => reduce(own)));
  };

const each =
  (change: (x: Scalar) => Scalar) =>
  (a: Matrix): Matrix =>
    elementwise(a, change);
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

const polyval = ({ data }: Matrix, x: Matrix): Matrix => {
  if (data.length * x.data.length > LONGEST_FOLD) throw new InputError("This is too many terms for polyval.");
  return elementwise(x, (at) => data.reduce((sum, factor) => operate("+", operate("*", sum, at), factor), 0));
};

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
  }).map(([name, value]): [string, BuiltIn] => [name, [0, 0, () => scalar(value)]]),
  ["true", [0, 0, () => asLogical(scalar(1))]],
  ["false", [0, 0, () => asLogical(scalar(0))]],
  ["any", [1, 1, (a) => asLogical(folding((data) => operate(">", total(data.map(truth)), 0))(a))]],
  ["all", [1, 1, (a) => asLogical(folding((data) => data.reduce(both, 1))(a))]],
  ["polyval", [2, 2, polyval]],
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
  ["double", [1, 1, each((x) => x)]],
  // MATLAB's step is a half at zero.
  ["heaviside", [1, 1, each((x) => operate("/", operate("+", 1, operate("sign", x)), 2))]],
  ["sind", [1, 1, degrees("sin")]],
  ["cosd", [1, 1, degrees("cos")]],
  ["deg2rad", [1, 1, each((x) => operate("*", x, Math.PI / 180))]],
  ...ARRAY_FUNCTIONS,
  ...SHAPE_FUNCTIONS,
]);
