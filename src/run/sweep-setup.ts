import type { Region } from "../analysis/equilibria/root-problem.ts";
import { neverNegative } from "../analysis/populations.ts";
import { holdTotals } from "../analysis/sweep/held-totals.ts";
import { startState } from "../model/formulas.ts";
import { readModel, type Model } from "../model/model.ts";
import type { Range } from "../model/numbers.ts";
import {
  defaultScene,
  parameterValues,
  startsOf,
  type NamedRange,
  type Rates,
  type Scene,
} from "../scene/scene.ts";
import { extentsOf } from "./extent.ts";
import { mapOrbits } from "./orbits.ts";
import { searchRegion } from "./region.ts";
import { startStates } from "./setup.ts";

export interface SweepRequest extends Pick<Scene, "starts" | "time"> {
  rates: Rates;
  /** The parameters that vary. */
  swept: NamedRange[];
  /** By variable: limits that the window must take in. */
  shown?: (Range | undefined)[];
}

export interface SweepSetup {
  /** With any conserved totals held. */
  model: Model;
  holdsTotals: boolean;
  indices: number[];
  /** The parameters, with each swept one a fraction of the way along its range. */
  parametersAt(fractions: number[]): Float64Array;
  startsAt(parameters: Float64Array): number[][];
  populations: boolean[];
  window: Region;
}

const MOST_STARTS = 3;
const WINDOW_STEPS = 2000;
/** An orbit that outgrows the present window by more than this is taken to run away, and does not widen it. */
const MOST_WIDENING = 10;
/** Fractions of a range that are not round, since models are often degenerate at round values. */
const SAMPLES = [0.53, 0.11, 0.97];

/** The search region of the present orbits, widened to those from across the ranges. */
function windowFor(request: SweepRequest, populations: boolean[]): Region {
  const { rates, swept, time, shown } = request;
  const { solver } = defaultScene(rates.model);
  const starts = startsOf({ ...rates, starts: request.starts }).slice(0, 50);
  const regionWith = (values: Rates["values"]): Range[] => {
    const dynamics = { model: rates.model, values: [...values, ...rates.values], starts, time, solver };
    const extents = mapOrbits(dynamics, (points, { stop }) => extentsOf(points, stop), {
      budget: () => WINDOW_STEPS,
    });
    return searchRegion(extents, populations, shown);
  };
  const own = regionWith([]);
  const others = SAMPLES.map((part) =>
    regionWith(swept.map(({ name, range: [lo, hi] }) => ({ name, value: lo + part * (hi - lo) }))),
  );
  return own.map(([lo, hi], i) => {
    const ranges = others.map((region) => region[i]).filter(([, top]) => top <= MOST_WIDENING * hi);
    return [Math.min(lo, ...ranges.map(([low]) => low)), Math.max(hi, ...ranges.map(([, top]) => top))];
  });
}

export function setUpSweep(request: SweepRequest, window?: Region): SweepSetup {
  const { rates, swept, time } = request;
  const original = readModel(rates.model);
  const own = request.starts?.length ? request.starts : null;
  const starts = startsOf({ ...rates, starts: own });
  const indices = swept.map(({ name }) =>
    original.parameters.findIndex((parameter) => parameter.name === name),
  );
  const present = parameterValues(rates);
  const parametersAt = (fractions: number[]): Float64Array => {
    const parameters = present.slice();
    swept.forEach(({ range: [lo, hi] }, k) => (parameters[indices[k]] = lo + fractions[k] * (hi - lo)));
    return parameters;
  };
  const settings = SAMPLES.map((part, k) => parametersAt([part, SAMPLES[(k + 1) % SAMPLES.length]]));
  const states = startStates({ ...rates, starts: own });
  const kept = settings.map((parameters) => neverNegative(original, parameters, states, [0, 1]));
  const populations = kept[0].map((_, i) => kept.every((all) => all[i]));
  const model = holdTotals(original, starts[0], settings);
  return {
    model,
    holdsTotals: model !== original,
    indices,
    parametersAt,
    startsAt: (parameters) =>
      starts
        .slice(0, MOST_STARTS)
        .map((start) => startState(original, start, parameters))
        .filter((state) => state.every(Number.isFinite)),
    populations,
    window: window ?? windowFor({ ...request, starts: own, time }, populations),
  };
}
