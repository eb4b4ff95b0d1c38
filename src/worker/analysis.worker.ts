import { computeEquilibria } from "../run/equilibria.ts";
import { computeLandmarks, computeStory } from "../run/fates.ts";
import { computeBasins, computeCycles, computeNullclines, computeSeparatrices } from "../run/structure.ts";
import { serve } from "./serve.ts";

const tasks = {
  equilibria: computeEquilibria,
  nullclines: computeNullclines,
  separatrices: computeSeparatrices,
  story: computeStory,
  landmarks: computeLandmarks,
  cycles: computeCycles,
  basins: computeBasins,
};
export type AnalysisTasks = typeof tasks;
serve(tasks);
