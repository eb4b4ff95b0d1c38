import type { ReactNode } from "react";
import type { Complex } from "../../analysis/eigenvalues.ts";
import type { Continuum } from "../../analysis/equilibria/continuum.ts";
import { readModel } from "../../model/model.ts";
import { formatNumber, formatState } from "../../model/numbers.ts";
import { Marker } from "../controls/Marker.tsx";
import { Name } from "../controls/Name.tsx";
import { Section } from "../controls/Section.tsx";
import { useResult, useStore } from "../state/store.ts";

const MOST_ROWS = 200;

/** A conjugate pair is written once, with ±. */
export function eigenvalueTexts(values: Complex[]): string[] {
  return values
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) =>
      im === 0
        ? formatNumber(re, 3)
        : `${re === 0 ? "" : `${formatNumber(re, 3)} `}± ${formatNumber(im, 3)}i`,
    );
}

function describeContinuum({ dimension, curves: [curve] }: Continuum): string {
  const [first, last] = [formatState(curve[0], 3), formatState(curve[curve.length - 1], 3)];
  if (dimension > 1)
    return `A whole ${dimension === 2 ? "surface" : "region"} of equilibria, through ${first}.`;
  return first === last
    ? `A whole ring of equilibria, through ${first}.`
    : `A whole line of equilibria, from ${first} to ${last}.`;
}

export function Equilibria(): ReactNode {
  const model = readModel(useStore((state) => state.scene.model));
  const result = useResult("equilibria");
  if (!model.autonomous) {
    return (
      <Section title="Equilibria">
        <p className="aside">
          The rates depend on t, so the field keeps changing and no equilibria are listed.
        </p>
      </Section>
    );
  }
  if (!result) return <Section title="Equilibria">{null}</Section>;
  const { points, continua, thorough } = result.value;
  const names = model.variables.map(({ name }) => name);
  const region = result.request.region.map(
    ([lo, hi], i) => `${formatNumber(lo)} ≤ ${names[i]} ≤ ${formatNumber(hi)}`,
  );
  return (
    <Section title="Equilibria">
      <div data-stale={!result.current}>
        {points.length > 0 && (
          <table className="equilibria" aria-label="Equilibria">
            <thead>
              <tr>
                <th>kind</th>
                <th>
                  {names.map((name, i) => (
                    <span key={name}>
                      {i > 0 && ", "}
                      <Name name={name} colour={`variable-${i}`} />
                    </span>
                  ))}
                </th>
                <th>eigenvalues</th>
              </tr>
            </thead>
            <tbody>
              {points.slice(0, MOST_ROWS).map(({ kind, state, eigenvalues }, row) => (
                <tr key={row}>
                  <td>
                    <Marker kind={kind} /> {kind}
                  </td>
                  <td>{formatState(state).slice(1, -1)}</td>
                  <td>
                    {eigenvalueTexts(eigenvalues)
                      .map((text) => text.replaceAll(" ", "\u00a0"))
                      .join(", ")}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {points.length > MOST_ROWS && <p>There are {points.length - MOST_ROWS} more.</p>}
        {continua.map((continuum, i) => (
          <p key={i}>{describeContinuum(continuum)}</p>
        ))}
        {points.length + continua.length === 0 && <p>None were found.</p>}
        <p className="aside">
          Sought where {region.join(", ")}. Zoom out to look further.
          {!thorough && " Parts of this region were only sampled, so there may be more."}
        </p>
      </div>
    </Section>
  );
}
