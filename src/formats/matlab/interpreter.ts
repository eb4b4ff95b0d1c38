import { attempt, InputError, type Place } from "../../limits/input-error.ts";
import { Evaluator, placed } from "./evaluator.ts";
import { is, isMoving, named, operate, valueOf, within, type Scalar } from "./scalars.ts";
import {
  assignedIn,
  callsSolver,
  partsOf,
  type Expression,
  type Loop,
  type Program,
  type Routine,
  type Statement,
} from "./tree.ts";
import { column, mapped, matrix, pairwise, place as placeIn, scalar, type Value } from "./values.ts";
import { Workspace } from "./workspace.ts";

export type Signal = "break" | "continue" | "return" | undefined;
type Callable = Extract<Value, { kind: "function" }>;

/** What the interpreter leaves to its reader. */
export interface Hooks {
  /** Solvers, plots and the like. */
  special(name: string, space: Workspace, place: Place): Callable | undefined;
  /** Returns true if it has dealt with the loop itself. */
  loop(loop: Loop, space: Workspace): boolean;
  /** A variable of the state or of the result was given a name. */
  alias(of: Scalar, name: string): void;
  /** Something unsupported that could change values. Throws unless that no longer matters. */
  danger(error: InputError): void;
}

/** These can set variables without an assignment. */
const DANGEROUS = /^(eval|evalin|assignin|load|run|source|syms)$/;
const EMPTY = matrix(0, 0, () => 0);

/** Runs statements. Where a condition depends on the state, it runs both ways and joins the results with `if`. */
export class Interpreter extends Evaluator {
  readonly globals = new Map<string, Value>();

  constructor(
    private readonly program: Program,
    private readonly hooks: Hooks,
  ) {
    super();
  }

  routine(routine: Routine, outer?: Workspace): Callable {
    const call = (args: Value[], wanted: number): Value[] => {
      const space = new Workspace(this.globals, routine, outer);
      space.given = args.length;
      routine.args.forEach((name, i) =>
        space.variables.set(name, args[i] ? this.bind(name, args[i], 0) : { kind: "missing", name }),
      );
      this.run(routine.body, space);
      const unset = (name: string): Value => ({
        kind: "unknown",
        error: new InputError(`${routine.name} never sets ${name}.`, routine.place),
      });
      return routine.outputs.slice(0, Math.max(wanted, 1)).map((name) => space.get(name) ?? unset(name));
    };
    return { kind: "function", args: routine.args, call };
  }

  protected lookUp(name: string, space: Workspace, place: Place): Callable | undefined {
    const routine = this.program.routines.find((candidate) => candidate.name === name);
    let outer: Workspace | undefined = space;
    while (outer && (!outer.routine || outer.routine !== routine?.parent)) outer = outer.outer;
    return routine ? this.routine(routine, outer) : this.hooks.special(name, space, place);
  }

  /** Gives a value its variable's name: a constant becomes a parameter, and a formula a helper. */
  protected bind(name: string, value: Value, line: number): Value {
    if (value.kind !== "matrix" || name === "~") return value;
    const { data } = value;
    const literal = (entry: Scalar): boolean =>
      Number.isFinite(valueOf(entry)) && within([entry]).every(({ kind }) => kind === "op");
    if (
      data.length > 0 &&
      (is(data[0], "state") || is(data[0], "result")) &&
      data.every((entry) => entry === data[0])
    )
      this.hooks.alias(data[0], name);
    if (data.length > 1) {
      const small = data.length <= 40 && line > 0;
      const suffix = (at: number): string =>
        Math.min(value.rows, value.columns) > 1
          ? `${(at % value.rows) + 1}${Math.floor(at / value.rows) + 1}`
          : String(at + 1);
      return small
        ? mapped(value, (entry, at) =>
            entry !== 0 && literal(entry)
              ? this.parameter(name + suffix(at), valueOf(entry), 0, { weak: true })
              : entry,
          )
        : value;
    }
    return mapped(value, (entry) => {
      if (is(entry, "parameter") && entry.weak) Object.assign(entry, { name, line, weak: false });
      return literal(entry) ? this.parameter(name, valueOf(entry), line) : named(name, entry);
    });
  }

  run(statements: Statement[], space: Workspace): Signal {
    for (const statement of statements) {
      const signal = placed(statement.place, () => this.step(statement, space));
      if (signal) return signal;
    }
    return undefined;
  }

  private step(statement: Statement, space: Workspace): Signal {
    this.spend(1);
    switch (statement.kind) {
      case "assign": {
        const values = this.orUnknown(() =>
          this.evaluateAll(statement.value, space, statement.targets.length),
        );
        const lacking: Value =
          values[0]?.kind === "unknown"
            ? values[0]
            : { kind: "unknown", error: new InputError("This gives too few values.", statement.place) };
        const listed = statement.value.kind !== "apply" || statement.targets[0].kind !== "name";
        statement.targets.forEach((target, i) =>
          this.assign(
            target,
            values[i] ?? lacking,
            space,
            listed || values[i]?.kind !== "matrix" || values[i].data.length === 1,
          ),
        );
        return undefined;
      }
      case "do": {
        const target = statement.value.kind === "apply" ? statement.value.target : statement.value;
        if (target.kind === "name" && DANGEROUS.test(target.name))
          this.hooks.danger(new InputError(`${target.name} is not supported.`, statement.place));
        // Printing and plotting change nothing, so it does not matter if they cannot be followed.
        this.orUnknown(() => this.evaluateAll(statement.value, space, 0));
        return undefined;
      }
      case "global":
        for (const name of statement.names) {
          space.globalNames.add(name);
          if (!this.globals.has(name))
            this.globals.set(name, space.variables.get(name) ?? { kind: "missing", name });
        }
        return undefined;
      case "if":
      case "for":
      case "while": {
        const signal = this.orUnknown(() => [
          {
            kind: "string",
            text:
              (statement.kind === "if" ? this.branch(statement, space) : this.loop(statement, space)) ?? "",
          },
        ])[0];
        if (signal.kind === "string") return (signal.text || undefined) as Signal;
        if (signal.kind === "unknown") this.giveUp(statement, signal.error, space);
        return undefined;
      }
      default:
        return statement.kind;
    }
  }

  /** All that a block would have set is now unknown. */
  giveUp(block: Statement, error: InputError, space: Workspace): void {
    if (
      callsSolver(block) ||
      partsOf(block).some(({ kind }) => ["return", "break", "continue"].includes(kind))
    )
      this.hooks.danger(error);
    for (const name of assignedIn(block)) space.set(name, { kind: "unknown", error });
  }

  /** An array that a function made, such as `ones(3, 1)`, is not `naming`: its elements are no sliders. */
  private assign(target: Expression, value: Value, space: Workspace, naming: boolean): void {
    const { line } = target.place;
    const old = (of: Expression): Value | undefined =>
      of.kind === "name" ? space.get(of.name) : this.evaluate(of, space);
    if (target.kind === "name")
      return space.set(target.name, naming ? this.bind(target.name, value, line) : value);
    if (target.kind !== "field" && target.kind !== "apply")
      throw new InputError("This cannot be assigned to.", target.place);
    const [updated] = this.orUnknown(() => {
      const owner = old(target.target);
      if (target.kind === "field") {
        const fields = new Map(owner?.kind === "struct" ? owner.fields : []).set(
          target.name,
          this.bind(target.name, value, line),
        );
        return [{ kind: "struct", fields }];
      }
      const into = !owner || owner.kind === "missing" ? EMPTY : this.numbers(owner);
      this.spend(into.data.length / 50);
      return [
        placed(target.place, () =>
          placeIn(into, this.indices(target.args, into, space), this.numbers(value)),
        ),
      ];
    });
    this.assign(target.target, updated, space, false);
  }

  condition(test: Expression, space: Workspace): Scalar {
    const { data } = this.numbers(this.evaluate(test, space));
    if (within(data).some((part) => part.kind === "result"))
      throw new InputError("This depends on the solver's result.", test.place);
    return data.length === 0 ? 0 : data.reduce((all, one) => operate("*", all, one));
  }

  private branch(
    { test, body, otherwise, place }: Extract<Statement, { kind: "if" }>,
    space: Workspace,
  ): Signal {
    const holds = this.condition(test, space);
    if (!isMoving(holds)) return this.run(valueOf(holds) ? body : otherwise, space);
    const names = assignedIn([...body, ...otherwise]);
    const before = names.map((name) => space.get(name));
    const [yes, no] = [body, otherwise].map((block) => {
      names.forEach((name, i) => space.set(name, before[i] ?? EMPTY));
      const signal = this.run(block, space);
      if (signal) throw new InputError(`A ${signal} that depends on the state is not supported.`, place);
      return names.map((name) => space.get(name));
    });
    names.forEach((name, i) => {
      const lopsided = [yes[i], no[i]].includes(EMPTY);
      const joined = lopsided
        ? new InputError(`${name} is set on only one side of this if.`, place)
        : attempt(() =>
            placed(place, () =>
              pairwise(this.numbers(yes[i]), this.numbers(no[i]), (a, b) =>
                a === b ? a : operate("if", holds, a, b),
              ),
            ),
          );
      space.set(name, joined instanceof InputError ? { kind: "unknown", error: joined } : joined);
    });
    return undefined;
  }

  private loop(loop: Loop, space: Workspace): Signal {
    if (this.hooks.loop(loop, space)) return undefined;
    const values = loop.kind === "for" ? this.numbers(this.evaluate(loop.values, space)) : EMPTY;
    for (let pass = 0; loop.kind === "while" || pass < values.columns; pass++) {
      if (loop.kind === "for")
        space.set(loop.name, column(values.data.slice(pass * values.rows, (pass + 1) * values.rows)));
      const goesOn = loop.kind === "for" ? 1 : this.condition(loop.test, space);
      if (isMoving(goesOn))
        throw new InputError("A while loop that depends on the state is not supported.", loop.place);
      const signal = valueOf(goesOn) ? this.run(loop.body, space) : "break";
      if (signal === "return") return signal;
      if (signal === "break") break;
    }
    return undefined;
  }

  /** The functions that shape values without doing arithmetic. */
  plumbing(name: string, space: Workspace, place: Place): Callable["call"] | undefined {
    const text = (value?: Value): string => (value?.kind === "string" ? value.text : "");
    const equal = ([a, b]: Value[]): Value[] => {
      if (a?.kind === "string" && b?.kind === "string") return [scalar(Number(a.text === b.text))];
      return [
        scalar(
          pairwise(this.numbers(a), this.numbers(b), (x, y) => operate("==", x, y)).data.reduce((x, y) =>
            operate("*", x, y),
          ),
        ),
      ];
    };
    const withFields = (
      fields: Map<string, Value>,
      pairs: Value[],
      key: (text: string) => string,
    ): Value[] => {
      for (let i = 0; i + 1 < pairs.length; i += 2)
        fields.set(key(text(pairs[i])), this.bind(text(pairs[i]), pairs[i + 1], place.line));
      return [{ kind: "struct", fields }];
    };
    const table: Record<string, Callable["call"]> = {
      nargin: () => [scalar(space.given)],
      isequal: equal,
      strcmp: equal,
      deal: (args, wanted) => (args.length === 1 ? Array<Value>(wanted).fill(args[0]) : args),
      feval: ([f, ...args], wanted) => this.callable(f, space, place).call(args, wanted),
      struct: (args) => withFields(new Map(), args, (key) => key),
      odeset: (args) =>
        withFields(
          new Map(args[0]?.kind === "struct" ? args[0].fields : []),
          args.slice(args.length % 2),
          (key) => key.toLowerCase(),
        ),
    };
    return Object.hasOwn(table, name) ? table[name] : undefined;
  }
}
