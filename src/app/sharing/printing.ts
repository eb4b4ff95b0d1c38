import { flushSync } from "react-dom";
import { create } from "zustand";
import type { State } from "../state/store.ts";

/** The states that the print sheet shows. It is empty except while printing. */
export const usePrinting = create<{ states: State[] }>(() => ({ states: [] }));

/** The browser lays the page out as soon as `beforeprint` returns, so the sheet must be there by then. */
export function prepareSheet(states: State[]): void {
  flushSync(() => usePrinting.setState({ states }));
}

export function printStates(states: State[]): void {
  prepareSheet(states);
  print();
}
