import type { BinaryOp, Graph, Node, NodeId } from "./graph.ts";
import { UNARY_FUNCTIONS } from "./unary-functions.ts";

export interface Inputs {
  parameters: ArrayLike<number>;
  state?: ArrayLike<number>;
  time?: number;
}

const BINARY: Record<BinaryOp, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  pow: Math.pow,
  atan2: Math.atan2,
  less: (a, b) => Number(a < b),
  atMost: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
};

function evaluateNode(node: Node, values: number[], inputs: Inputs): number {
  switch (node.op) {
    case "number":
      return node.value;
    case "parameter":
      return inputs.parameters[node.index];
    case "variable":
      return inputs.state?.[node.index] ?? NaN;
    case "time":
      return inputs.time ?? NaN;
    case "neg":
      return -values[node.a];
    case "call":
      return UNARY_FUNCTIONS[node.name].apply(values[node.a]);
    case "select":
      return values[node.test] ? values[node.a] : values[node.b];
    default:
      return BINARY[node.op](values[node.a], values[node.b]);
  }
}

/** Evaluates a few nodes once, with no generated code. For many evaluations, use `compile`. */
export function evaluate(graph: Graph, outputs: readonly NodeId[], inputs: Inputs): number[] {
  const values: number[] = [];
  for (const id of graph.schedule(outputs)) values[id] = evaluateNode(graph.nodes[id], values, inputs);
  return outputs.map((id) => values[id]);
}
