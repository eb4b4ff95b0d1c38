import { formatState } from "../../model/numbers.ts";
import type { Point } from "../../plots/frame.ts";
import type { PortraitPicture } from "../../plots/portrait/picture.ts";
import { startStates } from "../../run/setup.ts";
import { axesOf } from "../../scene/scene.ts";
import { sameData } from "../../scene/settle.ts";
import { isShown, portraitAxes } from "../state/axes.ts";
import { resultOf, type State } from "../state/store.ts";
import { curveThrough, projection } from "./projection.ts";

/** Undefined until there are orbits for the scene's model and axes. */
export function portraitPicture(state: State): PortraitPicture | undefined {
  const { scene, revision } = state;
  const [orbits, axes] = [resultOf(state, "orbits"), portraitAxes(state)];
  const columns = axesOf(scene).map((name) => orbits?.value.columns.indexOf(name) ?? -1);
  if (!orbits || !axes || columns.includes(-1)) return undefined;
  const project = projection(scene);
  const { selected, layers } = scene.view;
  const [t0] = scene.time;
  const starts = startStates(scene);
  const field = resultOf(state, "field");
  const fieldFits = sameData(
    field?.request.axes.map(({ log }) => log),
    axes.map(({ log }) => log),
  );
  const equilibria = layers.includes("equilibria") ? resultOf(state, "equilibria")?.value : undefined;
  return {
    axes,
    columns,
    revision,
    orbits: orbits.value.traces.flatMap((curve, i) =>
      isShown(scene, i) ? { curve, selected: i === selected } : [],
    ),
    starts: starts.flatMap((start, index) => {
      const name = starts.length > 1 ? `start ${index + 1}` : "start";
      const point = project(start, t0) as Point;
      const label =
        index === selected
          ? `${name} ${formatState(start.length === 2 && !columns.includes(0) ? point : start)}`
          : String(index + 1);
      return isShown(scene, index) ? { index, point, label, selected: index === selected } : [];
    }),
    field: fieldFits ? field?.value : undefined,
    equilibria: (equilibria?.points ?? []).map(({ state: at, kind }) => ({
      point: project(at, t0) as Point,
      kind,
      label: kind,
    })),
    continua: (equilibria?.continua ?? []).flatMap(({ curves }) =>
      curves.map((curve) => curveThrough(curve.map((at) => project(at, t0)))),
    ),
  };
}
