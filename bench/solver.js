import dopri from "dopri";
import { readScene, solve } from "../dist/lib/index.js";
import { medianTimes } from "./timing.js";

const PROBLEMS = [
  {
    name: "Lotka-Volterra",
    model: "x' = a*x - b*x*y; y' = -c*y + d*x*y; a = 1.5; b = 1; c = 3; d = 1",
    start: [1, 1],
    end: 10,
    rates(t, y, out) {
      out[0] = 1.5 * y[0] - y[0] * y[1];
      out[1] = -3 * y[1] + y[0] * y[1];
    },
  },
  {
    name: "Brusselator",
    model: "x' = a + x^2*y - (b + 1)*x; y' = b*x - x^2*y; a = 1; b = 3",
    start: [1.5, 3],
    end: 20,
    rates(t, y, out) {
      out[0] = 1 + y[0] * y[0] * y[1] - 4 * y[0];
      out[1] = 3 * y[0] - y[0] * y[0] * y[1];
    },
  },
  {
    name: "rigid body",
    model: "x' = y*z; y' = -x*z; z' = -m*x*y; m = 0.51",
    start: [0, 1, 1],
    end: 12,
    rates(t, y, out) {
      out[0] = y[1] * y[2];
      out[1] = -y[0] * y[2];
      out[2] = -0.51 * y[0] * y[1];
    },
  },
];

/** Dormand-Prince through `solve` against dopri at 1e-8, at the loosest tolerance that ends no further from the truth. */
export function* solver() {
  for (const { name, model, start, end, rates } of PROBLEMS) {
    function theirs(tolerance) {
      const run = new dopri.Dopri(rates, start.length, { atol: tolerance, rtol: tolerance, maxSteps: 1e6 });
      run.initialise(0, start);
      return run.run(end)([end])[0];
    }
    const scene = readScene(`#model=${encodeURIComponent(model)}&start=${start}&time=0,${end}&v=1`);
    const ours = (tolerance) =>
      solve(scene, { relTol: tolerance, absTol: tolerance })[0].y.map((y) => y.at(-1));
    const truth = theirs(1e-14);
    const errorOf = (state) => Math.max(...state.map((x, i) => Math.abs(x - truth[i])));
    const allowed = errorOf(theirs(1e-8));
    // From tight to loose, so that a lucky cancellation at a loose tolerance does not count.
    let tolerance = 1e-11;
    while (errorOf(ours(1.1 * tolerance)) <= allowed) tolerance *= 1.1;
    const [own, other] = medianTimes([() => ours(tolerance), () => theirs(1e-8)]);
    yield {
      what: `solve against dopri, ${name}`,
      figure: `${(other / own).toFixed(1)}× (${own.toFixed(3)} ms at ${tolerance.toExponential(0)})`,
      goal: "2× or more",
      met: other / own >= 2,
    };
  }
}
