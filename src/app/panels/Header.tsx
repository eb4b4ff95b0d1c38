import { useEffect, useState, type ReactNode } from "react";
import { findPreset } from "../../scene/presets.ts";
import { useStore } from "../state/store.ts";
import { Gallery } from "./Gallery.tsx";
import { Share } from "./Share.tsx";

export function Header(): ReactNode {
  const preset = useStore((state) => findPreset(state.scene.preset));
  const edited = useStore((state) => state.scene.model !== preset?.model);
  const [choosing, setChoosing] = useState(false);
  const title = preset ? preset.title + (edited ? " (edited)" : "") : "Your own model";
  useEffect(() => {
    document.title = `${title} · Phase Plane Explorer`;
  }, [title]);
  return (
    <header>
      <h1>
        <button
          className="caret"
          aria-haspopup="dialog"
          title="Choose a model"
          onClick={() => setChoosing(true)}
        >
          {title}
        </button>
      </h1>
      <p className="hint">{edited ? "Click the portrait to add a start." : preset?.hint}</p>
      <Share />
      {choosing && <Gallery onClose={() => setChoosing(false)} />}
    </header>
  );
}
