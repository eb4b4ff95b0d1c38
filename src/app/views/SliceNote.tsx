import type { ReactNode } from "react";
import { TIME } from "../../analysis/plane.ts";
import { readModel } from "../../model/model.ts";
import { formatNumber } from "../../model/numbers.ts";
import { axesOf } from "../../scene/scene.ts";
import { useResult, useStore, type State } from "../state/store.ts";

function expectsNote({ scene }: State): boolean {
  const [{ variables, autonomous }, axes] = [readModel(scene.model), axesOf(scene)];
  const hidden = variables.some(({ name }) => !axes.includes(name)) || !(autonomous || axes.includes("t"));
  return hidden && axes.length === 2 && scene.view.layers.includes("arrows");
}

/** Where the field also depends on what is not on the axes, says which values it is drawn for. */
export function SliceNote(): ReactNode {
  const [field, nullclines] = [useResult("field"), useResult("nullclines")];
  const slice = (field ?? nullclines)?.request;
  // Its line is kept free from the start, so that the portrait does not shift under the pointer.
  const expected = useStore(expectsNote);
  if (!slice) return expected && <p className="aside slice-note" />;
  const { variables, autonomous } = readModel(slice.rates.model);
  const { axes, state, time } = slice.plane;
  const held = variables.flatMap(({ name }, i) =>
    axes.includes(i) ? [] : `${name} = ${formatNumber(state[i])}`,
  );
  if (!autonomous && !axes.includes(TIME)) held.push(`t = ${formatNumber(time)}`);
  return (
    held.length > 0 && (
      <p className="aside slice-note">
        Arrows and nullclines are drawn at {held.join(", ")}. They follow the time cursor.
      </p>
    )
  );
}
