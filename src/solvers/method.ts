import type { System } from "../model/system.ts";

/** Takes one step of size `h` from `y` into `next`. */
export interface FixedStepper {
  /** How often the rates have been evaluated. */
  evaluations: number;
  /** Returns false if an implicit equation could not be solved. */
  step(t: number, h: number, y: Float64Array, next: Float64Array): boolean;
}

export interface AdaptiveStepper {
  evaluations: number;
  /** Returns the rates at the start. */
  begin(t: number, y: Float64Array): Float64Array;
  /** Tries a step from `y` into `next`, and writes each variable's estimated error per unit of `h` into `error`. */
  attempt(t: number, h: number, y: Float64Array, next: Float64Array, error: Float64Array): void;
  /** The state a fraction `s` of the way through the last attempt, which began at `y`. */
  interpolate(s: number, h: number, y: Float64Array, out: Float64Array): void;
  /** The next attempt starts where the last one ended. */
  moveOn(): void;
}

interface Described {
  label: string;
  /** The error at a fixed time falls as the step to this power. */
  order: number;
  /** How many newly evaluated slopes a finished step is made from. */
  slopesPerStep: number;
}

export interface FixedMethod extends Described {
  adaptive: false;
  create(system: System): FixedStepper;
}

export interface AdaptiveMethod extends Described {
  adaptive: true;
  /** The error estimate falls as the step to this power. */
  estimateOrder: number;
  pointsPerStep: number;
  create(system: System): AdaptiveStepper;
}

export type Method = FixedMethod | AdaptiveMethod;
