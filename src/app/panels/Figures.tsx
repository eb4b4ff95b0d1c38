import { useState, type ReactNode } from "react";
import type { Course } from "../../analysis/landmarks.ts";
import { formatNumber } from "../../model/numbers.ts";
import type { Landmarks } from "../../run/fates.ts";
import { variableNames } from "../../scene/scene.ts";
import { Name } from "../controls/Name.tsx";
import { staleness, useResult, useSceneFor } from "../state/store.ts";
import { landmarkSentences, storySentences } from "./figure-words.ts";

function LapTable({ lap, names }: { lap: Course[]; names: string[] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          {["over a cycle", "least", "greatest", "mean"].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lap.map(({ least, greatest, mean }, i) => (
          <tr key={names[i]}>
            <th scope="row">
              <Name name={names[i]} colour={`variable-${i}`} />
            </th>
            <td>{formatNumber(least.value)}</td>
            <td>{formatNumber(greatest.value)}</td>
            <td>
              {formatNumber(
                Math.abs(mean) < 1e-7 * (greatest.value - least.value) && least.value < 0 ? 0 : mean,
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function TurnTable({
  landmarks,
  names,
  end,
}: {
  landmarks: Landmarks;
  names: string[];
  end: number;
}): ReactNode {
  const events = landmarks.courses
    .flatMap(({ turns, zeroAt }, i) => [
      ...turns.map(({ time, value, peak }) => ({ i, time, value, what: peak ? "peak" : "trough" })),
      ...(zeroAt === undefined ? [] : [{ i, time: zeroAt, value: 0, what: "first zero" }]),
    ])
    .sort((a, b) => a.time - b.time);
  return (
    <div className="scroller" tabIndex={0} role="group" aria-label="Peaks and troughs of the true orbit">
      {events.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>t</th>
              <th>on the true orbit</th>
              <th>value</th>
            </tr>
          </thead>
          <tbody>
            {events.map(({ i, time, value, what }, row) => (
              <tr key={row}>
                <td>{formatNumber(time, 5)}</td>
                <td>
                  <Name name={names[i]} colour={`variable-${i}`} /> {what}
                </td>
                <td>{formatNumber(value, 5)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {events.length === 0 && <p>The true orbit has none in this time span.</p>}
      {landmarks.cut && <p className="aside">Later ones are left out.</p>}
      {landmarks.until !== end && (
        <p className="aside">It could be followed until t = {formatNumber(landmarks.until)}.</p>
      )}
    </div>
  );
}

/** The selected orbit in figures, all from accurate runs. */
export default function Figures(): ReactNode {
  const scene = useSceneFor(({ model, preset, time }) => [model, preset, time]);
  const [story, landmarks] = [useResult("story"), useResult("landmarks")];
  const [open, setOpen] = useState(false);
  const names = variableNames(scene);
  if (!story) return null;
  const sentences = [
    ...storySentences(scene, story.value),
    ...(landmarks ? landmarkSentences(scene, landmarks.value) : []),
  ];
  return (
    <div className="figures" data-stale={staleness(story.current ? landmarks : story)}>
      {story.value.lap && <LapTable lap={story.value.lap} names={names} />}
      {sentences.length > 0 && <p>{sentences.join(" ")}</p>}
      <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Peaks and troughs</summary>
        {open && landmarks && (
          <TurnTable landmarks={landmarks.value} names={names} end={landmarks.request.time[1]} />
        )}
      </details>
    </div>
  );
}
