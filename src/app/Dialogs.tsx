import { createElement, type ComponentType, type ReactNode } from "react";
import { Guard } from "./controls/Guard.tsx";
import { later } from "./controls/later.tsx";
import { useStore, type DialogName } from "./state/store.ts";

const DIALOGS: Record<DialogName, ComponentType> = {
  gallery: later(() => import("./panels/Gallery.tsx")),
  open: later(() => import("./sharing/Open.tsx")),
  export: later(() => import("./sharing/Export.tsx")),
  share: later(() => import("./sharing/Share.tsx")),
  lesson: later(() => import("./teaching/LessonEditor.tsx")),
  keys: later(() => import("./teaching/KeyList.tsx")),
};

export function Dialogs(): ReactNode {
  const name = useStore((state) => state.dialog);
  return (
    <div className="dialogs">
      <Guard key={name}>{name && createElement(DIALOGS[name])}</Guard>
    </div>
  );
}
