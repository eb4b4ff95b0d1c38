import { create } from "zustand";

/** The time under the pointer. It has a store of its own, so that hovering wakes nothing else. */
export const useCursor = create<{ hover?: number }>(() => ({}));

export function hover(time: number | undefined): void {
  if (time !== useCursor.getState().hover) useCursor.setState({ hover: time });
}

export const useCursorTime = (): number | undefined => useCursor((state) => state.hover);
