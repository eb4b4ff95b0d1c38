// @vitest-environment happy-dom
// The files beside this one were written by a release. Add to them, and never change them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { recentScenes } from "../../src/app/state/storage.ts";
import { readScene } from "../../src/index.ts";

const frozen = (name) => readFileSync(`tests/frozen/${name}`, "utf8");
const open = (text) => readScene(text, { onNotice: (notice) => expect.fail(notice) });
const [everyKey, shipped, own, deflated] = frozen("links-1.txt").trim().split("\n");

test.each([everyKey, frozen("scene-1.json.txt")])("a scene with every setting opens whole (%#)", (text) => {
  expect(open(text)).toMatchObject({
    values: [{ name: "a", value: 2 }],
    ranges: [{ name: "b", range: [0, 4] }],
    starts: [
      ["a", 1],
      [3, 2],
    ],
    time: [1, 9],
    solver: { method: "rk4", step: 0.1, relTol: 1e-4, absTol: 1e-7 },
    conserved: "x+y",
    data: { time: [1, 2], columns: [{ name: "x", values: [2, 3] }] },
    free: ["a"],
    pins: [{ label: "old", preset: "fox-rabbit", solver: { method: "euler" } }],
    view: {
      ...{ axes: ["y", "x"], log: true, limits: [{ name: "x", range: [0.1, 9] }], turn: [10, 30] },
      ...{
        selected: 1,
        only: true,
        layers: ["arrows", "basins"],
        ownScales: true,
        cursor: 2,
        equilibrium: [2, 4],
      },
      ...{ tab: "sweep", question: "work", stepIndex: 2, interval: 0.5 },
      ...{ sweep: ["a", "b"], sweepShows: "y", sweepLarge: true },
      ...{
        sliders: ["p.a", "time"],
        title: "Mine",
        present: true,
        embed: true,
        answers: false,
        theme: "dark",
      },
    },
  });
});

test("lessons and a deflated link open whole", () => {
  expect(open(shipped)).toMatchObject({ preset: "holling", view: { sweepLarge: true }, lesson: { at: 4 } });
  expect(open(own).lesson).toMatchObject({
    title: "Two",
    at: 1,
    steps: [{ caption: "Guess", predict: true }, { scene: { values: [{ name: "K", value: 30_000 }] } }],
  });
  expect(open(deflated).starts).toEqual(Array.from({ length: 300 }, (_, i) => [i + 1, 100]));
});

test("stored work opens, with its half-typed text", () => {
  for (const [key, value] of Object.entries(JSON.parse(frozen("storage-1.json.txt"))))
    localStorage.setItem(key, value);
  const [{ link, draft }] = recentScenes();
  expect([open(link).values, draft]).toEqual([[{ name: "K", value: 30_000 }], "x' = ("]);
});
