/** A scene as browser storage keeps it. Links never change their meaning, so neither does this. */
export interface Saved {
  version: 1;
  link: string;
  /** The editor's text, if it was open. */
  draft?: string;
  /** When it was saved, in milliseconds since 1970. */
  time: number;
}

const RECENT = "phase-plane-explorer.recent.";
const TAB = "phase-plane-explorer.tab";
const MOST_RECENT = 20;

/** Storage may be blocked, full or damaged. None of that may stop the app. */
function safely<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function parse(text: string | null): (Saved & { address?: string }) | undefined {
  const saved = safely(() => Object(JSON.parse(text ?? "")) as Saved);
  const sound = saved?.version === 1 && typeof saved.link === "string" && Number.isFinite(saved.time);
  return sound && ["string", "undefined"].includes(typeof saved.draft) ? saved : undefined;
}

function recentEntries(): [key: string, saved: Saved][] {
  const keys = safely(() => Object.keys(localStorage).filter((key) => key.startsWith(RECENT))) ?? [];
  return keys
    .flatMap((key): [string, Saved][] =>
      [parse(localStorage.getItem(key))].flatMap((saved) => (saved ? [[key, saved]] : [])),
    )
    .sort(([, a], [, b]) => b.time - a.time);
}

/** Newest first, each scene once. */
export function recentScenes(): Saved[] {
  const all = recentEntries().map(([, saved]) => saved);
  return all.filter(
    (saved, i) => all.findIndex(({ link, draft }) => link === saved.link && draft === saved.draft) === i,
  );
}

/** Each piece of work has a key of its own, so two tabs never write to the same one. */
export function saveRecent(id: string, saved: Saved): void {
  safely(() => {
    if (localStorage.getItem(RECENT + id) === null)
      for (const [key] of recentEntries().slice(MOST_RECENT - 1)) localStorage.removeItem(key);
    localStorage.setItem(RECENT + id, JSON.stringify(saved));
  });
}

/** What a reload of this tab needs beyond its address, which may lag a moment behind and holds no half-typed text. */
export function saveTab(saved: Saved): void {
  safely(() => sessionStorage.setItem(TAB, JSON.stringify({ ...saved, address: location.hash })));
}

/** What was saved for this tab at this address. */
export function savedTab(): Saved | undefined {
  const saved = parse(safely(() => sessionStorage.getItem(TAB)) ?? null);
  return saved?.address === location.hash ? saved : undefined;
}
