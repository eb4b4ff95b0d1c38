import { useId, type ReactNode } from "react";
import { withPlace, type InputError } from "../../limits/input-error.ts";
import type { Draft } from "../state/store.ts";

/** The text, with the word or sign at the error's place marked. */
function marked(text: string, error?: InputError): ReactNode {
  if (error?.line === undefined) return text;
  const lineStart = text.split("\n", error.line - 1).reduce((length, line) => length + line.length + 1, 0);
  const at = lineStart + (error.column ?? 1) - 1;
  const length = /^[\p{L}\d_.]*/u.exec(text.slice(at))?.[0].length || 1;
  return (
    <>
      {text.slice(0, at)}
      <mark>{text.slice(at, at + length)}</mark>
      {text.slice(at + length)}
    </>
  );
}

interface Props {
  draft: Draft;
  label: string;
  onChange(text: string): void;
  /** Told the whole text, after a paste. */
  onPaste(text: string): void;
  /** Shown while there is no error. */
  children: ReactNode;
}

/** A text area over a copy of its own text, which gives it its height and carries the mark. */
export function Editor({
  draft: { text, error },
  label,
  onChange,
  onPaste,
  children: help,
}: Props): ReactNode {
  const messageId = useId();
  return (
    <>
      <div className="editor">
        <pre aria-hidden>
          {marked(text.replace(/\r\n?/g, "\n"), error)}
          {"\n"}
        </pre>
        <textarea
          aria-label={label}
          aria-invalid={error !== undefined}
          aria-describedby={messageId}
          autoFocus
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          value={text}
          onChange={({ target, nativeEvent }) => {
            onChange(target.value);
            if (
              (nativeEvent as InputEvent).inputType === "insertFromPaste" ||
              target.value.length > text.length + 20
            )
              onPaste(target.value);
          }}
        />
      </div>
      <p id={messageId} className={error ? "editor-message problem" : "editor-message aside"} role="status">
        {error ? withPlace(error) : help}
      </p>
    </>
  );
}
