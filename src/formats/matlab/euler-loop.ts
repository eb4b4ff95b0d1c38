import { InputError } from "../../limits/input-error.ts";
import { checkLimit, LIMITS } from "../../limits/limits.ts";
import { roundToDigits } from "../../model/numbers.ts";
import type { Cell, Recurrence } from "./recurrence.ts";
import type { Run } from "./run.ts";
import {
  is,
  MOVING,
  operate,
  OPERATIONS,
  substitution,
  TIME,
  unnamed,
  valueOf,
  within,
  type Formula,
  type Scalar,
} from "./scalars.ts";

const STEP_NAMES = /^(h|d_?t|del(ta)?_?t|delta|tau|(time|t)?_?step(_?size)?)$/i;

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);
const cellsIn = (scalars: Scalar[]): Cell[] => within(scalars).filter((part) => is(part, "cell"));

/** A formula's value, given its cells'. */
function valueWith(scalar: Scalar, cellValue: (cell: Cell) => number): number {
  return valueOf(
    substitution((part) => (is(part, "cell") ? cellValue(part) : part.moving ? undefined : part.value))(
      scalar,
    ),
  );
}

/** How much a cell gains each pass, if that is constant. */
function gainOf(cell: Cell, after: Scalar): number | undefined {
  if (cellsIn([after]).some((other) => other !== cell)) return undefined;
  const gains = [0, 0.7, -1.3].map((x) => valueWith(after, () => x) - x);
  return gains.every((gain) => Math.abs(gain - gains[0]) < 1e-12) ? gains[0] : undefined;
}

/** Writes `scalar` as rest + step·rate. Undefined if the step enters in any other way, as it does in a higher-order method. */
function splitByStep(
  scalar: Scalar,
  isStep: (part: Scalar) => boolean,
  literal: boolean,
  clocks: { all: Set<Cell>; counters: Set<string> },
  spend: (work: number) => void,
): [rest: Scalar, rate: Scalar] | undefined {
  if (isStep(scalar) && !literal) return [0, 1];
  const parts = within([scalar]);
  spend(parts.length);
  const ofTime =
    parts.some((part) => is(part, "cell")) &&
    parts.every((part) => !is(part, "cell") || clocks.all.has(part));
  const node = unnamed(scalar);
  const split = (part: Scalar): [Scalar, Scalar] | undefined =>
    splitByStep(part, isStep, literal, clocks, spend);
  if (!is(node, "op") || (!literal && !parts.some(isStep))) return [scalar, 0];
  const [a, b] = node.args;
  if (node.op === "*" && literal && (isStep(a) || isStep(b))) return [0, isStep(a) ? b : a];
  // The step times the counter is the time.
  const counts =
    node.op === "*" &&
    node.args.some(
      (arg) =>
        cellsIn([arg]).length > 0 &&
        cellsIn([arg]).every(({ name }) => clocks.counters.has(name)) &&
        within([arg]).every((part) => !is(part, "op") || /^[-+]$/.test(part.op)),
    );
  if (ofTime && (counts || !/^([-+*/]|neg)$/.test(node.op))) return [scalar, 0];
  if (!/^([-+*/]|neg)$/.test(node.op)) return literal ? [scalar, 0] : undefined;
  const [left, right] = [split(a), split(b ?? 0)];
  if (!left || !right) return undefined;
  if (left[1] === 0 && right[1] === 0) return [scalar, 0];
  if (node.op === "neg") return [operate("neg", left[0]), operate("neg", left[1])];
  if (node.op === "+" || node.op === "-")
    return [operate(node.op, left[0], right[0]), operate(node.op, left[1], right[1])];
  if (right[1] === 0) return [operate(node.op, left[0], b), operate(node.op, left[1], b)];
  return node.op === "*" && left[1] === 0
    ? [operate("*", a, right[0]), operate("*", a, right[1])]
    : undefined;
}

function countPasses({ next, passes, test = 0 }: Recurrence, gains: Map<Cell, number>): number {
  if (passes !== undefined) return passes;
  const cells = cellsIn([test]);
  if (cells.length === 0 || cells.some((cell) => !gains.has(cell) || !next.has(cell))) {
    throw new InputError(
      "A while loop must end at a fixed time or count. This one depends on the variables, or never ends.",
    );
  }
  // The clock is added up as the script adds it, since rounding can decide whether there is one pass more.
  const values = new Map(cells.map((cell) => [cell, cell.value]));
  const holds = (part: Scalar): number => {
    const node = unnamed(part);
    if (is(node, "cell")) return values.get(node) ?? NaN;
    return is(node, "op") && node.moving
      ? (OPERATIONS.get(node.op)?.(...node.args.map(holds)) ?? NaN)
      : valueOf(node);
  };
  checkLimit("nesting", within([test]).length);
  let count = 0;
  for (; holds(test) && count <= LIMITS.orbitSteps; count++) {
    for (const cell of cells) values.set(cell, (values.get(cell) ?? NaN) + (gains.get(cell) ?? NaN));
  }
  return count;
}

/** Splits cells into sets that obey the same equations: several starts that are stepped side by side. */
function sideBySide(rates: Map<Cell, Scalar>): Cell[][] {
  const cells = [...rates.keys()];
  const families = [...new Set(cells.map(({ name }) => name))].map((name) =>
    cells.filter((cell) => cell.name === name).sort((a, b) => a.position - b.position),
  );
  const columns = families[0].map((_, j) => families.map((family) => family[j]));
  const sample = (group: Cell[]): number[] =>
    group.map((own) =>
      valueWith(rates.get(own) ?? NaN, (cell) =>
        group.includes(cell) ? 0.37 + 0.53 * group.indexOf(cell) : rates.has(cell) ? NaN : 1.7,
      ),
    );
  const alike =
    families.every((family) => family.length === columns.length) &&
    columns.every((group) => sample(group).every((rate, i) => rate === sample(columns[0])[i]));
  return alike ? columns : [families.flat()];
}

/**
 * Reads a recurrence as forward Euler: each variable gains the step times a rate. `grids` holds the first value and
 * spacing of each even vector in the script. Undefined if the loop carries nothing but counters.
 */
export function readEulerLoop(
  recurrence: Recurrence,
  grids: [number, number][],
  line: number,
  spend: (work: number) => void,
): Run | undefined {
  const { next } = recurrence;
  const gains = new Map(
    [...next].flatMap(([cell, after]) =>
      [gainOf(cell, after)].flatMap((gain) => (gain === undefined ? [] : [[cell, gain] as const])),
    ),
  );
  if (gains.size === next.size) return undefined;
  const spacings = [...gains.values(), ...grids.map(([, spacing]) => spacing)].filter(
    (spacing) => spacing !== 1,
  );
  const parts = within([...next.values()]);
  const constants = parts.filter((part) => !part.moving && (is(part, "parameter") || is(part, "named")));
  const literals = parts.flatMap((part) =>
    is(part, "op") && part.op === "*" ? part.args.filter((arg) => typeof arg === "number") : [],
  );
  const candidates: Scalar[] = [
    ...constants
      .filter((part) => "name" in part && STEP_NAMES.test(part.name))
      .sort(
        (a, b) =>
          Number(spacings.some((s) => near(s, b.value))) - Number(spacings.some((s) => near(s, a.value))),
      ),
    ...[...constants, ...literals].filter((part) => spacings.some((spacing) => near(spacing, valueOf(part)))),
  ];

  for (const step of candidates) {
    const h = valueOf(step);
    const clocks = new Set(
      [...gains].filter(([, gain]) => gain === 0 || gain === 1 || near(gain, h)).map(([cell]) => cell),
    );
    const counters = new Set([...gains].filter(([, gain]) => gain === 1).map(([{ name }]) => name));
    const rates = new Map<Cell, Scalar>();
    const others = [...next].filter(([cell, after]) => {
      if (clocks.has(cell)) return false;
      const [rest, rate = 0] =
        splitByStep(
          after,
          (part) => part === step,
          typeof step === "number",
          { all: clocks, counters },
          spend,
        ) ?? [];
      const kept =
        rest !== undefined &&
        [0.61, -1.9].every((x) =>
          near(
            valueWith(rest, (other) => (other === cell ? x : 2.3)),
            x,
          ),
        );
      if (kept && rate !== 0) rates.set(cell, rate);
      return !rates.has(cell);
    });
    const stray = others.some(
      ([cell, after]) =>
        within([after]).includes(step as Formula) || cellsIn([...rates.values()]).includes(cell),
    );
    if (rates.size === 0 || stray || h === 0) continue;

    const passes = countPasses(recurrence, gains);
    checkLimit("orbitSteps", passes);
    const clock = [...clocks].find(
      (cell) => near(gains.get(cell) ?? NaN, h) && (h !== 1 || cell.value !== 1),
    );
    const t0 = grids.find(([, spacing]) => near(spacing, h))?.[0] ?? clock?.value ?? 0;
    const groups = sideBySide(rates);
    const [own] = groups;
    checkLimit("variables", own.length);
    const inTime = substitution((part) => {
      if (part === step) return h;
      if (!is(part, "cell")) return undefined;
      const pace = roundToDigits((gains.get(part) ?? NaN) / h, 13);
      return own.includes(part)
        ? { kind: "state", index: own.indexOf(part), ...MOVING }
        : operate("+", roundToDigits(part.value - pace * t0, 13), operate("*", pace, TIME));
    });
    const shared = (cell: Cell): Cell[] => own.filter(({ name }) => name === cell.name);
    return {
      line,
      rates: own.map((cell) => inTime(rates.get(cell) ?? NaN)),
      starts: groups.map((group) => group.map(({ held }) => held)),
      time: [t0, roundToDigits(t0 + passes * h, 13)],
      solver: { method: "euler", step: Math.abs(h) },
      names: own.map((cell) => (shared(cell).length === 1 ? cell.name : undefined)),
      fallbacks: own.map((cell) => cell.name + (shared(cell).indexOf(cell) + 1)),
    };
  }
  throw new InputError(
    "This loop is not forward Euler, in which every variable gains the step times a rate taken at the old values. " +
      "Maps, other methods, clamped values and updates that use a new value are not supported.",
  );
}
