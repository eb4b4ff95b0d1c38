import type { FixedMethod } from "./method.ts";

/** Forward Euler: y + h·f(t, y). */
export const euler: FixedMethod = {
  label: "Euler",
  order: 1,
  slopesPerStep: 1,
  adaptive: false,
  create({ dimension, rates, parameters }) {
    const slope = new Float64Array(dimension);
    return {
      evaluations: 0,
      step(t, h, y, next) {
        rates(t, y, parameters, slope);
        this.evaluations++;
        for (let i = 0; i < dimension; i++) next[i] = y[i] + h * slope[i];
        return true;
      },
    };
  },
};
