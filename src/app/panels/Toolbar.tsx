import type { ReactNode } from "react";
import { toggleLayer } from "../../scene/edits.ts";
import type { Layer } from "../../scene/scene.ts";
import { Menu } from "../controls/Menu.tsx";
import { edit, fitView } from "../state/actions.ts";
import { needsFit } from "../state/axes.ts";
import { useStore } from "../state/store.ts";
import { AxesForm } from "./AxesForm.tsx";

const TITLES: Record<Layer, string> = { arrows: "Arrows", equilibria: "Equilibria" };

function LayerChip({ layer }: { layer: Layer }): ReactNode {
  const on = useStore((state) => state.scene.view.layers.includes(layer));
  return (
    <button className="chip" aria-pressed={on} onClick={() => edit((scene) => toggleLayer(scene, layer))}>
      {TITLES[layer]}
    </button>
  );
}

export function Toolbar(): ReactNode {
  const urgent = useStore(needsFit);
  return (
    <div className="toolbar">
      <LayerChip layer="arrows" />
      <LayerChip layer="equilibria" />
      <Menu title="Axes">
        <AxesForm />
      </Menu>
      <button className={urgent ? "chip urgent" : "chip"} onClick={fitView}>
        Fit view
      </button>
    </div>
  );
}
