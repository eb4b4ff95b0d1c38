import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { readObservations, readScene, solve } from "../dist/lib/index.js";
import { medianTimes } from "./timing.js";

const list = (count, item, joint) => Array.from({ length: count }, (_, i) => item(i)).join(joint);
let serial = 0;

/** Each takes a size, 1 or 10, and returns a job. */
const JOBS = {
  steps(size) {
    const scene = readScene(`#preset=fox-rabbit&method=euler&step=${50 / (1e5 * size)}&v=1`);
    return () => solve(scene);
  },
  starts(size) {
    const scene = readScene(
      `#preset=fox-rabbit&relTol=1e-6&start=${list(50 * size, (i) => `${60 + (i % 50)},100`, ";")}&v=1`,
    );
    return () => solve(scene);
  },
  text(size) {
    const text = `x' = -x${list(350 * size, (i) => ` + sin(x/${i + 1})`, "").replaceAll(" ", "")}`;
    // A text that was read before would come from the cache.
    return () => solve(readScene(`${text} # ${serial++}`), { method: "euler", step: 10 });
  },
  "data rows"(size) {
    const text = `t,x,y\n${list(1e4 * size, (i) => `${i},${Math.sin(i).toFixed(5)},${Math.cos(i).toFixed(5)}`, "\n")}`;
    return () => readObservations(text);
  },
};

/** The bytes that one result holds on to, measured in a process of its own. */
function retained(name, size) {
  const script = fileURLToPath(import.meta.url);
  return Number(execFileSync(process.execPath, ["--expose-gc", script, name, size], { encoding: "utf8" }));
}

export function* scaling() {
  for (const [name, make] of Object.entries(JOBS)) {
    const [small, large] = medianTimes([make(1), make(10)], { rounds: 9, atLeast: 100 });
    const [time, memory] = [large / small, retained(name, 10) / retained(name, 1)];
    yield {
      what: `ten times the ${name}`,
      figure: `time ${time.toFixed(1)}×, memory ${memory.toFixed(1)}×`,
      goal: "12× or less",
      met: time <= 12 && memory > 0 && memory <= 12,
    };
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const job = JOBS[process.argv[2]](Number(process.argv[3]));
  const used = async () => {
    for (let round = 0; round < 3; round++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      globalThis.gc();
    }
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const results = Array.from({ length: 2 }, job);
  const before = await used();
  results.push(...Array.from({ length: 8 }, job));
  console.log(String(((await used()) - before) / (results.length - 2)));
}
