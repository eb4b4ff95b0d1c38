import type { Curve } from "../../run/traces.ts";
import type { Frame } from "../frame.ts";
import type { Labels } from "../labels.ts";
import { clipCurve, stations, tracePieces } from "../polyline.ts";
import { SHAPES } from "../shapes.ts";
import type { Group, Sheet } from "../surface.ts";
import type { EquilibriumMark } from "./picture.ts";

/** More labels than this would hide the picture. The list beside it names them all. */
const MOST_LABELLED = 7;

export function drawContinua({ pen, labels }: Sheet, frame: Frame, continua: Curve[]): void {
  const pieces = continua.flatMap((curve) => clipCurve(frame, curve));
  pen.stroke({ colour: "ink", width: 6, opacity: 0.4 }, (path) => tracePieces(path, pieces));
  const places = stations(pieces, 40, 50, 20).map(({ point }) => point);
  labels.place("equilibria", "ink", places, frame);
}

export function drawMarkers(group: Group, frame: Frame, marks: EquilibriumMark[], labels: Labels): void {
  const visible = marks.filter(({ point }) => frame.contains(frame.toPixels(point)));
  const markers = group
    .selectAll<SVGGElement, EquilibriumMark>("g")
    .data(visible)
    .join((enter) => {
      const marker = enter.append("g");
      marker.append("path").attr("class", "outline");
      marker.append("path").attr("class", "inner");
      return marker;
    })
    .attr("class", ({ kind }) => (SHAPES[kind].filled ? "marker filled" : "marker"))
    .attr("data-kind", ({ kind }) => kind)
    .attr("transform", ({ point }) => `translate(${frame.toPixels(point)})`);
  markers.select(".outline").attr("d", ({ kind }) => SHAPES[kind].outline);
  markers.select(".inner").attr("d", ({ kind }) => SHAPES[kind].inner);
  for (const { point } of visible) labels.avoid(frame.toPixels(point), 8);
  if (visible.length > MOST_LABELLED) return;
  // Equilibria that fall on one spot of a projection share it, and only the first is named.
  const spots = new Set<string>();
  for (const { point, label } of visible) {
    const at = frame.toPixels(point);
    const spot = at.map(Math.round).join();
    if (!spots.has(spot)) labels.place(label, "ink", [at], frame, 11);
    spots.add(spot);
  }
}
