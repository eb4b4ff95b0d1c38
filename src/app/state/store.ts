import { create } from "zustand";
import type { InputError } from "../../limits/input-error.ts";
import { PRESETS, presetScene } from "../../scene/presets.ts";
import type { NamedRange, Scene } from "../../scene/scene.ts";
import type { RequestOf, TaskName, ValueOf } from "../../worker/lanes.ts";

export interface Result<K extends TaskName> {
  request: RequestOf<K>;
  value: ValueOf<K>;
  /** Whether the scene still asks for exactly this. */
  current: boolean;
  /** Counts the answers to its task. */
  serial: number;
}

export type Results = { [K in TaskName]?: Result<K> };

export interface Draft {
  text: string;
  error?: InputError;
}

export interface State {
  scene: Scene;
  /** Counts the scenes that were loaded whole, as against edited. */
  loads: number;
  /** The editor's text while it is open. Text that parses is in the scene too. */
  draft?: Draft;
  /** The scene before the present run of typing, so that a half-typed line costs no slider value or start. */
  beforeTyping?: Scene;
  notices: string[];
  results: Results;
  /** Counts the sets of orbits that were newly computed. */
  revision: number;
  /** Fitted axis limits, held still until the next load or Fit view. */
  held: NamedRange[];
  /** How many arrows fit across and up the portrait. */
  grid?: [number, number];
  /** Whether a pointer is down anywhere on the page. */
  dragging: boolean;
  /** The time under the pointer. */
  hover?: number;
}

export const FIRST_SCENE = presetScene(PRESETS[0]);

export const useStore = create<State>(() => ({
  scene: FIRST_SCENE,
  loads: 0,
  notices: [],
  results: {},
  revision: 0,
  held: [],
  dragging: false,
}));

/** The value for `data-stale`. It alternates with each answer, so that only a result that stays out of date fades. */
export function staleness(result?: Pick<Result<TaskName>, "current" | "serial">): string | undefined {
  return result?.current ? undefined : (result?.serial ?? 0) % 2 === 0 ? "even" : "odd";
}

export const cursorTime = ({ hover, scene }: State): number | undefined =>
  hover ?? scene.view.cursor ?? undefined;

export const useScene = (): Scene => useStore((state) => state.scene);

/** The result of a task, if it belongs to the model that is on screen. */
export function useResult<K extends TaskName>(name: K): Result<K> | undefined {
  return useStore((state) => resultOf(state, name));
}

export function resultOf<K extends TaskName>(
  { results, scene }: Pick<State, "results" | "scene">,
  name: K,
): Result<K> | undefined {
  const result: Result<K> | undefined = results[name];
  const request: RequestOf<TaskName> | undefined = result?.request;
  return request && ("rates" in request ? request.rates : request.dynamics).model === scene.model
    ? result
    : undefined;
}
