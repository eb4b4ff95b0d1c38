// The library's face. Every name exported here is a promise kept for good.
export type { Equilibrium } from "./analysis/equilibria/classify.ts";
export type { Fate } from "./analysis/fates/fate.ts";
export type { Bifurcation } from "./analysis/sweep/branches.ts";
export { readScene, writeScene } from "./formats/scene-text.ts";
export { readObservations } from "./formats/observations/read.ts";
export { InputError } from "./limits/input-error.ts";
export { fit, type Observations } from "./run/fitting.ts";
export { findBifurcations, findEquilibria, findFates, solve } from "./run/library.ts";
export type { Orbit } from "./run/orbits.ts";
export type { Scene } from "./scene/scene.ts";
