import { plainNumber } from "../../model/numbers.ts";

const MISSING = /^(|na|n\/a|n\.a\.|#n\/a|<na>|nan|null|none|missing|[-–—.?]|--)$/i;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** The cell's value if its decimal mark is `mark`; undefined if it is then no number. */
export function valueWith(cell: string, mark: "." | ","): number | undefined {
  if (cell.length > 400) return undefined;
  const text = cell.replace(/[−–]/g, "-").replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"));
  if (GROUPED[mark].test(text))
    return Number(text.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", "."));
  if (mark === ".") return plainNumber(text);
  return text.includes(".") ? undefined : plainNumber(text.replace(",", "."));
}

export function isNumber(cell: string): boolean {
  return (valueWith(cell, ".") ?? valueWith(cell, ",")) !== undefined;
}

/** Which decimal marks the cells show beyond doubt. */
export function marksIn(cells: string[]): { point: boolean; comma: boolean } {
  const only = (mark: "." | ",", other: "." | ","): boolean =>
    cells.some(
      (cell) =>
        /[.,]/.test(cell) && valueWith(cell, other) === undefined && valueWith(cell, mark) !== undefined,
    );
  return { point: only(".", ","), comma: only(",", ".") };
}
