import { computeField } from "../run/field.ts";
import { computeReadout } from "../run/readout.ts";
import { computeTraces } from "../run/traces.ts";
import { serve } from "./serve.ts";

const tasks = { orbits: computeTraces, field: computeField, readout: computeReadout };
export type OrbitTasks = typeof tasks;
serve(tasks);
