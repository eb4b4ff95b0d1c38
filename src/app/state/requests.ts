import { TIME } from "../../analysis/plane.ts";
import { readModel } from "../../model/model.ts";
import type { Slice } from "../../run/field.ts";
import { searchRegion } from "../../run/region.ts";
import { startStates } from "../../run/setup.ts";
import type { Detail } from "../../run/traces.ts";
import { axesOf, byName, variableNames, type Dynamics, type Rates, type Scene } from "../../scene/scene.ts";
import type { RequestOf, TaskName } from "../../worker/lanes.ts";
import { portraitAxes, shownExtent } from "./axes.ts";
import { resultOf, type State } from "./store.ts";

const ratesOf = ({ model, values }: Scene): Rates => ({ model, values });

const dynamicsOf = ({ model, values, starts, time, solver }: Scene): Dynamics => ({
  model,
  values,
  starts,
  time,
  solver,
});

function detailOf(state: State): Detail {
  const { scene } = state;
  const orbits = resultOf(state, "orbits")?.value;
  const zoomedIn = scene.view.limits.filter(({ name, range: [lo, hi] }) => {
    const extent = orbits && shownExtent(scene, orbits, [name]);
    return extent && extent.greatest - extent.least > 2 * (hi - lo);
  });
  return {
    helpers: readModel(scene.model).helpers.filter((name) => axesOf(scene).includes(name)),
    // Rounded coarsely, so that a pan asks for nothing and a zoom only now and then.
    spans: zoomedIn.map(({ name, range: [lo, hi] }) => ({
      name,
      value: 4 ** Math.round(Math.log2(hi - lo) / 2),
    })),
    log: false,
  };
}

/** The plane on screen. There is none when an axis shows a helper, since a point then fixes no state. */
function sliceOf(state: State): Slice | undefined {
  const { scene } = state;
  const [names, axes, model] = [variableNames(scene), portraitAxes(state), readModel(scene.model)];
  if (!axes || axesOf(scene).some((name) => model.helpers.includes(name))) return undefined;
  const [across, up] = axesOf(scene).map((name) => (name === "t" ? TIME : names.indexOf(name)));
  const start = startStates(scene)[scene.view.selected] ?? startStates({ ...scene, starts: null })[0];
  return {
    rates: ratesOf(scene),
    plane: {
      axes: [across, up],
      state: start.map((value, i) => (i === across || i === up ? 0 : value)),
      time: model.autonomous ? 0 : scene.time[0],
    },
    axes: [axes[0], axes[1]],
  };
}

/** What each task should be working on now; undefined if nothing is wanted of it. */
export const REQUESTS: { [K in TaskName]: (state: State) => RequestOf<K> | undefined } = {
  orbits: (state) => ({ dynamics: dynamicsOf(state.scene), detail: detailOf(state) }),

  field(state) {
    const slice = state.scene.view.layers.includes("arrows") ? sliceOf(state) : undefined;
    return slice && state.grid && { ...slice, grid: state.grid };
  },

  equilibria(state) {
    const { scene, held } = state;
    const orbits = resultOf(state, "orbits")?.value;
    if (!orbits || !portraitAxes(state)) return undefined;
    const shown = variableNames(scene).map(
      (name) => (byName(scene.view.limits, name) ?? byName(held, name))?.range,
    );
    const extents = orbits.traces.map((trace) => trace.extents);
    return { rates: ratesOf(scene), region: searchRegion(extents, orbits.populations, shown) };
  },
};
