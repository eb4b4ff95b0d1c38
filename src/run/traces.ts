import { neverNegative } from "../analysis/populations.ts";
import { compile } from "../model/compile.ts";
import { memoByObject, memoRecent } from "../model/memo.ts";
import type { Model } from "../model/model.ts";
import { byName, variableNames, type Dynamics, type NamedValue } from "../scene/scene.ts";
import { pointsPerStep, type Outcome } from "../solvers/driver.ts";
import { Recording } from "../solvers/recording.ts";
import { extentsOf, union, type Extent } from "./extent.ts";
import { mapOrbits } from "./orbits.ts";
import { setUp, startStates } from "./setup.ts";
import { stopMessage } from "./stop-message.ts";
import { thin, type Slack } from "./thinning.ts";

/** What the plots need of an orbit's points. */
export interface Detail {
  /** The helpers that stand on an axis. */
  helpers: string[];
  /** About how wide each zoomed axis is. */
  spans: NamedValue[];
  log: boolean;
  /** Whether to follow each orbit backward in time as well, for as long as forward. */
  backward?: boolean;
}

/** Points in rows of `width` numbers: time, the variables, then the helpers that were asked for. */
export interface Curve {
  rows: Float64Array;
  width: number;
}

/** An orbit, thinned for drawing. */
export interface Trace extends Curve, Outcome {
  /** How many points the solver gave. */
  points: number;
  extents: Extent[];
  message?: string;
  /** The first negative value of a variable that the equations keep from going negative. */
  negative?: { variable: number; time: number };
}

export interface Traces {
  /** The name of each column. */
  columns: string[];
  traces: Trace[];
  /** By start, if they were asked for. */
  pasts: Curve[];
  /** By variable: whether the equations keep it from going negative. */
  populations: boolean[];
}

/** A plot is at most this many times as wide as the error that thinning may add. */
const RESOLUTION = 4000;
const POINTS_IN_ALL = 200_000;

const compiledHelpers = memoByObject(({ graph, lowering }: Model) =>
  memoRecent(8, (names) =>
    compile(
      graph,
      names.split(",").map((name) => lowering.values.get(name) ?? graph.zero),
    ),
  ),
);

/** Prepares recordings of one scene for drawing. */
export class Thinner {
  readonly columns: string[];

  constructor(
    private readonly dynamics: Dynamics,
    private readonly detail: Detail,
    private readonly curves: number,
  ) {
    this.columns = ["t", ...variableNames(dynamics), ...detail.helpers];
  }

  /** A curve that may run far out of the picture is thinned to the size of the orbits `beside` it. */
  curve(
    recording: Recording,
    { stop }: Pick<Outcome, "stop">,
    beside?: { extents: Extent[] }[],
  ): Curve & { extents: Extent[] } {
    const full = this.withHelpers(recording);
    const extents = extentsOf(full, stop);
    const slacks = extents.map((own, column): Slack => {
      const { least, greatest } = beside ? union(beside.map((orbit) => orbit.extents[column])) : own;
      const span = byName(this.detail.spans, this.columns[column])?.value ?? Infinity;
      const absolute = Math.max(Math.min(greatest - least, span) / RESOLUTION, 1e-14 * Math.abs(greatest));
      return { absolute, relative: this.detail.log ? 4 / RESOLUTION : Infinity };
    });
    return { rows: thin(full, slacks, Math.ceil(POINTS_IN_ALL / this.curves)), width: full.width, extents };
  }

  private withHelpers(recording: Recording): Recording {
    const { helpers } = this.detail;
    if (helpers.length === 0) return recording;
    const { model, system } = setUp(this.dynamics);
    const evaluate = compiledHelpers(model)(helpers.join());
    const row = new Float64Array(system.dimension + helpers.length);
    const extra = row.subarray(system.dimension);
    const widened = new Recording();
    widened.reset(row.length);
    for (let i = 0; i < recording.count; i++) {
      row.set(recording.state(i));
      evaluate(recording.time(i), row, system.parameters, extra);
      widened.add(recording.time(i), row);
    }
    return widened;
  }
}

function firstNegative({ rows, width, count }: Recording, suspects: number[]): Trace["negative"] {
  for (let row = 0; row < count && suspects.length > 0; row++) {
    for (const variable of suspects)
      if (rows[row * width + 1 + variable] < 0) return { variable, time: rows[row * width] };
  }
  return undefined;
}

export function pastOf([t0, tf]: Dynamics["time"]): Dynamics["time"] {
  return [t0, t0 - (tf - t0)];
}

export function computeTraces({ dynamics, detail }: { dynamics: Dynamics; detail: Detail }): Traces {
  const { model, system } = setUp(dynamics);
  const starts = startStates(dynamics);
  const names = variableNames(dynamics);
  const populations = neverNegative(model, system.parameters, starts, dynamics.time);
  const thinner = new Thinner(dynamics, detail, starts.length);
  const traces = mapOrbits(
    dynamics,
    (recording, outcome): Trace => {
      const curve = thinner.curve(recording, outcome);
      const suspect = (i: number): boolean =>
        populations[i] && (curve.extents[i + 1].least < 0 || outcome.stop !== "end");
      return {
        ...curve,
        ...outcome,
        points: 1 + outcome.stats.steps * pointsPerStep(dynamics.solver),
        message: stopMessage(recording, outcome.stop, names),
        negative: firstNegative(recording, [...names.keys()].filter(suspect)),
      };
    },
    { smooth: true },
  );
  const pasts = detail.backward
    ? mapOrbits(
        { ...dynamics, time: pastOf(dynamics.time) },
        (recording, outcome) => thinner.curve(recording, outcome, traces),
        {
          smooth: true,
          budget: (start) => 4 * traces[start].stats.steps + 2000,
        },
      )
    : [];
  return { columns: thinner.columns, traces, pasts, populations };
}
