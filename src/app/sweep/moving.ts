import { roundToDigits } from "../../model/numbers.ts";
import { slideParameter } from "../../scene/edits.ts";
import { sweptNames } from "../../scene/sweeping.ts";
import { edit } from "../state/actions.ts";

/** Sets the swept parameters, in order, as their own sliders would. */
export function moveSwept(values: readonly number[]): void {
  edit((scene) =>
    sweptNames(scene)
      .slice(0, values.length)
      .reduce((moved, name, k) => slideParameter(moved, name, roundToDigits(values[k], 9)), scene),
  );
}
