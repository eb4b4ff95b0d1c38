// The constants of ode45's step control, whose rules are in docs/mathematics.md.
export const SAFETY = 0.8;
export const MOST_GROWTH = 5;
export const MOST_SHRINKING = 0.1;
export const STRETCH_TO_END = 1.1;
export const SMALLEST_STEP_IN_ULPS = 16;
