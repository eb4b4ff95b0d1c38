/** Typing or wheeling that pauses for longer than this begins a new gesture. */
const PAUSE = 700;

let gesture = 0;
let recorded = -1;

export function beginGesture(): void {
  gesture++;
}

/** True for only the first edit of each gesture, so that one drag is one step of undo. */
export function claimGesture(): boolean {
  const fresh = recorded !== gesture;
  recorded = gesture;
  return fresh;
}

/** Tells gestures apart by the events that begin them, and reports whether a pointer is down. */
export function watchGestures(onDragging: (dragging: boolean) => void): void {
  let [pressed, held, lastKind, lastTime] = [false, false, "", -Infinity];
  /** Events of one kind in quick succession are one gesture. */
  const run = (kind: string, { timeStamp }: Event): void => {
    if (kind === "" || kind !== lastKind || timeStamp - lastTime > PAUSE) beginGesture();
    [lastKind, lastTime] = [kind, timeStamp];
  };
  const press = (down: boolean): void => void (pressed !== down && onDragging((pressed = down)));
  const on = <K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void): void =>
    addEventListener(type, listener, { capture: true, passive: true });
  const typing = ({ target }: Event): boolean => target instanceof HTMLTextAreaElement;

  on("pointerdown", (event) => {
    if (event.isPrimary) run("", event);
    press(true);
  });
  for (const type of ["pointerup", "pointercancel", "contextmenu"] as const) on(type, () => press(false));
  on("keydown", (event) => {
    held = true;
    if (!event.repeat) run(typing(event) ? "typing" : "", event);
  });
  on("keyup", () => (held = false));
  on("wheel", (event) => run("wheel", event));
  // A screen reader or a script changes a control with neither key nor pointer.
  on("input", (event) => void (pressed || held || run(typing(event) ? "typing" : "", event)));
  on("click", (event) => void (event.detail === 0 && !held && run("", event)));
  for (const type of ["drop", "paste", "popstate"] as const) on(type, (event) => run("", event));
}
