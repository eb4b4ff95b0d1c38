import { evaluate } from "../../model/evaluate.ts";
import { readModel } from "../../model/model.ts";
import { axesOf, parameterValues, variableNames, type Scene } from "../../scene/scene.ts";

/** Where a state at a time stands on the scene's axes. */
export function projection(scene: Scene): (state: readonly number[], time: number) => number[] {
  const { graph, lowering } = readModel(scene.model);
  const [names, axes, parameters] = [variableNames(scene), axesOf(scene), parameterValues(scene)];
  return (state, time) =>
    axes.map((name) => {
      const node = lowering.values.get(name);
      if (node === undefined) return time;
      return state[names.indexOf(name)] ?? evaluate(graph, [node], { parameters, state, time })[0];
    });
}
