import type { System } from "../model/system.ts";
import { allFinite, type March, type StopReason, type TimeSpan } from "./march.ts";
import type { AdaptiveMethod, AdaptiveStepper } from "./method.ts";

export interface Tolerances {
  relTol: number;
  /** One for all variables, or one each. */
  absTol: number | readonly number[];
  /** By default a tenth of the span. */
  largestStep?: number;
}

const SAFETY = 0.8;
const MOST_GROWTH = 5;
const MOST_SHRINKING = 0.1;
const STRETCH_TO_END = 1.1;
const SMALLEST_STEP_IN_ULPS = 16;
/** A tighter tolerance than this asks for digits that the arithmetic does not have. */
const TIGHTEST = 100 * Number.EPSILON;

const bits = new DataView(new ArrayBuffer(8));

/** The gap from |x| to the next floating-point number. */
function ulp(x: number): number {
  bits.setFloat64(0, x);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return Math.max(bits.getFloat64(0) * Number.EPSILON, Number.MIN_VALUE);
}

/** Steps under ode45's step control, whose rules are in docs/mathematics.md. */
export class AdaptiveMarch implements March {
  t: number;
  y: Float64Array;
  /** Where the last step began. */
  tBefore: number;
  yBefore: Float64Array;
  steps = 0;
  rejected = 0;
  /** Told the time and size of each rejected attempt. */
  onReject?: (t: number, h: number) => void;
  /** By variable: the size below which the error is judged as if the value were this large. */
  readonly floors: Float64Array;
  private size: number;
  private readonly stepper: AdaptiveStepper;
  private readonly error: Float64Array;
  private readonly relTol: number;
  private readonly exponent: number;
  private readonly tf: number;
  private readonly largest: number;

  constructor(
    method: AdaptiveMethod,
    system: System,
    start: ArrayLike<number>,
    span: TimeSpan,
    tol: Tolerances,
  ) {
    const { absTol } = tol;
    this.t = this.tBefore = span[0];
    this.tf = span[1];
    this.y = Float64Array.from(start);
    this.yBefore = Float64Array.from(start);
    this.error = new Float64Array(start.length);
    this.relTol = Math.max(tol.relTol, TIGHTEST);
    this.floors = this.y.map((_, i) => (typeof absTol === "number" ? absTol : absTol[i]) / this.relTol);
    this.exponent = 1 / method.estimateOrder;
    this.largest = tol.largestStep ?? 0.1 * Math.abs(this.tf - this.t);
    this.stepper = method.create(system);

    const slope = this.stepper.begin(this.t, this.y);
    const speed = Math.max(
      ...slope.map((rate, i) => Math.abs(rate) / Math.max(Math.abs(start[i]), this.floors[i])),
    );
    this.size = allFinite(slope) ? (SAFETY * this.relTol ** this.exponent) / speed : NaN;
  }

  get evaluations(): number {
    return this.stepper.evaluations;
  }

  advance(): StopReason | undefined {
    const { t, y, yBefore: next, tf, stepper, relTol } = this;
    if (t === tf) return "end";
    if (Number.isNaN(this.size)) return "not-finite";
    if (this.steps > 0) stepper.moveOn();
    const smallest = SMALLEST_STEP_IN_ULPS * ulp(t);
    let size = Math.min(this.size, this.largest);
    for (let failures = 0; ; failures++) {
      size = Math.max(size, smallest);
      const atSmallest = size === smallest;
      const last = STRETCH_TO_END * size >= Math.abs(tf - t);
      if (last) size = Math.abs(tf - t);
      const tNext = last ? tf : t + Math.sign(tf - t) * size;
      stepper.attempt(t, tNext - t, y, next, this.error);
      const error = size * this.relativeError();
      const factor = SAFETY * (relTol / error) ** this.exponent;
      if (error <= relTol) {
        this.size = failures === 0 ? size * Math.min(MOST_GROWTH, factor) : size;
        this.tBefore = t;
        this.yBefore = y;
        this.t = tNext;
        this.y = next;
        this.steps++;
        return undefined;
      }
      this.rejected++;
      this.onReject?.(t, size);
      if (atSmallest || size <= smallest) return "step-underflow";
      size *= failures === 0 ? Math.max(MOST_SHRINKING, factor) : 0.5;
    }
  }

  /** The state a fraction `s` of the way through the last step. */
  interpolate(s: number, out: Float64Array): void {
    this.stepper.interpolate(s, this.t - this.tBefore, this.yBefore, out);
  }

  /** Of the attempt that now stands in `yBefore`. A value that is not finite is an infinite error. */
  private relativeError(): number {
    const { y, yBefore: next, error, floors } = this;
    let worst = 0;
    for (let i = 0; i < y.length; i++) {
      const size = Math.max(Math.abs(y[i]), Math.abs(next[i]), floors[i]);
      const ratio = Math.abs(error[i]) / size;
      if (!(size < Infinity && ratio < Infinity)) return Infinity;
      if (ratio > worst) worst = ratio;
    }
    return worst;
  }
}
