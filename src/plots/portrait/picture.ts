import type { EquilibriumKind } from "../../analysis/equilibria/classify.ts";
import type { Curve } from "../../run/traces.ts";
import type { PlotAxis, Point } from "../frame.ts";

export interface StartMark {
  index: number;
  point: Point;
  label: string;
  selected: boolean;
}

export interface EquilibriumMark {
  point: Point;
  kind: EquilibriumKind;
  label: string;
}

export interface OrbitMark {
  curve: Curve;
  selected: boolean;
}

/** All that the portrait shows. Points are in the axes' values. */
export interface PortraitPicture {
  axes: PlotAxis[];
  /** The column of an orbit's curve that each axis shows. */
  columns: number[];
  /** Changes when the orbits are newly computed. */
  revision: number;
  orbits: OrbitMark[];
  starts: StartMark[];
  /** Rows of u, v, du/dt, dv/dt. */
  field?: Float64Array;
  equilibria: EquilibriumMark[];
  /** Lines of equilibria, as curves of two columns. */
  continua: Curve[];
}
