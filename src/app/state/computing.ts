import { sameData } from "../../scene/settle.ts";
import type { Answer, Lane } from "../../worker/lane.ts";
import type { RequestOf, TaskName } from "../../worker/lanes.ts";
import { notify } from "./actions.ts";
import { holdAxes } from "./axes.ts";
import { REQUESTS } from "./requests.ts";
import { trackSelection } from "./selection.ts";
import { useStore, type State } from "./store.ts";

const TASKS = Object.keys(REQUESTS) as TaskName[];

/** Keeps the store's results following its scene. Returns a function that stops it. */
export function startComputing(lanes: Record<TaskName, Pick<Lane, "request" | "cancel">>): () => void {
  const wanted = new Map<TaskName, string | undefined>();
  let drawn: unknown;

  function receive(
    name: TaskName,
    request: RequestOf<TaskName>,
    key: string,
    loads: number,
    answer: Answer,
  ): void {
    const state = useStore.getState();
    if (wanted.get(name) === undefined || loads !== state.loads) return;
    if ("error" in answer) return notify(`The ${name} could not be computed: ${answer.error}.`);
    const current = key === wanted.get(name);
    const changes: Partial<State> = {
      results: {
        ...state.results,
        [name]: { request, value: answer.value, current, serial: (state.results[name]?.serial ?? 0) + 1 },
      },
    };
    // Thinning the same orbits for another zoom does not make them new.
    if (name === "orbits" && "dynamics" in request && !sameData(request.dynamics, drawn)) {
      drawn = request.dynamics;
      changes.revision = state.revision + 1;
    }
    useStore.setState(changes);
  }

  /** Asks for what the state lacks, and marks what it has outgrown. */
  function follow(state: State): Partial<State> | undefined {
    let { results } = state;
    for (const name of TASKS) {
      const request = REQUESTS[name]({ ...state, results });
      const key = request && JSON.stringify(request);
      if (key === wanted.get(name)) continue;
      wanted.set(name, key);
      if (request && key)
        lanes[name].request(name, request, (answer) => receive(name, request, key, state.loads, answer));
      else lanes[name].cancel(name);
      const old = results[name];
      if (old) results = { ...results, [name]: request && { ...old, current: false } };
    }
    return results === state.results ? (holdAxes(state) ?? trackSelection(state)) : { results };
  }

  function react(after: State, before?: State): void {
    const loaded = before !== undefined && before.loads !== after.loads;
    if (loaded) wanted.clear();
    const changes = loaded ? { results: {} } : follow(useStore.getState());
    if (changes) useStore.setState(changes);
  }

  const stop = useStore.subscribe(react);
  react(useStore.getState());
  return stop;
}
