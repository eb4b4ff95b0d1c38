import { attempt, InputError, type Place } from "../../limits/input-error.ts";
import { LimitError } from "../../limits/limits.ts";
import { applyOperator, BUILT_INS } from "./built-ins.ts";
import { isMoving, operate, valueOf, within, type Formula, type Scalar } from "./scalars.ts";
import type { Expression } from "./tree.ts";
import {
  beside,
  mapped,
  matrix,
  range,
  scalar,
  select,
  spacingOf,
  stacked,
  transpose,
  type Index,
  type Matrix,
  type Value,
} from "./values.ts";
import { Workspace } from "./workspace.ts";

/** Names that MATLAB knows, and that must not be taken for a missing parameter. */
const UNSUPPORTED = /^(rand[ni]?|i|j|now|clock|toc|cputime|varargin|nargout|realmax|realmin)$/;
const MOST_WORK = 3_000_000;
const DEEPEST = 600;

/** Gives an error that has no place yet this one. */
export function placed<T>(place: Place, action: () => T): T {
  const result = attempt(action);
  if (!(result instanceof InputError)) return result;
  throw result.line === undefined
    ? new (result instanceof LimitError ? LimitError : InputError)(result.message, place)
    : result;
}

/** Works out expressions, keeping track of how each value came from named constants and from the state. */
export abstract class Evaluator {
  /** Operations done so far. */
  work = 0;
  private depth = 0;
  private created = 0;
  private readonly standIns = new Map<string, Formula>();
  /** The size that `end` stands for, in each index being read. */
  private readonly ends: number[] = [];

  /** A function of the script's, or one that does more than arithmetic. */
  protected abstract lookUp(
    name: string,
    space: Workspace,
    place: Place,
  ): Extract<Value, { kind: "function" }> | undefined;
  protected abstract bind(name: string, value: Value, line: number): Value;

  parameter(
    name: string,
    value: number,
    line: number,
    marks: { weak?: boolean; missing?: boolean } = {},
  ): Formula {
    return { kind: "parameter", name, value, line, order: this.created++, moving: false, depth: 0, ...marks };
  }

  spend(work: number): void {
    if ((this.work += work) > MOST_WORK) {
      throw new LimitError(
        `The script is past the limit of ${MOST_WORK.toLocaleString("en-US")} operations. A loop here may never end.`,
      );
    }
  }

  numbers(value: Value | undefined): Matrix {
    if (value?.kind === "matrix") return value;
    if (value?.kind === "unknown") throw value.error;
    if (value?.kind !== "missing")
      throw new InputError(`A number is needed here, not ${value ? `a ${value.kind}` : "nothing"}.`);
    const standIn =
      this.standIns.get(value.name) ??
      this.parameter(value.name, 1, 0, { missing: true, weak: /\d$/.test(value.name) });
    this.standIns.set(value.name, standIn);
    return scalar(standIn);
  }

  /** A value that cannot be worked out is remembered as such, instead of ending the reading. */
  orUnknown(evaluate: () => Value[]): Value[] {
    const result = attempt(evaluate);
    if (result instanceof LimitError) throw result;
    return result instanceof InputError ? [{ kind: "unknown", error: result }] : result;
  }

  evaluate(expression: Expression, space: Workspace): Value {
    const [value] = this.evaluateAll(expression, space, 1);
    if (!value) throw new InputError("This gives no value.", expression.place);
    return value;
  }

  evaluateAll(expression: Expression, space: Workspace, wanted: number): Value[] {
    return placed(expression.place, () => {
      if (this.depth >= DEEPEST)
        throw new LimitError(
          `The script is past the limit of ${DEEPEST} operations or calls inside one another.`,
        );
      // A call takes far more of the stack than an operator does.
      const cost = expression.kind === "apply" ? 5 : 1;
      this.depth += cost;
      try {
        const values =
          expression.kind === "apply" || expression.kind === "name"
            ? this.apply(expression, space, wanted)
            : [this.single(expression, space)];
        this.spend(
          1 + (values[0]?.kind === "matrix" && expression.kind !== "name" ? values[0].data.length / 8 : 0),
        );
        return values;
      } finally {
        this.depth -= cost;
      }
    });
  }

  indices(args: Expression[], into: Matrix, space: Workspace): Index[] {
    return args.map((arg, i) => {
      this.ends.push(args.length === 1 ? into.data.length : i === 0 ? into.rows : into.columns);
      try {
        if (arg.kind === "binary" && /[<>=&|]/.test(arg.op))
          throw new InputError("Logical indexing is not supported.", arg.place);
        return arg.kind === "all" ? "all" : this.numbers(this.evaluate(arg, space));
      } finally {
        this.ends.pop();
      }
    });
  }

  private single(expression: Expression, space: Workspace): Value {
    const numbers = (part: Expression): Matrix => this.numbers(this.evaluate(part, space));
    switch (expression.kind) {
      case "number":
        return scalar(expression.value);
      case "string":
        return { kind: "string", text: expression.text };
      case "end":
        return scalar(this.ends.at(-1) ?? NaN);
      case "unary":
        if (expression.op === "'") return transpose(numbers(expression.operand));
        return mapped(numbers(expression.operand), (x) =>
          expression.op === "-" ? operate("neg", x) : operate("==", x, 0),
        );
      case "binary": {
        const left = numbers(expression.left);
        const decided = { "&&": 0, "||": 1 }[expression.op];
        if (
          decided !== undefined &&
          !isMoving(left.data[0]) &&
          Number(valueOf(left.data[0]) !== 0) === decided
        )
          return scalar(decided);
        return applyOperator(expression.op, left, numbers(expression.right));
      }
      case "range": {
        const [from, step, to] = expression.parts.map((part) => valueOf(numbers(part).data[0] ?? NaN));
        return to === undefined ? range(from, 1, step) : range(from, step, to);
      }
      case "matrix":
        return stacked(expression.rows.map((parts) => beside(parts.map(numbers))));
      case "cell":
        return { kind: "cell", items: expression.rows.flat().map((item) => this.evaluate(item, space)) };
      case "field": {
        const owner = this.evaluate(expression.target, space);
        const field = owner.kind === "struct" ? owner.fields.get(expression.name) : undefined;
        return field ?? (owner.kind === "unknown" ? owner : { kind: "missing", name: expression.name });
      }
      case "handle":
        return this.callable({ kind: "string", text: expression.name }, space, expression.place);
      case "lambda": {
        // An anonymous function keeps the values that its variables had when it was made.
        const kept = new Map([...(space.outer?.variables ?? []), ...space.variables]);
        for (const name of space.globalNames) kept.set(name, space.get(name) ?? { kind: "missing", name });
        const call = (args: Value[], wanted: number): Value[] => {
          const inner = new Workspace(space.globals, undefined, space);
          inner.variables = new Map(kept);
          expression.args.forEach((name, i) =>
            inner.variables.set(name, args[i] ? this.bind(name, args[i], 0) : { kind: "missing", name }),
          );
          return this.evaluateAll(expression.body, inner, wanted);
        };
        return { kind: "function", args: expression.args, call };
      }
      default:
        throw new InputError("A colon cannot stand alone here.");
    }
  }

  /** A handle, or a function's name in quotes. */
  callable(value: Value, space: Workspace, place: Place): Extract<Value, { kind: "function" }> {
    if (value.kind === "function") return value;
    if (value.kind === "unknown") throw value.error;
    const name = value.kind === "string" ? value.text : value.kind === "missing" ? value.name : "";
    const found = this.lookUp(name, space, place);
    const [least, most, apply] = BUILT_INS.get(name) ?? [0, 0];
    if (found) return found;
    if (!apply)
      throw new InputError(
        `The function ${name} is not supported, or its file is missing. If it is your own, paste it in too.`,
        place,
      );
    const call = (args: Value[], wanted: number): Value[] => {
      if (args.length < least || args.length > most)
        throw new InputError(`${name} with ${args.length} arguments is not supported.`);
      const result = apply(...args.map((arg) => this.numbers(arg)));
      return name === "size" && wanted > 1 ? result.data.map(scalar) : [result];
    };
    return { kind: "function", args: [], call };
  }

  private apply(
    expression: Extract<Expression, { kind: "apply" | "name" }>,
    space: Workspace,
    wanted: number,
  ): Value[] {
    const { target = expression, args = [] } = expression.kind === "apply" ? expression : {};
    const name = target.kind === "name" ? target.name : undefined;
    let value = name === undefined ? this.evaluate(target, space) : space.get(name);
    if (value && expression.kind === "name") return [value];
    if (!value && name !== undefined) {
      if (UNSUPPORTED.test(name)) throw new InputError(`${name} is not supported here.`);
      const known = this.lookUp(name, space, target.place) ?? BUILT_INS.has(name);
      if (!known && expression.kind === "name") return [{ kind: "missing", name }];
      value = this.callable({ kind: "string", text: name }, space, target.place);
    }
    if (value?.kind === "function") {
      return value.call(
        args.map((arg) => this.orUnknown(() => [this.evaluate(arg, space)])[0]),
        wanted,
      );
    }
    const source = value?.kind === "matrix" ? value : matrix(0, 0, () => 0);
    const indices = this.indices(args, source, space);
    const [only] =
      indices.length === 1 && indices[0] !== "all" && indices[0].data.length === 1 ? indices[0].data : [];
    if (value?.kind === "missing" && Number.isInteger(valueOf(only)))
      return [{ kind: "missing", name: value.name + valueOf(only) }];
    if (value?.kind === "cell") return indices[0] === "all" ? value.items : [value.items[valueOf(only) - 1]];
    return [this.element(this.numbers(value), indices, only)];
  }

  private element(from: Matrix, indices: Index[], only?: Scalar): Matrix {
    if (!indices.some((index) => index !== "all" && index.data.some(isMoving))) return select(from, indices);
    const test =
      only === undefined
        ? undefined
        : within([only]).find((part) => part.kind === "op" && /[<>=]/.test(part.op));
    if (test && from.data.length === 2)
      return scalar(operate("if", operate("==", only as Scalar, 2), from.data[1], from.data[0]));
    const picked = select(from, indices);
    if (picked.data.every(isMoving)) return picked;
    // In a loop, an element of an even grid is a formula in the loop's counter.
    const spacing = only === undefined ? undefined : spacingOf(from);
    if (spacing === undefined)
      throw new InputError("A table of values, looked up as time goes on, is not supported.");
    return scalar(
      operate("+", valueOf(from.data[0]), operate("*", operate("-", only as Scalar, 1), spacing)),
    );
  }
}
