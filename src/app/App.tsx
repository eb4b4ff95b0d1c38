import { lazy, useEffect, type ReactNode } from "react";
import { Part } from "./controls/Part.tsx";
import { Dialogs } from "./Dialogs.tsx";
import { Equations } from "./panels/Equations.tsx";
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

const Figures = lazy(() => import("./panels/Figures.tsx"));
const LessonBar = lazy(() => import("./teaching/LessonBar.tsx"));
const ChosenSliders = lazy(() => import("./teaching/ChosenSliders.tsx"));
const LargeSweep = lazy(() => import("./sweep/LargeSweep.tsx"));
const PrintSheet = lazy(() => import("./sharing/PrintSheet.tsx"));

function Controls(): ReactNode {
  const loads = useStore((state) => state.loads);
  return (
    <div className="controls">
      <Part>
        <Equations />
      </Part>
      <Part>
        <Parameters />
      </Part>
      <Part>
        <Starts key={loads} />
      </Part>
      <Part>
        <Solver key={loads} />
      </Part>
      <Part>
        <Pins />
      </Part>
    </div>
  );
}

/** If the first orbit takes longer than this, the rest of the page stops waiting for it. */
const HEAD_START = 1500;

/** Whatever the first orbit does not need is loaded once that orbit has been drawn. */
function useUnderWay(): boolean {
  const solved = useStore((state) => state.revision > 0);
  useEffect(() => {
    const begin = (): void => useStore.setState({ underWay: true });
    if (solved) requestAnimationFrame(() => setTimeout(begin));
    const timer = setTimeout(begin, HEAD_START);
    return () => clearTimeout(timer);
  }, [solved]);
  return useStore((state) => state.underWay);
}

export function App(): ReactNode {
  const editing = useStore((state) => state.draft !== undefined);
  const broken = useStore((state) => state.draft?.error !== undefined);
  const spare = useStore(({ scene: { view } }) => view.present || view.embed);
  const teaching = useStore((state) => state.scene.lesson !== null);
  const sweeping = useStore((state) => state.scene.view.sweepLarge);
  const sweepTab = useStore((state) => state.scene.view.tab === "sweep");
  const underWay = useUnderWay();
  return (
    <>
      <div className="app" data-editing={editing} data-broken={broken}>
        <Part>
          <Header />
        </Part>
        <Part>{teaching && <LessonBar />}</Part>
        <main>
          <div className="stage">
            <Part>
              <Verdict />
            </Part>
            <Part>
              {sweeping ? <LargeSweep /> : <PhasePortrait />}
              {!spare && !sweeping && <Toolbar />}
            </Part>
          </div>
          {!spare && <Controls />}
          <div className="findings">
            <Part>
              {sweeping ? <PhasePortrait /> : <TimeSeries />}
              <Playback />
            </Part>
            {/* The figures change height as a slider moves, which would shift a sweep under the pointer. */}
            <Part>{spare ? <ChosenSliders /> : underWay && !sweepTab && <Figures />}</Part>
            <Part>{!spare && <Tabs />}</Part>
          </div>
        </main>
        <Notices />
        <Dialogs />
      </div>
      <Part standIn={<></>}>{underWay && <PrintSheet />}</Part>
    </>
  );
}
