import { computeField } from "../run/field.ts";
import { computeTraces } from "../run/traces.ts";
import { serve } from "./serve.ts";

const tasks = { orbits: computeTraces, field: computeField };
export type OrbitTasks = typeof tasks;
serve(tasks);
