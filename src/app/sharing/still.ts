import { createStore } from "zustand";
import { setView } from "../../scene/edits.ts";
import { startsOf, type Scene } from "../../scene/scene.ts";
import { withoutSweep } from "../../scene/sweeping.ts";
import { openLanes, type Lanes } from "../../worker/lanes.ts";
import { startComputing } from "../state/computing.ts";
import { useStore, type State } from "../state/store.ts";

/** The grid of arrows in an exported portrait. */
const GRID: [number, number] = [20, 18];

/** Runs a job with workers of its own, so that the page's are not held up. */
export async function withLanes<T>(job: (lanes: Lanes) => Promise<T>): Promise<T> {
  const lanes = openLanes();
  try {
    return await job(lanes);
  } finally {
    for (const lane of Object.values(lanes)) lane.close();
  }
}

/** A copy of the page's state with every result computed for `scene`, and none out of date. */
function settled(lanes: Lanes, changes: Partial<State>): Promise<State> {
  return new Promise((resolve, reject) => {
    const store = createStore<State>(() => ({
      ...useStore.getState(),
      results: {},
      progress: {},
      grid: GRID,
      underWay: true,
      hover: undefined,
      dragging: false,
      ...changes,
    }));
    startComputing(store, lanes, {
      onIdle: () => resolve(store.getState()),
      onError: (message) => reject(new Error(message)),
    });
  });
}

/** The state to draw: one for the scene as it is on screen, or one for each start, fitted to it. */
export function stills(perStart: boolean, withSweep = false): Promise<State[]> {
  const shown = setView(useStore.getState().scene, { cursor: null });
  const scene: Scene = withSweep ? shown : withoutSweep(shown);
  return withLanes(async (lanes) => {
    if (!perStart) return [await settled(lanes, { scene })];
    const states = [];
    for (const selected of startsOf(scene).keys()) {
      states.push(
        await settled(lanes, { scene: setView(scene, { selected, only: true, limits: [] }), held: [] }),
      );
    }
    return states;
  });
}
