import type { StoreApi } from "zustand";
import { sameData } from "../../scene/settle.ts";
import type { Answer, Lane } from "../../worker/lane.ts";
import type { RequestOf, TaskName } from "../../worker/lanes.ts";
import { notify } from "./actions.ts";
import { holdAxes } from "./axes.ts";
import { requestFor, TASKS } from "./requests.ts";
import { trackSelection } from "./selection.ts";
import { isComplete, useStore, type State } from "./store.ts";

const ORDINARY_LAG = 250;

interface Listeners {
  /** Told when every result is up to date. */
  onIdle?(): void;
  onError?(message: string): void;
}

/** Keeps a store's results following its scene. Returns a function that stops it. */
export function startComputing(
  store: Pick<StoreApi<State>, "getState" | "setState" | "subscribe">,
  lanes: Record<TaskName, Pick<Lane, "request" | "cancel">>,
  { onIdle, onError = notify }: Listeners = {},
): () => void {
  const wanted = new Map<TaskName, RequestOf<TaskName> | undefined>();
  const ages = new Map<TaskName, ReturnType<typeof setTimeout>>();
  let drawn: unknown;

  /** What follows from a computation is no edit of the user's, and so no step of undo. */
  function derive(changes: Partial<State>): void {
    const { isTracking, pause, resume } = useStore.temporal.getState();
    const pausing = isTracking && changes.scene !== undefined;
    if (pausing) pause();
    store.setState(changes);
    if (pausing) resume();
  }

  /** Fades the task's result unless another arrives in time. A delayed CSS animation would cost a layer for each. */
  function watchAge(name: TaskName, current: boolean): void {
    clearTimeout(ages.get(name));
    const fade = (): void => {
      const { results } = store.getState();
      if (results[name]?.current === false)
        derive({ results: { ...results, [name]: { ...results[name], faded: true } } });
    };
    if (!current) ages.set(name, setTimeout(fade, ORDINARY_LAG));
  }

  /** With a `fraction`, the answer is what the task has so far. */
  function receive(
    name: TaskName,
    request: RequestOf<TaskName>,
    loads: number,
    answer: Answer,
    fraction?: number,
  ): void {
    const state = store.getState();
    if (wanted.get(name) === undefined || loads !== state.loads) return;
    const current = sameData(request, wanted.get(name));
    const progress =
      state.progress[name] === fraction ? state.progress : { ...state.progress, [name]: fraction };
    if ("error" in answer) {
      derive({ progress });
      return onError(`The ${name} could not be computed: ${answer.error}.`);
    }
    if (fraction !== undefined && !current) return;
    if (fraction !== undefined && answer.value === undefined) return derive({ progress });
    const result = { request, value: answer.value, current };
    watchAge(name, current);
    const changes: Partial<State> = { results: { ...state.results, [name]: result }, progress };
    // Thinning the same orbits for another zoom does not make them new.
    if (name === "orbits" && "dynamics" in request && !sameData(request.dynamics, drawn)) {
      drawn = request.dynamics;
      changes.revision = state.revision + 1;
    }
    derive(changes);
  }

  function ask(name: TaskName, request: RequestOf<TaskName>, loads: number): void {
    lanes[name].request(
      name,
      request,
      (answer) => receive(name, request, loads, answer),
      (fraction, value) => receive(name, request, loads, { value }, fraction as number),
    );
  }

  /** Asks for what the state lacks, and marks what it has outgrown. */
  function follow(state: State): Partial<State> | undefined {
    let { results } = state;
    for (const name of TASKS) {
      const request = requestFor(name, { ...state, results });
      if (sameData(request, wanted.get(name))) continue;
      wanted.set(name, request);
      if (request) ask(name, request, state.loads);
      else lanes[name].cancel(name);
      const old = results[name];
      if (old?.current) watchAge(name, false);
      if (old) results = { ...results, [name]: request && { ...old, current: false } };
    }
    return results === state.results ? (holdAxes(state) ?? trackSelection(state)) : { results };
  }

  function react(after: State, before?: State): void {
    const loaded = before !== undefined && before.loads !== after.loads;
    if (loaded) {
      for (const name of TASKS) lanes[name].cancel(name);
      wanted.clear();
    }
    const changes = loaded ? { results: {}, progress: {} } : follow(store.getState());
    if (changes) derive(changes);
    else if (TASKS.every((name) => wanted.get(name) === undefined || isComplete(store.getState(), name)))
      onIdle?.();
  }

  const stop = store.subscribe(react);
  react(store.getState());
  return stop;
}
