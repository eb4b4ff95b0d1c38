import type { Point } from "../frame.ts";

const ARROWS = new Map<string, Point>([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** The direction on screen of an arrow key. */
export function arrowOf({ key }: KeyboardEvent): Point | undefined {
  return ARROWS.get(key);
}

/** Whether the key is meant for the browser, as Ctrl+plus and Alt+Left are. */
export function isShortcut({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}
