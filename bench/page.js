import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { dragSlider, moveOften, watchOrbits } from "./in-page.js";
import { onPage } from "./site.js";
import { quantile } from "./timing.js";

const list = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join(";");
const STARTS = list(100, (i) => `${20 + 9 * (i % 10)},${20 + 9 * Math.floor(i / 10)}`);
/** The model can come near these observations but not match them, so a fit uses its whole budget. */
const DATA = `,fox,rabbit;${list(50, (i) => `${i},${Math.round(60 + 30 * Math.sin(0.45 * i))},${Math.round(60 + 30 * Math.cos(0.45 * i))}`)}`;
const DEATHS = { name: "d", from: 0.3, to: 0.9 };

const DRAGS = [
  { what: "fox-rabbit", keys: "preset=fox-rabbit", slider: DEATHS, goal: 0.9 },
  { what: "two-prey", keys: "preset=two-prey", slider: DEATHS, goal: 0.9 },
  {
    what: "carrying-capacity",
    keys: "preset=carrying-capacity",
    slider: { name: "K", from: 6000, to: 14_000 },
    goal: 0.9,
  },
  { what: "100 starts", keys: `preset=fox-rabbit&start=${STARTS}`, slider: DEATHS, goal: 0.5 },
  {
    what: "a sweep running",
    keys: "preset=fox-rabbit&tab=sweep&sweep=b",
    slider: DEATHS,
    goal: 0.5,
    busy: true,
  },
  {
    what: "a map running",
    keys: "preset=fox-rabbit&tab=sweep&sweep=b,c",
    slider: DEATHS,
    goal: 0.5,
    busy: true,
  },
  {
    what: "a fit running",
    keys: `preset=fox-rabbit&data=${DATA}&tab=data`,
    slider: DEATHS,
    goal: 0.5,
    busy: true,
    press: "Fit",
  },
];

export async function* drag() {
  for (const { what, keys, slider, goal, busy, press } of DRAGS) {
    const runs = await onPage(
      `#${keys}&v=1`,
      async (page) => {
        await page.waitForTimeout(2000);
        const all = [];
        for (let run = 0; run < 3; run++) {
          all.push(await page.evaluate(dragSlider, { ...slider, press, milliseconds: 2500 }));
        }
        return all;
      },
      (page) => page.addInitScript(watchOrbits),
    );
    if (busy && runs.some((run) => run.busy < 10))
      throw new Error(`Nothing was running in the background for "${what}".`);
    const share = quantile(
      runs.map((run) => run.share),
      0.5,
    );
    const delay = Math.round(
      quantile(
        runs.flatMap((run) => run.delays),
        0.95,
      ),
    );
    yield {
      what: `frames with a new orbit, ${what}`,
      figure: `${(100 * share).toFixed(0)}%`,
      goal: `${100 * goal}% or more`,
      met: share >= goal,
    };
    if (goal > 0.5)
      yield {
        what: `input to orbit, 95th percentile, ${what}`,
        figure: `${delay} frames`,
        goal: "2 or fewer",
        met: delay <= 2,
      };
  }
}

/** Every script that the page or a worker asks for until the first orbit is drawn. Later requests are held back to see. */
export async function* firstOrbit() {
  const files = new Set();
  await onPage(
    "",
    () => {},
    (page) =>
      page.context().route("**/*.js", async (route) => {
        if ((await page.locator("[data-orbit-revision]").count()) > 0) return;
        files.add(new URL(route.request().url()).pathname);
        await route.continue();
      }),
  );
  if (![...files].some((file) => file.includes("orbits.worker")))
    throw new Error("The worker's script was not seen.");
  const size =
    [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/app${file}`)).length, 0) / 1000;
  yield {
    what: `JavaScript for the first orbit, gzipped (${files.size} files)`,
    figure: `${size.toFixed(1)} kB`,
    goal: "170 kB or less",
    met: size <= 170,
  };
}

/** The bytes in a heap snapshot, but for compiled code, which grows for as long as the engine keeps optimising. */
async function dataOnHeap(session) {
  const chunks = [];
  const collect = ({ chunk }) => chunks.push(chunk);
  session.on("HeapProfiler.addHeapSnapshotChunk", collect);
  await session.send("HeapProfiler.takeHeapSnapshot");
  session.off("HeapProfiler.addHeapSnapshotChunk", collect);
  const { snapshot, nodes } = JSON.parse(chunks.join(""));
  const [fields, [types]] = [snapshot.meta.node_fields, snapshot.meta.node_types];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (types[nodes[at + fields.indexOf("type")]] !== "code")
      bytes += nodes[at + fields.indexOf("self_size")];
  return bytes;
}

/** The first 5,000 moves fill the undo history. */
export async function* heap() {
  const [before, after] = await onPage("#preset=fox-rabbit", async (page) => {
    const session = await page.context().newCDPSession(page);
    const sizes = [];
    for (const count of [5000, 10_000]) {
      await page.evaluate(moveOften, { name: "d", count });
      await page.waitForTimeout(1500);
      sizes.push((await dataOnHeap(session)) / 1e6);
    }
    return sizes;
  });
  yield {
    what: "the page's heap, before and after 10,000 moves",
    figure: `${before.toFixed(2)} → ${after.toFixed(2)} MB`,
    goal: "no growth (within 1%)",
    met: after <= 1.01 * before,
  };
}
