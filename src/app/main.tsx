import "@fontsource-variable/inter/wght.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { openLanes } from "../worker/lanes.ts";
import { App } from "./App.tsx";
import { followAddress } from "./state/address.ts";
import { startComputing } from "./state/computing.ts";
import { useStore } from "./state/store.ts";
import "./styles/theme.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/panels.css";
import "./styles/plots.css";

followAddress();
startComputing(openLanes());
addEventListener("pointerdown", () => useStore.setState({ dragging: true }), true);
for (const release of ["pointerup", "pointercancel", "change", "contextmenu"]) {
  addEventListener(release, () => useStore.setState({ dragging: false }), true);
}

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
