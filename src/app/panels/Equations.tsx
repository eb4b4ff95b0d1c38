import { lazy, Suspense, type ReactNode } from "react";
import { readModel } from "../../model/model.ts";
import { Guard } from "../controls/Guard.tsx";
import { Section } from "../controls/Section.tsx";
import { closeEditor, openEditor } from "../state/actions.ts";
import { useStore } from "../state/store.ts";
import { Editor } from "./Editor.tsx";

const Typeset = lazy(() => import("./Typeset.tsx"));
const MOST_NOTICES = 8;

export function Equations(): ReactNode {
  const text = useStore((state) => state.scene.model);
  const draft = useStore((state) => state.draft);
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
      {draft && <Editor draft={draft} />}
      <div className="equations">
        <Guard fallback={plain}>
          <Suspense fallback={plain}>
            <Typeset model={model} />
          </Suspense>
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
    </Section>
  );
}
