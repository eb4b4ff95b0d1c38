import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { deflate } from "../src/formats/link/deflated.ts";

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** Puts each text through the built library, in a process with little memory. Gives the result or the refusal. */
function capped(texts, use) {
  const script = `import * as explorer from "phase-plane-explorer";
    import { readFileSync } from "node:fs";
    const results = JSON.parse(readFileSync(0, "utf8")).map((text) => {
      try {
        return (${use})(explorer.readScene(text), explorer);
      } catch (error) {
        if (error instanceof explorer.InputError) return error.message;
        throw error;
      }
    });
    console.log(JSON.stringify(results));`;
  const flags = ["--max-old-space-size=160", "--input-type=module", "-e", script];
  return JSON.parse(
    execFileSync(process.execPath, flags, { input: JSON.stringify(texts), encoding: "utf8" }),
  );
}

test("input past each limit is refused by name, in 160 MB", () => {
  const cases = [
    [`x' = ${"(".repeat(20_000)}x${")".repeat(20_000)}`, /100 levels/],
    [`x' = x${" + x".repeat(3e6)}`, /50,000 characters/],
    [lines(3000, (i) => `x${i}' = 1`), /12 variables/],
    [`x' = 1\n${lines(3000, (i) => `p${i} = 1`)}`, /100 parameters/],
    [`#preset=fox-rabbit&start=${"1,1;".repeat(3e5)}&v=1`, /500 starts/],
    [`#z=${deflate("a".repeat(60e6))}&v=1`, /5 MB/],
    [`{"format": "phase-plane-explorer", "version": 1, "scene": ${"[".repeat(1e6)}`, /saved|JSON/],
    ["k = 0;\nwhile true\n  k = k + 1;\nend\n[t, y] = ode45(@(t, y) -k*y, [0 1], 1);", /loop|long|steps/],
    ["y = zeros(1e9, 1);\n[t, y] = ode45(@(t, y) -y, [0 1], y);", /large|limit|many|long/],
  ];
  const texts = cases.map(([text]) => text);
  expect(capped(texts, "() => 'accepted'")).toEqual(
    cases.map(([, message]) => expect.stringMatching(message)),
  );
});

test("long models within the limits are solved, analysed and written", () => {
  const texts = [
    `x' = a - 0.0001*(x${"+x".repeat(9999)})\na = 2`,
    `x' = a - h80\nh0 = x\n${lines(80, (i) => `h${i + 1} = (h${i} + h${i})/2`)}\na = 2`,
  ];
  const use = `(scene, e) => [
    e.solve(scene)[0].y[0].at(-1),
    e.findEquilibria(scene).points[0].state[0],
    e.findFates(scene)[0].state[0],
    e.findBifurcations(scene, "a", [1, 2], [[0, 5]]).branches[0].at(-1).state[0],
    e.solve(e.readScene(e.writeScene(scene, "link")), { method: "rosenbrock" })[0].y[0].at(-1),
  ].map((x) => x.toFixed(2))`;
  expect(capped(texts, use)).toEqual(texts.map(() => Array(5).fill("2.00")));
});
