import type { Region } from "./equilibria/root-problem.ts";

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/** Evenly spread numbers in (0, 1): Halton's sequence. */
export function halton(index: number, axis: number): number {
  const base = PRIMES[axis];
  let value = 0;
  for (let rest = index + 1, unit = 1 / base; rest > 0; rest = Math.floor(rest / base), unit /= base) {
    value += (rest % base) * unit;
  }
  return value;
}

/**
 * Guesses for Newton's method, for where the box search cannot finish. They cover the region, and each face on which
 * some variables are zero, since populations have an equilibrium for each set of survivors.
 */
export function* seeds(region: Region, count: number): Generator<Float64Array> {
  const faces = 2 ** region.length;
  for (let k = 0; k < Math.max(count, faces) + count; k++) {
    const zeros = k < count ? 0 : k % faces;
    yield Float64Array.from(region, ([lo, hi], i) =>
      (zeros >> i) & 1 && lo <= 0 && hi >= 0 ? 0 : lo + (hi - lo) * halton(k, i),
    );
  }
}
