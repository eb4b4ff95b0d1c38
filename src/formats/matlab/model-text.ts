import { InputError } from "../../limits/input-error.ts";
import { checkLimit } from "../../limits/limits.ts";
import { exactText } from "../../model/numbers.ts";
import type { Run } from "./run.ts";
import { is, substitution, unnamed, valueOf, within, type Formula, type Of, type Scalar } from "./scalars.ts";

const [SUM, PRODUCT, SIGN, POWER, ATOM] = [1, 2, 3, 4, 5];
const LEVELS = new Map([
  ["+", SUM],
  ["-", SUM],
  ["*", PRODUCT],
  ["/", PRODUCT],
  ["^", POWER],
]);
const isComparison = (scalar: Scalar): scalar is Of<"op"> => is(scalar, "op") && /[<>=]/.test(scalar.op);

/** Writes formulas as model text, with no more brackets than they need. */
function printer(nameOf: (formula: Formula) => string): (scalar: Scalar) => string {
  const done = new Map<Scalar, [string, number]>();
  const at = (scalar: Scalar, level: number): string => {
    const [text, own] = print(scalar);
    return own < level ? `(${text})` : text;
  };
  const test = (scalar: Scalar): string =>
    isComparison(scalar)
      ? `${at(scalar.args[0], SUM)} ${scalar.op} ${at(scalar.args[1], SUM)}`
      : `${at(scalar, SUM)} != 0`;
  function fresh(scalar: Scalar): [string, number] {
    if (typeof scalar === "number") {
      if (!Number.isFinite(scalar)) throw new InputError("The rates or the start hold Inf or NaN.");
      return [scalar === Math.PI ? "pi" : exactText(scalar), scalar < 0 ? SIGN : ATOM];
    }
    if (scalar.kind !== "op") return [nameOf(scalar), ATOM];
    const { op, args } = scalar;
    const level = LEVELS.get(op);
    if (isComparison(scalar)) return [`if(${test(scalar)}, 1, 0)`, ATOM];
    if (op === "if") return [`if(${test(args[0])}, ${at(args[1], SUM)}, ${at(args[2], SUM)})`, ATOM];
    if (op === "neg") return [`-${at(args[0], POWER)}`, SIGN];
    if (level === undefined) return [`${op}(${args.map((arg) => at(arg, SUM)).join(", ")})`, ATOM];
    const right = print(args[1])[0].startsWith("-") || op === "^" ? ATOM : level + 1;
    return [
      `${at(args[0], op === "^" ? ATOM : level)}${level === SUM ? ` ${op} ` : op}${at(args[1], right)}`,
      level,
    ];
  }
  function print(scalar: Scalar): [string, number] {
    const result = done.get(scalar) ?? fresh(scalar);
    checkLimit("characters", result[0].length);
    done.set(scalar, result);
    return result;
  }
  return (scalar) => print(scalar)[0];
}

/** The run as model text, and the parameters in it that the script never gave a value. */
export function writeModelText(
  run: Run,
  wanted: string[],
  comments: Map<number, string>,
): { text: string; missing: string[] } {
  const rates = run.rates.map(unnamed);
  const parts = within(rates);
  if (parts.some(({ kind }) => kind === "result"))
    throw new InputError("Rates that use an earlier solution are not supported.");
  const parameters = parts.filter((part) => is(part, "parameter")).sort((a, b) => a.order - b.order);
  const helpers = parts.filter((part) => is(part, "named")).reverse();
  const taken = new Set(["t", "pi", "if", "in", ...parts.flatMap((part) => (is(part, "op") ? part.op : []))]);
  const unique = (name: string): string => {
    let free = name;
    for (let n = 2; taken.has(free); n++) free = `${name}_${n}`;
    taken.add(free);
    return free;
  };
  // A constant inside a function that is called twice is made twice, and is one slider.
  const sliders = new Map<string, string>();
  const key = ({ name, value }: Of<"parameter">): string => `${name}=${value}`;
  const distinct = parameters.filter(
    (parameter) => !sliders.has(key(parameter)) && sliders.set(key(parameter), unique(parameter.name)),
  );
  const variables = wanted.map(unique);
  const names = new Map<Formula, string>(helpers.map((helper) => [helper, unique(helper.name)]));
  const print = printer((formula) =>
    is(formula, "state")
      ? variables[formula.index]
      : is(formula, "parameter")
        ? (sliders.get(key(formula)) ?? "")
        : (names.get(formula) ?? "t"),
  );

  // A start keeps its formula only in the parameters that the rates use.
  const isSlider = (part: Formula): boolean => is(part, "parameter") && sliders.has(key(part));
  const simplify = substitution((part) =>
    !within([part]).some(isSlider) ? part.value : is(part, "named") ? simplify(part.body) : undefined,
  );
  const missing = [...distinct, ...within(run.starts?.flat() ?? [])].filter(
    (part) => is(part, "parameter") && part.missing,
  );
  const alone = (line: number): boolean => distinct.filter((other) => other.line === line).length === 1;
  const lines = [
    ...rates.map((rate, i) => `${variables[i]}' = ${print(rate)}`),
    ...helpers.map((helper) => `${names.get(helper)} = ${print(helper.body)}`),
    ...distinct.map((parameter) => {
      const caption =
        alone(parameter.line) && comments.get(parameter.line)?.replace(/\s+/g, " ").slice(0, 60);
      return `${print(parameter)} = ${print(valueOf(parameter))}${caption ? `   # ${caption}` : ""}`;
    }),
    ...(run.starts
      ? variables.map(
          (name, i) => `${name}(0) = ${run.starts?.map((start) => print(simplify(start[i]))).join(", ")}`,
        )
      : []),
  ];
  return {
    text: lines.join("\n"),
    missing: [...new Set(missing.map((part) => ("name" in part ? part.name : "")))],
  };
}
