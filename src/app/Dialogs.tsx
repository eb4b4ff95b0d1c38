import { createElement, lazy, type ComponentType, type ReactNode } from "react";
import { Part } from "./controls/Part.tsx";
import { useStore, type DialogName } from "./state/store.ts";

const DIALOGS: Record<DialogName, ComponentType> = {
  gallery: lazy(() => import("./panels/Gallery.tsx")),
  open: lazy(() => import("./sharing/Open.tsx")),
  export: lazy(() => import("./sharing/Export.tsx")),
  share: lazy(() => import("./sharing/Share.tsx")),
  lesson: lazy(() => import("./teaching/LessonEditor.tsx")),
  keys: lazy(() => import("./teaching/KeyList.tsx")),
};

export function Dialogs(): ReactNode {
  const name = useStore((state) => state.dialog);
  return (
    <div className="dialogs">
      <Part key={name}>{name && createElement(DIALOGS[name])}</Part>
    </div>
  );
}
