import { attempt, InputError, type Place } from "../../limits/input-error.ts";
import { checkLimit, LimitError } from "../../limits/limits.ts";
import { METHOD_NAMES } from "../../solvers/methods.ts";
import { readEulerLoop } from "./euler-loop.ts";
import { placed } from "./evaluator.ts";
import { Interpreter, type Hooks } from "./interpreter.ts";
import { PlotLabels } from "./plot-labels.ts";
import { findRecurrence } from "./recurrence.ts";
import type { Run } from "./run.ts";
import { is, MOVING, TIME, valueOf, type Scalar } from "./scalars.ts";
import { readSolverCall, type SolverCall } from "./solver-call.ts";
import { assignedIn, callsSolver, mentions, partsOf, SOLVERS, type Loop, type Program } from "./tree.ts";
import { column, matrix, row, select, spacingOf, type Value } from "./values.ts";
import { Workspace } from "./workspace.ts";

const OTHER_SOLVERS = /^(dde\w+|ode15i|bvp[45]c|pdepe|dsolve|sde\w*)$/;
/** A loop this short that is no solver may be setting values up, and is simply run. */
const SHORT_LOOP = 100;

/** Goes through a script and notes each solution that it computes, and what it calls the variables. */
export class Survey implements Hooks {
  readonly runs: Run[] = [];
  readonly labels = new PlotLabels();
  /** Names given to columns of the result. */
  readonly resultNames: (string | undefined)[] = [];
  /** Why something that looked like a solution could not be read. */
  readonly refusals: InputError[] = [];
  private readonly interpreter: Interpreter;
  /** Set while rates or a loop's pass are being followed: the names given to the state's elements. */
  private aliases?: Map<Scalar, string>;

  constructor(
    private readonly program: Program,
    private readonly notice: (message: string) => void,
  ) {
    this.interpreter = new Interpreter(program, this);
  }

  walk(): void {
    const { interpreter, program } = this;
    const space = new Workspace(interpreter.globals);
    interpreter.run(program.script, space);
    const unused = program.routines.filter(
      ({ name }) => !program.routines.some((other) => other.name !== name && mentions(other.body).has(name)),
    );
    const main = unused.find(
      ({ body, args }) =>
        callsSolver(body) ||
        args.length === 0 ||
        partsOf(body).some(({ kind }) => kind === "for" || kind === "while"),
    );
    const untouched = (): boolean => this.runs.length + this.refusals.length === 0;
    if (main && untouched()) interpreter.routine(main).call([], 0);
    if (!untouched()) return;
    // Nothing is solved, so the last function of time and state is taken for the rates.
    const functions = [...unused.map((routine) => interpreter.routine(routine)), ...space.variables.values()];
    const rates = functions.findLast((value) => value.kind === "function" && value.args.length >= 2);
    const place = unused.at(-1)?.place ?? program.script.at(-1)?.place ?? { line: 1, column: 1 };
    if (rates?.kind === "function")
      this.solve(
        {
          solver: /^t/i.test(rates.args[1]) && !/^t/i.test(rates.args[0]) ? "lsode" : "ode45",
          rates,
          extras: [],
          line: place.line,
        },
        place,
      );
  }

  alias(of: Scalar, name: string): void {
    if (is(of, "state") && !this.aliases?.has(of)) this.aliases?.set(of, name);
    if (is(of, "result")) this.resultNames[of.index] ??= name;
  }

  danger(error: InputError): void {
    if (this.runs.length === 0 || this.aliases) throw error;
  }

  special(name: string, space: Workspace, place: Place): ReturnType<Hooks["special"]> {
    const plotting = this.labels.handler(name);
    let call =
      this.interpreter.plumbing(name, space, place) ??
      (plotting && ((args: Value[]): Value[] => (plotting(args), [])));
    if (OTHER_SOLVERS.test(name))
      call = () =>
        this.refuse(
          new InputError(
            `${name} is not supported: only ordinary differential equations with a start are.`,
            place,
          ),
        );
    if (SOLVERS.test(name)) {
      call = ([f, second, third, options, ...extras]) => {
        const rates = attempt(() =>
          this.interpreter.callable(f ?? { kind: "missing", name: "" }, space, place),
        );
        if (rates instanceof InputError) return this.refuse(rates);
        const lsode = name === "lsode";
        const [span, start] = lsode ? [third, second] : [second, third];
        const { length } = this.solve(
          {
            solver: name,
            rates,
            span,
            start,
            options: lsode ? undefined : options,
            extras,
            line: place.line,
          },
          place,
        ).rates;
        const results = Array.from({ length }, (_, index): Scalar => ({ kind: "result", index, ...MOVING }));
        const states = matrix(2, length, (at) => results[at >> 1]);
        return lsode ? [states] : [column([TIME, TIME]), states];
      };
    }
    return call && { kind: "function", args: [], call };
  }

  loop(loop: Loop, space: Workspace): boolean {
    if (this.aliases || callsSolver(loop)) return false;
    if (this.followsMethodComment(loop, space)) return true;
    const { interpreter } = this;
    const nested = partsOf(loop.body).filter(({ kind }) => kind === "for" || kind === "while");
    const grids = [...space.variables.values()].flatMap((value): [number, number][] => {
      const spacing = value.kind === "matrix" ? spacingOf(value) : undefined;
      return value.kind === "matrix" && spacing ? [[valueOf(value.data[0]), spacing]] : [];
    });
    const [variables, globals] = [new Map(space.variables), new Map(space.globals)];
    const passesOf = (some: Loop): number => {
      const [values] =
        some.kind === "for" ? interpreter.orUnknown(() => [interpreter.evaluate(some.values, space)]) : [];
      return values?.kind === "matrix" ? values.columns : Infinity;
    };
    // Of loops inside one another, the one with the most passes goes through time.
    const passes = passesOf(loop);
    if ((nested as Loop[]).some((inner) => passesOf(inner) >= passes)) return false;

    this.aliases = new Map();
    const run = attempt(() =>
      placed(loop.place, () => {
        const recurrence = findRecurrence(interpreter, loop, space);
        return (
          recurrence &&
          readEulerLoop(recurrence, grids, loop.place.line, (work) => interpreter.spend(work / 10))
        );
      }),
    );
    this.aliases = undefined;
    space.variables = variables;
    for (const [name, value] of globals) space.globals.set(name, value);
    if (run instanceof LimitError) throw run;
    if (run instanceof InputError) this.refusals.push(run);
    if (!run || (run instanceof InputError && passes <= SHORT_LOOP)) return false;
    const error =
      run instanceof InputError
        ? run
        : new InputError("A value that comes from an earlier solution is not supported.", loop.place);
    for (const name of assignedIn(loop.body)) space.set(name, { kind: "unknown", error });
    if (!(run instanceof InputError)) this.runs.push(run);
    return true;
  }

  /** Our own exports name a fixed-step method in a comment, since only Euler can be read from its loop. */
  private followsMethodComment(loop: Loop, space: Workspace): boolean {
    const [, name, step] = [...this.program.comments.values()].flatMap(
      (comment) => /^method: ([\w-]+), step (\S+)$/.exec(comment) ?? [],
    );
    const method = METHOD_NAMES.find((known) => known === name);
    const [rates, starts, span] = ["rates", "starts", "tspan"].map((variable) => space.get(variable));
    if (!method || rates?.kind !== "function" || starts?.kind !== "matrix") return false;
    for (let i = 1; i <= starts.rows && this.runs.length < starts.rows; i++) {
      const run = this.solve(
        {
          solver: "ode45",
          rates,
          span,
          start: select(starts, [row([i]), "all"]),
          extras: [],
          line: loop.place.line,
        },
        loop.place,
      );
      run.solver = { method, step: Number(step) };
    }
    return true;
  }

  private refuse(error: InputError): never {
    this.refusals.push(error);
    throw error;
  }

  private solve(call: SolverCall, place: Place): Run {
    const aliases = (this.aliases = new Map());
    const run = attempt(() =>
      placed(place, () => readSolverCall(this.interpreter, call, aliases, this.notice)),
    );
    this.aliases = undefined;
    if (run instanceof InputError) return this.refuse(run);
    checkLimit("starts", this.runs.push(run), place);
    return run;
  }
}
