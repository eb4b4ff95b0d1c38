import type { Graph, NodeId } from "./graph.ts";
import { UNARY_FUNCTIONS } from "./unary-functions.ts";

function powerSlope(g: Graph, base: NodeId, exponent: NodeId): NodeId {
  const node = g.nodes[exponent];
  if (node.op !== "number") return g.mul(exponent, g.binary("pow", base, g.sub(exponent, g.one)));
  if (node.value === 1) return g.one;
  return g.mul(exponent, node.value === 2 ? base : g.binary("pow", base, g.number(node.value - 1)));
}

function slopeOf(g: Graph, id: NodeId, d: NodeId[]): NodeId {
  const node = g.nodes[id];
  if (!("a" in node)) return g.zero;
  const { a } = node;
  if (node.op === "neg") return g.neg(d[a]);
  if (node.op === "call") return g.mul(UNARY_FUNCTIONS[node.name].slope(g, a, id), d[a]);
  const { b } = node;
  if (d[a] === g.zero && d[b] === g.zero) return g.zero;
  switch (node.op) {
    case "add":
      return g.add(d[a], d[b]);
    case "sub":
      return g.sub(d[a], d[b]);
    case "mul":
      return g.add(g.mul(d[a], b), g.mul(a, d[b]));
    case "div":
      return g.div(g.sub(d[a], g.mul(id, d[b])), b);
    case "pow":
      return g.add(g.mul(powerSlope(g, a, b), d[a]), g.mul(g.mul(id, g.call("log", a)), d[b]));
    case "atan2":
      return g.div(g.sub(g.mul(b, d[a]), g.mul(a, d[b])), g.add(g.mul(a, a), g.mul(b, b)));
    case "select":
      return g.select(node.test, d[a], d[b]);
    default:
      return g.zero;
  }
}

/** The exact derivative of each output with respect to `input`: a variable's, a parameter's or time's node. */
export function differentiate(graph: Graph, outputs: readonly NodeId[], input: NodeId): NodeId[] {
  const d: NodeId[] = [];
  for (const id of graph.schedule(outputs)) d[id] = id === input ? graph.one : slopeOf(graph, id, d);
  return outputs.map((id) => d[id]);
}

/** Row by row: entry `i*dimension + j` is the derivative of output i with respect to variable j. */
export function jacobianNodes(graph: Graph, outputs: readonly NodeId[], dimension: number): NodeId[] {
  const columns = Array.from({ length: dimension }, (_, index) =>
    differentiate(graph, outputs, graph.node({ op: "variable", index })),
  );
  return outputs.flatMap((_, i) => columns.map((column) => column[i]));
}
