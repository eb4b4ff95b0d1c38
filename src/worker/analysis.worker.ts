import { computeEquilibria } from "../run/equilibria.ts";
import { serve } from "./serve.ts";

const tasks = { equilibria: computeEquilibria };
export type AnalysisTasks = typeof tasks;
serve(tasks);
