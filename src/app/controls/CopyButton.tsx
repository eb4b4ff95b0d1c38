import { useState, type ReactNode } from "react";

/** Says on itself whether the copy worked, since a browser may refuse the clipboard. */
export function CopyButton({ text, children }: { text(): string; children: ReactNode }): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      setOutcome("Copied");
    } catch {
      setOutcome("The browser refused. Select it and copy.");
    }
  }
  return (
    <button
      type="button"
      className="link"
      aria-live="polite"
      onClick={() => void copy()}
      onBlur={() => setOutcome(undefined)}
    >
      {outcome ?? children}
    </button>
  );
}
