import { expose, transfer } from "comlink";

/** The functions that a worker offers, by name. */
export type Tasks = Record<string, (request: never, report: Reporter) => unknown>;

/** Most reports are dropped, so a result so far is made only when it is asked for. */
type Reporter = (progress: unknown, soFar?: () => unknown) => void;

export interface Service {
  ready(): void;
  run(name: string, request: unknown): unknown;
}

function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === "object" && value !== null)
    for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}

const REPORT_EVERY = 100;
let reported = -Infinity;

function report(progress: unknown, soFar?: () => unknown): void {
  if (performance.now() - reported < REPORT_EVERY) return;
  postMessage({ progress, soFar: soFar?.() });
  reported = performance.now();
}

/** Answers a lane's requests. Typed arrays in a result are handed over, not copied. */
export function serve(tasks: Tasks): void {
  const service: Service = {
    ready() {},
    async run(name, request) {
      const result = { value: await tasks[name](request as never, report) };
      return transfer(result, [...buffersIn(result)]);
    },
  };
  expose(service);
}
