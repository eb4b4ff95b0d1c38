import { writeLink } from "../../formats/link/write.ts";
import { sameData } from "../../scene/settle.ts";
import { saveRecent, saveTab, type Saved } from "./storage.ts";
import { useStore, type State } from "./store.ts";

const SAVE_EVERY = 1000;

const savedFrom = ({ scene, draft }: State): Saved => ({
  version: 1,
  link: writeLink(scene),
  draft: draft?.text,
  time: Date.now(),
});
const newId = (): string => Math.random().toString(36).slice(2);

/** Keeps edited work among the recent scenes, and ready for a reload. An embedded view keeps nothing. */
export function keepWork(): void {
  let id = newId();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function save(state = useStore.getState()): void {
    if (state.scene.view.embed) return;
    const saved = savedFrom(state);
    saveTab(saved);
    if (timer !== undefined) saveRecent(id, saved);
    clearTimeout(timer);
    timer = undefined;
  }

  useStore.subscribe((state, before) => {
    if (state.loads !== before.loads) {
      if (timer !== undefined) save(before);
      // Going through a lesson is one piece of work.
      if (!state.scene.lesson || !sameData(state.scene.lesson.steps, before.scene.lesson?.steps))
        id = newId();
    } else if (state.scene !== before.scene || state.draft !== before.draft)
      timer ??= setTimeout(() => save(), SAVE_EVERY);
  });
  addEventListener("pagehide", () => save());
  document.addEventListener("visibilitychange", () => save());
}
