export interface Fate {
  kind: "closed" | "limit cycle" | "equilibrium" | "unbounded" | "undecided";
  /** Of a closed orbit or a limit cycle. */
  period?: number;
  /** Of an equilibrium. */
  state?: number[];
}

export interface CycleFate {
  kind: "closed" | "limit cycle";
  period: number;
  /** A state on the cycle. */
  through: number[];
  /** Whether the start is off the cycle, and only draws near it. */
  approached: boolean;
  attracts: boolean;
}

/** A fate with what the page needs to put it into words and draw it. */
export type FullFate =
  | CycleFate
  | { kind: "equilibrium"; state: number[]; way: "stays" | "spirals" | "settles" }
  | { kind: "unbounded"; variable: number; blowsUpAt?: number; falls?: boolean }
  | { kind: "undecided"; why: "depends on time" | "undefined" | "separatrix" | "no pattern" };

/** The least and the greatest value of each entry, over the vectors seen. */
export class Spread {
  readonly lo: Float64Array;
  readonly hi: Float64Array;

  constructor(first: Float64Array) {
    this.lo = first.slice();
    this.hi = first.slice();
  }

  add(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < this.lo[i]) this.lo[i] = values[i];
      if (values[i] > this.hi[i]) this.hi[i] = values[i];
    }
  }

  widths(): Float64Array {
    return this.hi.map((hi, i) => hi - this.lo[i]);
  }

  /** The greatest absolute value of each entry. */
  sizes(): Float64Array {
    return this.hi.map((hi, i) => Math.max(hi, -this.lo[i]));
  }
}

export function indexOfLargest(values: Float64Array): number {
  const sizes = values.map(Math.abs);
  return Math.max(0, sizes.indexOf(Math.max(...sizes)));
}
