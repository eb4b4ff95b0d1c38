import { expect, test } from "vitest";
import { writeMatlab } from "../../src/formats/scripts/matlab.ts";
import { writePython } from "../../src/formats/scripts/python.ts";
import { writeXpp } from "../../src/formats/scripts/xpp.ts";
import { looksLikeXpp, readXpp } from "../../src/formats/xpp/read.ts";
import { readScene, solve } from "../../src/index.ts";
import { LONG_SCENES, MARKUP, SCENES } from "../exports/scenes.ts";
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

test("markup in a caption or a title stays in a comment or a string", () => {
  const carrying = (write) =>
    write(SCENES.markup)
      .split(/[\n\r\u2028]/)
      .filter((line) => line.includes("RAN"));
  const title = `${MARKUP} RAN RAN`;
  expect(carrying(writeMatlab)).toEqual([
    `% Title: ${title}`,
    `a = 2;  % ${MARKUP}`,
    `title('${title.replaceAll("'", "''")}', 'Interpreter', 'none');`,
  ]);
  const [heading, caption, drawn] = carrying(writePython);
  expect([heading, caption]).toEqual([`# ${title}`, `a = 2  # ${MARKUP}`]);
  expect(JSON.parse(/title=(".*")\)$/.exec(drawn)[1])).toBe(title.replaceAll("$", "\\$"));
  expect(carrying(writeXpp).join("\n")).toMatch(/^# [^\\[\n]*\n# [^\\[\n]*$/);
});

test.each(["a chain of helpers", "markup"])("the MATLAB export reads back to the same orbits: %s", (name) => {
  const back = readScene(writeMatlab(SCENES[name]));
  expectClose(solve(back).map(finalState), solve(SCENES[name]).map(finalState), 1e-10);
});

test.each(Object.entries(LONG_SCENES))(
  "a long %s goes to MATLAB and Python, and XPP says why not",
  (_, scene) => {
    expectClose(finalState(solve(readScene(writeMatlab(scene)))[0]), [Math.exp(-0.2)], 1e-7);
    expect(writePython(scene)).toContain("def rates");
    expect(refusal(() => writeXpp(scene)).message).toMatch(/too long for XPP/);
  },
);

const chain = (count, link) => Array.from({ length: count }, (_, i) => link(`h${i + 1}`, `h${i}`)).join("\n");

test("functions that would be called exponentially often are refused", () => {
  const scene = readScene(
    `x' = -h80(x)\nh0(u) = u\n${chain(80, (f, g) => `${f}(u) = (${g}(u) + ${g}(u))/2`)}`,
  );
  for (const write of [writeMatlab, writePython, writeXpp])
    expect(refusal(() => write(scene)).message).toMatch(/function calls/);
});

// XPPAUT stops, crashes or gives wrong numbers on each of these.
test.each([
  [/too long/, `x' = -f(x)\nf(u) = u${"*1".repeat(120)}`],
  [/too long/, `x' = -x${"*1".repeat(300)}`],
  [/50 functions/, `x' = -h60(x)\nh0(u) = u\n${chain(60, (f, g) => `${f}(u) = ${g}(u)`)}`],
  [/200 derived/, `x' = -h300*x\nh0 = 1\n${chain(300, (a, b) => `${a} = ${b} + 1`)}`],
])("XPP has no room: %s", (cause, model) => {
  expect(refusal(() => writeXpp(readScene(model))).message).toMatch(cause);
});
