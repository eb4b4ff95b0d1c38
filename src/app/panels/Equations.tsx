import type { ReactNode } from "react";
import { readModel } from "../../model/model.ts";
import { Guard } from "../controls/Guard.tsx";
import { later } from "../controls/later.tsx";
import { Section } from "../controls/Section.tsx";
import { closeEditor, openEditor, typeModel } from "../state/actions.ts";
import { openIfForeign } from "../state/opening.ts";
import { useStore } from "../state/store.ts";
import { Editor } from "./Editor.tsx";

const Typeset = later(() => import("./Typeset.tsx"));
const Rewrites = later(() => import("./Rewrites.tsx"));
const MOST_NOTICES = 8;

export function Equations(): ReactNode {
  const text = useStore((state) => state.scene.model);
  const draft = useStore((state) => state.draft);
  const own = useStore((state) => state.scene.preset === null);
  const model = readModel(text);
  const rates = text.split(/\r?\n/).filter((line) => /^[^=#%]*(['′’]|\/ *dt)/.test(line));
  const plain = <pre className="plain">{rates.map((line) => line.replace(/\s*[#%].*/, "")).join("\n")}</pre>;
  const toggle = (
    <button className="link" onClick={draft ? closeEditor : openEditor}>
      {draft ? (draft.error ? "Discard changes" : "Done") : "Edit"}
    </button>
  );
  return (
    <Section title="Equations" actions={toggle}>
      {draft && (
        <Editor
          draft={draft}
          label="Model text"
          onChange={typeModel}
          onPaste={(pasted) => void openIfForeign(pasted)}
        >
          One to a line: a rate <code>x&apos; = a*x</code>, a slider <code>a = 1 in [0, 5]</code>, a start{" "}
          <code>x(0) = 2</code>.
        </Editor>
      )}
      <div className="equations">
        <Guard fallback={plain}>
          <Typeset model={model} standIn={plain} />
        </Guard>
        {model.readings.length > 0 && (
          <p className="aside">{model.readings.slice(0, MOST_NOTICES).join(" ")}</p>
        )}
        {model.notices.slice(0, MOST_NOTICES).map((notice) => (
          <p className="caution" key={notice}>
            {notice}
          </p>
        ))}
      </div>
      <Guard>{!draft?.error && (draft || own) && <Rewrites model={text} />}</Guard>
    </Section>
  );
}
