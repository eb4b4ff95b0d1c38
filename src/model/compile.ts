import { operands, type Graph, type Node, type NodeId } from "./graph.ts";
import { UNARY_FUNCTIONS } from "./unary-functions.ts";

/** Writes its results into `out`. */
export type Compiled = (t: number, y: Float64Array, p: Float64Array, out: Float64Array) => void;

/** Nodes used once are written inside their user, up to this depth, so that JavaScript's own parser copes. */
const DEEPEST_INLINE = 16;

const INFIX = { add: "+", sub: "-", mul: "*", div: "/" } as const;
const TESTS = { less: "<", atMost: "<=", equal: "===" } as const;
const FUNCTION_NAMES = Object.keys(UNARY_FUNCTIONS);
const FUNCTIONS = Object.values(UNARY_FUNCTIONS).map((entry) => entry.apply);

function sourceOf(node: Node, code: string[], variable: (index: number) => string): string {
  switch (node.op) {
    case "number":
      return `(${node.value})`;
    case "variable":
      return variable(node.index);
    case "parameter":
      return `p[${node.index}]`;
    case "time":
      return "t";
    case "neg":
      return `(-${code[node.a]})`;
    case "call":
      return `${node.name}(${code[node.a]})`;
    case "select":
      return `(${code[node.test]}?${code[node.a]}:${code[node.b]})`;
    case "pow":
      if (code[node.b] === "(2)") return `square(${code[node.a]})`;
      return code[node.b] === "(3)" ? `cube(${code[node.a]})` : `Math.pow(${code[node.a]},${code[node.b]})`;
    case "atan2":
      return `Math.atan2(${code[node.a]},${code[node.b]})`;
    case "less":
    case "atMost":
    case "equal":
      return `(${code[node.a]}${TESTS[node.op]}${code[node.b]}?1:0)`;
    default:
      return `(${code[node.a]}${INFIX[node.op]}${code[node.b]})`;
  }
}

/** The body of a compiled function. A graph holds only numbers and our own names, so no typed text reaches it. */
export function generateSource(
  graph: Graph,
  outputs: readonly NodeId[],
  variable = (index: number): string => `y[${index}]`,
  output = (index: number): string => `out[${index}]`,
): string {
  const schedule = graph.schedule(outputs);
  const uses: number[] = [];
  for (const id of [...schedule.flatMap((id) => operands(graph.nodes[id])), ...outputs]) {
    uses[id] = (uses[id] ?? 0) + 1;
  }
  const code: string[] = [];
  const depths: number[] = [];
  const lines: string[] = [];
  for (const id of schedule) {
    const node = graph.nodes[id];
    code[id] = sourceOf(node, code, variable);
    depths[id] = 1 + Math.max(0, ...operands(node).map((operand) => depths[operand]));
    if (node.op !== "number" && (uses[id] > 1 || depths[id] > DEEPEST_INLINE)) {
      lines.push(`const v${id}=${code[id]};`);
      code[id] = `v${id}`;
      depths[id] = 0;
    }
  }
  return [...lines, ...outputs.map((id, i) => `${output(i)}=${code[id]};`)].join("\n");
}

/** Runs generated statements, which may use the functions that `generateSource` does, and gives what they return. */
export function link(statements: string): unknown {
  const body = `"use strict";const square=x=>x*x,cube=x=>x*x*x;\n${statements}`;
  return (new Function(...FUNCTION_NAMES, body) as (...functions: unknown[]) => unknown)(...FUNCTIONS);
}

/** Writes statements that set the variables `output`0, `output`1 … from `t`, the array `p` and `input`0, `input`1 … */
export type Inline = (input: string, output: string) => string;

/** In characters. Longer formulas gain nothing from being copied into a solver's step. */
const LONGEST_INLINED = 2000;
const inlines = new WeakMap<Compiled, Inline>();

export function compile(graph: Graph, outputs: readonly NodeId[]): Compiled {
  const source = generateSource(graph, outputs);
  const compiled = link(`return function(t,y,p,out){${source}}`) as Compiled;
  if (source.length <= LONGEST_INLINED) {
    inlines.set(compiled, (input, output) =>
      generateSource(
        graph,
        outputs,
        (i) => input + i,
        (i) => output + i,
      ),
    );
  }
  return compiled;
}

/** The source of a short compiled function, for a solver to copy into its own. */
export const inlineOf = (compiled: Compiled): Inline | undefined => inlines.get(compiled);
