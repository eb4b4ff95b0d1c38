import type { ReactNode } from "react";
import { Guard } from "./controls/Guard.tsx";
import { Equations } from "./panels/Equations.tsx";
import { Figures } from "./panels/Figures.tsx";
import { Header } from "./panels/Header.tsx";
import { Notices } from "./panels/Notices.tsx";
import { Parameters } from "./panels/Parameters.tsx";
import { Pins } from "./panels/Pins.tsx";
import { Playback } from "./panels/Playback.tsx";
import { Solver } from "./panels/Solver.tsx";
import { Starts } from "./panels/Starts.tsx";
import { Tabs } from "./panels/Tabs.tsx";
import { Toolbar } from "./panels/Toolbar.tsx";
import { Verdict } from "./panels/Verdict.tsx";
import { useStore } from "./state/store.ts";
import { PhasePortrait } from "./views/PhasePortrait.tsx";
import { TimeSeries } from "./views/TimeSeries.tsx";

export function App(): ReactNode {
  const loads = useStore((state) => state.loads);
  const editing = useStore((state) => state.draft !== undefined);
  const broken = useStore((state) => state.draft?.error !== undefined);
  return (
    <div className="app" data-editing={editing} data-broken={broken}>
      <Header />
      <main>
        <div className="stage">
          <Guard>
            <Verdict />
            <PhasePortrait />
            <Toolbar />
          </Guard>
        </div>
        <div className="controls">
          <Guard>
            <Equations />
          </Guard>
          <Guard>
            <Parameters />
            <Starts key={`starts ${loads}`} />
            <Solver key={`solver ${loads}`} />
            <Pins />
          </Guard>
        </div>
        <div className="findings">
          <Guard>
            <TimeSeries />
            <Playback />
            <Figures />
          </Guard>
          <Guard>
            <Tabs />
          </Guard>
        </div>
      </main>
      <Notices />
    </div>
  );
}
