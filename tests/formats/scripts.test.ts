import { expect, test } from "vitest";
import { writeMatlab } from "../../src/formats/scripts/matlab.ts";
import { writePython } from "../../src/formats/scripts/python.ts";
import { writeXpp } from "../../src/formats/scripts/xpp.ts";
import { looksLikeXpp, readXpp } from "../../src/formats/xpp/read.ts";
import { readScene, solve } from "../../src/index.ts";
import { SCENES } from "../exports/scenes.ts";
import { expectClose, finalState, refusal } from "../helpers.ts";

test.each(Object.entries(SCENES))("the XPP export reads back to the same orbits: %s", (_, scene) => {
  const text = writeXpp(scene);
  expect(looksLikeXpp(text)).toBe(true);
  const back = readXpp(text, () => {});
  expect([back.solver.method, back.time]).toEqual([scene.solver.method, scene.time]);
  expectClose(solve(back).map(finalState), solve(scene).map(finalState), 1e-10);
});

test("each target renames only what it must", () => {
  const scene = SCENES["awkward names"];
  expect(writeMatlab(scene)).toContain("% variables: x, x_dot, X, y\n");
  expect(writeMatlab(scene)).toMatch(/^lambda = 2;.*\nlambda_ = 0.3;\nend_ = 0.1;/m);
  expect(writePython(scene)).toMatch(/^lambda_ = 2 .*\nlambda_2 = 0.3\nend = 0.1/m);
  expect(writeXpp(scene)).toContain("par a_very_lo=0.5\npar a_very_l_=0.25");
  expect(writeXpp(scene)).toContain("init x=1,x_dot=1,X_=1,y=1");
});

test("a title stays inside its comment and its string", () => {
  const scene = SCENES["awkward names"];
  for (const write of [writeMatlab, writePython, writeXpp]) expect(write(scene)).not.toMatch(/^error/m);
  expect(writeMatlab(scene)).toContain(`title('it''s "$a^" error(''out'') \\'`);
  expect(writeXpp(scene)).not.toContain("\\");
});

test("a start with no value is refused", () => {
  expect(refusal(() => writePython(readScene("x' = a\na = 0\nx(0) = 1/a"))).message).toMatch(/finite/);
});
