import type { ReactNode } from "react";
import { TIME } from "../../analysis/plane.ts";
import { readModel } from "../../model/model.ts";
import { formatNumber } from "../../model/numbers.ts";
import { useResult } from "../state/store.ts";

/** Where the field also depends on what is not on the axes, says which values it is drawn for. */
export function SliceNote(): ReactNode {
  const [field, nullclines] = [useResult("field"), useResult("nullclines")];
  const slice = (field ?? nullclines)?.request;
  if (!slice) return null;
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
