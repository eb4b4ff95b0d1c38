import { expect, test } from "vitest";
import { decodeText } from "../../src/formats/observations/decode.ts";
import { readObservations } from "../../src/formats/observations/read.ts";
import { refusal } from "../helpers.ts";

const TABLE = { time: [0, 1.5], columns: { x: [2.5, null], y: [-3, 4] } };
const CSV = "t,x,y\n0,2.5,-3\n1.5,NA,4\n";

test.each([
  CSV,
  "t;x;y\r\n0;2,5;-3\r\n1,5;;4",
  "t\tx\ty\r0\t2,5\t−3\r1,5\t\t4\r",
  " t   x   y\n0,0 2,5 -3,0\n1,5  NA  4,0",
  '\ufeff"t", "x", "y"\n0,"2,5",-3\n"1,5",n/a,4',
  'Counts, 1900 to 1920\n# a 5" trap\n\nt,x,y\n0,2.5,-3\n,,\n1.5,,4\nSource: a book',
  "x (kg),Year,y,site\nNaN,1.5,4,north\n2.5,0,-3,south",
  "Counts over time\nyear x y\n0 2.5 -3\n1.5 NA 4",
  "```csv\nt,x,y\n0,２．５,-3\n1.5,,4\n```",
  "# t x y\n0 2.5e0 -3\n1.5 nan 4",
  "time,x,y\nyears,kg,kg\n0,2.5,-3,\n1.5,,4,",
])("reads %j", (text) => expect(readObservations(text)).toEqual(TABLE));

test("decodes UTF-8, UTF-16 and Windows-1252", () => {
  for (const text of [CSV, `\ufeff${CSV}`]) {
    const little = () => Buffer.from(text, "utf16le");
    for (const bytes of [Buffer.from(text), little(), little().swap16()]) expect(decodeText(bytes)).toBe(CSV);
  }
  expect(decodeText(Uint8Array.of(0x6c, 0xe8, 0x80))).toBe("lè€");
});

test("numbers the columns of a table with no header", () => {
  expect(readObservations("1 5\n0 6")).toEqual({ time: [0, 1], columns: { "column 2": [6, 5] } });
});

test("reads a table from R's write.csv, whose rows begin with a quoted number", () => {
  const table = readObservations('"","t","x"\n"1",0,5\n"2",1,6');
  expect(table).toMatchObject({ time: [0, 1], columns: { x: [5, 6] } });
});

test("takes any name for a column", () => {
  expect(Object.entries(readObservations("t,__proto__,constructor\n0,1,2").columns)).toEqual([
    ["__proto__", [1]],
    ["constructor", [2]],
  ]);
});

test("lets the rest of the table decide what 1,234 is", () => {
  expect(readObservations("t;x\n0;1,234\n1;0,5").columns.x).toEqual([1.234, 0.5]);
  expect(readObservations('t,x\n0,"1,234"\n1,0.5').columns.x).toEqual([1234, 0.5]);
});

test.each([
  ["t;x\n0;1,234\n1;5", /1\.234 or 1234/, 2],
  ["a,b\n0,1", /time/, 1],
  ["year,day,x\n0,1,2", /“year” or “day”/, 1],
  ["t,x,x\n0,1,2", /Two columns/, 1],
  ["t,x\n0,few\n1,2", /“few”/, 2],
  ["t,x\n0,1\n\n1,2,5", /3 cells/, 4],
  ["t x y\n0 1 2\n1 3", /NA/, 3],
  ["t,x,y\n0,1,2\n,3,4", /no time/, 3],
  ["date,x\n2024-01-02,1", /as a number/, 2],
  ["year,1900,1901\nhare,30,47", /row of its own/, 1],
  ["", /no table/, undefined],
])("refuses %j", (text, cause, line) => {
  const error = refusal(() => readObservations(text));
  expect(error.message).toMatch(cause);
  expect(error.line).toBe(line);
});

test("refuses more rows than the limit", () => {
  expect(refusal(() => readObservations(`t,x\n${"1,2\n".repeat(100_001)}`)).message).toMatch(/100,000 rows/);
});

// At these sizes, time that grew with the square of the length would run to minutes.
test("long input is read in time", { timeout: 20_000 }, () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => `${100_000 - i};"1,5"`);
  expect(readObservations(`t;x\n${rows.join("\n")}`).time).toHaveLength(100_000);
  expect(readObservations(`t,x${"\r".repeat(500_000)}0,1`).time).toEqual([0]);
  expect(refusal(() => readObservations(`t,x\n${'"1",'.repeat(1e6)}`)).message).toMatch(/50,000 characters/);
});
