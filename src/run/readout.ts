import type { Dynamics } from "../scene/scene.ts";
import { AdaptiveMarch } from "../solvers/adaptive-march.ts";
import { beginMarch } from "../solvers/driver.ts";
import { LIMITS } from "../limits/limits.ts";
import { setUp, startStates } from "./setup.ts";

/**
 * The solver's states at the given times, which must run in the orbit's direction. Between its steps they come from
 * an adaptive method's interpolant, or from the straight line that is drawn. Times that it does not reach are left out.
 */
export function statesAt(dynamics: Dynamics, start: number, times: readonly number[]): number[][] {
  const { time, solver } = dynamics;
  const march = beginMarch(
    { system: setUp(dynamics).system, start: startStates(dynamics)[start], time },
    solver,
  );
  const direction = Math.sign(time[1] - time[0]);
  const [before, between] = [march.y.slice(), march.y.slice()];
  const states: number[][] = [];
  let tBefore = march.t;
  for (const t of times) {
    if (direction * (t - time[0]) < 0) break;
    while (direction * (t - march.t) > 0) {
      tBefore = march.t;
      for (let i = 0; i < before.length; i++) before[i] = march.y[i];
      if (march.steps >= LIMITS.orbitSteps || march.advance()) return states;
    }
    const s = (t - tBefore) / (march.t - tBefore);
    if (!(s < 1)) between.set(march.y);
    else if (march instanceof AdaptiveMarch) march.interpolate(s, between);
    else before.forEach((x, i) => (between[i] = x + s * (march.y[i] - x)));
    states.push([...between]);
  }
  return states;
}

/** The state under the cursor, with all its digits: the drawn curve has only a pixel's worth. */
export function computeReadout({
  dynamics,
  start,
  time,
}: {
  dynamics: Dynamics;
  start: number;
  time: number;
}): number[] | undefined {
  return statesAt(dynamics, start, [time])[0];
}
