import { writeOrbits } from "../formats/orbit-table.ts";
import { computeErrors, computeOneStep, computeSteps, computeWork } from "../run/accuracy.ts";
import { computeBlame } from "../run/blame.ts";
import { computeDrift, computeLevels } from "../run/conserved.ts";
import { computeEquilibria } from "../run/equilibria.ts";
import { computeLandmarks, computeStory } from "../run/fates.ts";
import { computeBasins, computeCycles, computeNullclines, computeSeparatrices } from "../run/structure.ts";
import { computeFit, computeMisfit } from "../run/fitting.ts";
import { computeTable } from "../run/table.ts";
import { computeTruth } from "../run/truth.ts";
import { serve } from "./serve.ts";

const tasks = {
  equilibria: computeEquilibria,
  nullclines: computeNullclines,
  separatrices: computeSeparatrices,
  story: computeStory,
  landmarks: computeLandmarks,
  cycles: computeCycles,
  basins: computeBasins,
  truth: computeTruth,
  blame: computeBlame,
  errors: computeErrors,
  work: computeWork,
  steps: computeSteps,
  oneStep: computeOneStep,
  drift: computeDrift,
  levels: computeLevels,
  table: computeTable,
  orbitTable: writeOrbits,
  misfit: computeMisfit,
  fit: computeFit,
};
export type AnalysisTasks = typeof tasks;
serve(tasks);
