// Measures the production build. Name parts to run only those: npm run bench -- solver drag
import { cpus } from "node:os";
import { drag, firstOrbit, heap } from "./page.js";
import { scaling } from "./scaling.js";
import { solver } from "./solver.js";
import { sweep } from "./sweep.js";

const PARTS = { solver, sweep, scaling, size: firstOrbit, drag, heap };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
for (const name of chosen) {
  for await (const { what, figure, goal = "", met = true } of PARTS[name]())
    console.log(`${what.padEnd(58)} ${figure.padEnd(34)} ${goal}${met ? "" : "   FALLS SHORT"}`);
}
