import katex from "katex";
import * as math from "mathjs";
import { expect, test } from "vitest";
import { BUILT_IN_FUNCTIONS } from "../../src/model/built-ins.ts";
import { generateSource } from "../../src/model/compile.ts";
import { evaluate } from "../../src/model/evaluate.ts";
import { IntervalEvaluator } from "../../src/model/intervals.ts";
import { readModel } from "../../src/model/model.ts";
import { systemOf } from "../../src/model/system.ts";
import { equationTex } from "../../src/model/tex.ts";
import { PRESETS } from "../../src/scene/presets.ts";
import { expectClose, fc, runs } from "../helpers.ts";

const formulas = (unary, binary) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "y", "x", "y", "2", "0.5"),
      fc.tuple(fc.constantFrom(...unary), tie("any")).map(([form, a]) => form.replace("A", a)),
      fc
        .tuple(fc.constantFrom(...binary), tie("any"), tie("any"))
        .map(([form, a, b]) => form.replace("A", a).replace("B", b)),
    ),
  })).any;
const smooth = formulas(
  ["sin(A)", "cos(A)", "atan(A)", "tanh(A)", "(A)^2", "(A)^3", "(-A)", "log(2 + sin(A))", "sqrt(1 + (A)^2)"],
  ["(A + B)", "(A - B)", "(A*B)", "(A/(3 + cos(B)))", "(2 + sin(A))^cos(B)"],
);
const wild = formulas(
  [
    ...[...BUILT_IN_FUNCTIONS].filter(([, { arity }]) => arity[0] === 1).map(([name]) => `${name}(A)`),
    "(A)^-1",
    "(A)^1.5",
  ],
  [
    "(A + B)",
    "(A - B)",
    "(A*B)",
    "(A/B)",
    "(A)^(B)",
    "mod(A, B)",
    "min(A, B)",
    "atan2(A, B)",
    "if(x < y, A, B)",
  ],
);
const coordinate = fc.integer({ min: -2000, max: 2000 }).map((k) => k / 1000);
const modelOf = (formula) => readModel(`x' = ${formula}\ny' = 0`);

function call(formula, part, x, y) {
  const out = new Float64Array(4);
  systemOf(modelOf(formula), new Float64Array())[part](0, Float64Array.of(x, y), new Float64Array(), out);
  return out;
}

test("compiled rates, interpreted rates and the Jacobian agree with mathjs", () => {
  fc.assert(
    fc.property(smooth, coordinate, coordinate, (formula, x, y) => {
      const { graph, rates } = modelOf(formula);
      const value = math.evaluate(formula, { x, y });
      expectClose(call(formula, "rates", x, y)[0], value, 1e-10, 1e-12);
      expectClose(evaluate(graph, rates, { parameters: [], state: [x, y] })[0], value, 1e-10, 1e-12);
      const slopes = ["x", "y"].map((name) =>
        math.derivative(formula, name, { simplify: false }).evaluate({ x, y }),
      );
      expectClose([...call(formula, "jacobian", x, y).slice(0, 2)], slopes, 1e-9, 1e-11);
    }),
  );
});

test.each([...BUILT_IN_FUNCTIONS.keys()])("the derivative of %s agrees with a finite difference", (name) => {
  const args =
    name === "if" ? "x < 1, x^2, x" : BUILT_IN_FUNCTIONS.get(name).arity[0] === 2 ? "x^2, 1 - x/2" : "x";
  const formula = `${name}(${args})`;
  const x = name === "acosh" ? 1.7 : 0.7;
  const difference = (call(formula, "rates", x + 1e-6, 0)[0] - call(formula, "rates", x - 1e-6, 0)[0]) / 2e-6;
  expectClose(call(formula, "jacobian", x, 0)[0], difference, 1e-7, 1e-9);
});

test("the Jacobian of any smooth formula agrees with finite differences", () => {
  const near = fc.double({ min: -1.5, max: 1.5, noNaN: true });
  fc.assert(
    fc.property(smooth, near, near, (formula, x, y) => {
      const { rates, jacobian, parameters } = systemOf(
        readModel(`x' = ${formula}; y' = 0`),
        new Float64Array(),
      );
      const call = (compiled, ...state) => {
        const out = new Float64Array(4);
        compiled(0, Float64Array.from(state), parameters, out);
        return out;
      };
      const slope = (h, [dx, dy]) =>
        (call(rates, x + h * dx, y + h * dy)[0] - call(rates, x - h * dx, y - h * dy)[0]) / (2 * h);
      [
        [1, 0],
        [0, 1],
      ].forEach((way, j) => {
        // Two step sizes bound the difference's own error.
        const [fine, coarse] = [slope(1e-6, way), slope(4e-6, way)];
        const doubt = Math.abs(fine - coarse) + 1e-7 * (1 + Math.abs(call(rates, x, y)[0]));
        expectClose(call(jacobian, x, y)[j], fine, 1e-6, doubt);
      });
    }),
  );
});

test("interval bounds hold the value at every point of the box", () => {
  const sorted = fc.tuple(coordinate, coordinate, coordinate).map((values) => values.sort((a, b) => a - b));
  fc.assert(
    fc.property(wild, sorted, sorted, (formula, xs, ys) => {
      const { graph, rates } = modelOf(formula);
      const every = evaluate(graph, graph.schedule(rates), { parameters: [], state: [xs[1], ys[1]] });
      fc.pre(every.every(Number.isFinite));
      const bounds = new IntervalEvaluator(graph, rates, []);
      bounds.evaluate([xs[0], ys[0]], [xs[2], ys[2]]);
      const value = call(formula, "rates", xs[1], ys[1])[0];
      // The bounds are on the true value, which the computed one misses when it underflows.
      expect(bounds.lo[rates[0]]).toBeLessThanOrEqual(value + 1e-300);
      expect(bounds.hi[rates[0]]).toBeGreaterThanOrEqual(value - 1e-300);
    }),
    runs(3000),
  );
});

test("no name that the user typed reaches generated source", () => {
  const { graph, rates } = readModel(
    "alert' = process*alert + globalThis(alert)\nglobalThis(window) = window + 1",
  );
  expect(generateSource(graph, rates)).not.toMatch(/alert|process|globalThis|window/);
});

const typeset = (text) => readModel(text).equations.map((equation) => equationTex(readModel(text), equation));
const plain = (text) => typeset(text)[0].replace(/\\htmlClass\{variable-\d+\}|\\allowbreak |[{} ]|\\,/g, "");

test("the typeset equation shows how the text was read", () => {
  expect(plain("x' = xy^2\ny' = 1")).toBe("x'=xy^2");
  expect(plain("x' = (-x)^2 - (x - 1)")).toBe("x'=(-x)^2-(x-1)");
  expect(plain("x' = 2*3*gamma")).toBe("x'=2\\cdot3γ");
  expect(typeset("x' = a/b*c")[0]).toMatch(/\\dfrac\{\{a\}\}\{\{b\}\}.*\{c\}$/);
});

test("KaTeX accepts every equation", () => {
  const render = (text) =>
    typeset(text).map((tex) => katex.renderToString(tex, { trust: true, strict: false }));
  const odd = "a_b_' = _x + x1_2^2 + é + 兔 + Ω + 1e-9^2 + a_b_^2/2/3\ny_1'' = y_1'^2";
  for (const text of [odd, ...PRESETS.map(({ model }) => model)])
    expect(render(text).join()).toContain("katex");
  fc.assert(fc.property(wild, (formula) => render(`x' = ${formula}\ny' = 0`).length === 2));
});
