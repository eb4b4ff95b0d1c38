import { computeMap, computePeaks, computeSweep } from "../run/sweep.ts";
import { serve } from "./serve.ts";

const tasks = { sweep: computeSweep, peaks: computePeaks, map: computeMap };
export type SweepTasks = typeof tasks;
serve(tasks);
