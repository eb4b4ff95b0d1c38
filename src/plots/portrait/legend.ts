import type { LegendEntry } from "../figure.ts";
import { NULLCLINE_DASHES } from "./nullclines.ts";
import type { PortraitPicture } from "./picture.ts";

/** A key to each kind of line and marker that the picture holds. */
export function portraitLegend(picture: PortraitPicture): LegendEntry[] {
  const { orbits, truth, nullclines, pins, cycles, separatrices, levels, equilibria } = picture;
  const line = (drawn: boolean, text: string, symbol: LegendEntry["symbol"]): LegendEntry[] =>
    drawn ? [{ text, symbol }] : [];
  return [
    ...line(orbits.length > 0, "orbit", { colour: "ink", width: 1.9 }),
    ...line(orbits.length > 1, "other starts", { colour: "orbit", width: 1.3 }),
    ...line(truth.length > 0, "true orbit", { colour: "truth", width: 8, opacity: 0.3 }),
    ...nullclines
      .toSorted((a, b) => a.variable - b.variable)
      .map(({ label, variable }, i) => ({
        text: label,
        symbol: { colour: `variable-${variable}`, width: 1.5, dash: NULLCLINE_DASHES[i] },
      })),
    ...pins.map(({ label, dash }) => ({ text: label, symbol: { colour: "muted", width: 1.4, dash } })),
    ...line(
      cycles.all.some(({ stable }) => stable),
      "limit cycle",
      { colour: "cycle", width: 4.5 },
    ),
    ...line(
      cycles.all.some(({ stable }) => !stable),
      "unstable cycle",
      { colour: "cycle", width: 2.5, dash: [9, 6] },
    ),
    ...line(separatrices.length > 0, "separatrix", { colour: "separatrix", width: 2 }),
    ...line(levels.length > 0, "level of the conserved quantity", { colour: "truth", width: 1 }),
    ...[...new Set(equilibria.map(({ kind }) => kind))].map((kind) => ({ text: kind, symbol: kind })),
  ];
}
