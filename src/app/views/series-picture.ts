import type { Range } from "../../model/numbers.ts";
import type { ChartPicture, Line } from "../../plots/chart.ts";
import { fitRange } from "../../run/fit.ts";
import { variableNames } from "../../scene/scene.ts";
import { isShown, shownExtent, timeAxis } from "../state/axes.ts";
import { resultOf, type State } from "../state/store.ts";

/** With more starts than this, the unselected ones would bury the selected one. */
const MOST_IN_BACKGROUND = 12;

export function seriesRange(state: State): Range | undefined {
  const orbits = resultOf(state, "orbits");
  return orbits && fitRange(shownExtent(state.scene, orbits.value, variableNames(state.scene)));
}

export function seriesPicture(state: State, range: Range | undefined): ChartPicture | undefined {
  const { scene } = state;
  const orbits = resultOf(state, "orbits");
  if (!orbits || !range) return undefined;
  const { traces } = orbits.value;
  const { selected } = scene.view;
  const others = [...traces.keys()]
    .filter((i) => i !== selected && isShown(scene, i))
    .slice(0, MOST_IN_BACKGROUND);
  const lines = [...others, selected].flatMap((start) =>
    (traces[start] ? variableNames(scene) : []).map((name, i): Line => {
      const line = { curve: traces[start], column: i + 1, colour: `variable-${i}` };
      return start === selected ? { ...line, width: 2, label: name } : { ...line, width: 1, opacity: 0.35 };
    }),
  );
  return {
    across: timeAxis(scene, orbits.request.dynamics.time),
    up: { label: "", colour: "muted", range, log: false },
    lines,
  };
}
