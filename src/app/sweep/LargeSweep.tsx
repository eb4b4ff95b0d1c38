import type { ReactNode } from "react";
import { useStore } from "../state/store.ts";
import { SweepChoice } from "./SweepChoice.tsx";
import { obstacle, SweepPlot } from "./SweepPlot.tsx";

/** The sweep in the portrait's place. */
export default function LargeSweep(): ReactNode {
  const why = useStore(obstacle);
  const spare = useStore(({ scene: { view } }) => view.present || view.embed);
  return (
    <>
      {why ? <p className="aside sweep">{why}</p> : <SweepPlot />}
      {!spare && <SweepChoice />}
    </>
  );
}
