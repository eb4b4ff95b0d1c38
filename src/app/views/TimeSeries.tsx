import { useMemo, useState, type ReactNode } from "react";
import { formatNumber } from "../../model/numbers.ts";
import { Chart } from "../../plots/chart.ts";
import { valuesAt } from "../../run/curves.ts";
import { variableNames } from "../../scene/scene.ts";
import { sameData } from "../../scene/settle.ts";
import { Name } from "../controls/Name.tsx";
import { Section } from "../controls/Section.tsx";
import { hover, useCursorTime } from "../state/cursor.ts";
import { useResult, useScene, useStore } from "../state/store.ts";
import { seriesPicture, seriesRange } from "./series-picture.ts";
import { usePlot } from "./use-plot.ts";

const create = (element: HTMLElement): Chart => new Chart(element, { onHover: hover });

function Readout(): ReactNode {
  const scene = useScene();
  const time = useCursorTime();
  const trace = useResult("orbits")?.value.traces[scene.view.selected];
  const values = trace && time !== undefined ? valuesAt(trace, time) : undefined;
  return (
    <p className="values">
      {values && <span>t = {formatNumber(values[0])}</span>}
      {values &&
        variableNames(scene).map((name, i) => (
          <span key={name}>
            <Name name={name} colour={`variable-${i}`} /> {formatNumber(values[i + 1])}
          </span>
        ))}
    </p>
  );
}

export function TimeSeries(): ReactNode {
  const state = useStore();
  // The scale holds still during a drag, and fits again after it.
  const fitted = seriesRange(state);
  const [range, setRange] = useState(fitted);
  if ((!state.dragging || !range) && !sameData(range, fitted)) setRange(fitted);
  const picture = useMemo(() => seriesPicture(state, range), [state, range]);
  const element = usePlot(create, picture, useCursorTime());
  return (
    <Section title="Over time" actions={<Readout />}>
      <div
        ref={element}
        className="plot series"
        role="img"
        aria-label="Time series"
        data-stale={!picture || !state.results.orbits?.current}
      />
    </Section>
  );
}
