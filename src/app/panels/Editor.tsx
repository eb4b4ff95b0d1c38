import { useId, type ReactNode } from "react";
import { withPlace, type InputError } from "../../limits/input-error.ts";
import { typeModel } from "../state/actions.ts";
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

/** A text area over a copy of its own text, which gives it its height and carries the mark. */
export function Editor({ draft: { text, error } }: { draft: Draft }): ReactNode {
  const messageId = useId();
  return (
    <>
      <div className="editor">
        <pre aria-hidden>
          {marked(text.replace(/\r\n?/g, "\n"), error)}
          {"\n"}
        </pre>
        <textarea
          aria-label="Model text"
          aria-invalid={error !== undefined}
          aria-describedby={messageId}
          autoFocus
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          value={text}
          onChange={(event) => typeModel(event.target.value)}
        />
      </div>
      <p id={messageId} className={error ? "editor-message problem" : "editor-message aside"} role="status">
        {error ? (
          withPlace(error)
        ) : (
          <>
            One to a line: a rate <code>x&apos; = a*x</code>, a slider <code>a = 1 in [0, 5]</code>, a start{" "}
            <code>x(0) = 2</code>.
          </>
        )}
      </p>
    </>
  );
}
