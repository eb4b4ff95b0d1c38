import { InputError } from "../../limits/input-error.ts";
import { isMoving, operate, POSITION, substitution, valueOf, within, type Scalar } from "./scalars.ts";
import { grid, scalar, select, spacingOf, type Index, type Matrix } from "./values.ts";

const MOST_LEVELS = 20;

/** The element of a vector of constants at a position that moves, as a formula in that position. */
function formulaAt(from: Matrix, position: Scalar): Scalar | undefined {
  const { data } = from;
  const spacing = spacingOf(from);
  const rule = spacing === undefined ? from.rule : grid(valueOf(data[0]), spacing, 0).rule;
  if (rule !== undefined) return substitution((part) => (part === POSITION ? position : undefined))(rule);
  // A stimulus is often a few levels, each held for a while.
  const changes = data.flatMap((entry, at) => (at > 0 && valueOf(entry) !== valueOf(data[at - 1]) ? at : []));
  if (changes.length >= Math.min(MOST_LEVELS, data.length / 4) || data.some(isMoving)) return undefined;
  return changes.reduce((before, at) => operate("if", operate(">", position, at), data[at], before), data[0]);
}

/** Indexes an array, where an index may depend on a loop's counter or on a condition. */
export function lookUpElements(from: Matrix, indices: Index[]): Matrix {
  const moving = indices.filter((index) => index !== "all" && index.data.some(isMoving));
  if (moving.length === 0 || moving.some((index) => index !== "all" && index.logical))
    return select(from, indices);
  const [only] =
    moving.length === 1 && moving[0] !== "all" && moving[0].data.length === 1 ? moving[0].data : [];
  const chosen =
    only !== undefined && within([only]).some((part) => part.kind === "op" && /[<>=]/.test(part.op));
  if (chosen && indices.length === 1 && from.data.length === 2)
    return scalar(operate("if", operate("==", only, 2), from.data[1], from.data[0]));
  const picked = select(from, indices);
  if (!chosen && picked.data.every(isMoving)) return picked;
  const ofVector = only !== undefined && picked.data.length === 1 && Math.min(from.rows, from.columns) === 1;
  const formula = ofVector ? formulaAt(from, only) : undefined;
  if (formula === undefined)
    throw new InputError("A table of values, looked up as time goes on, is not supported.");
  return scalar(formula);
}
