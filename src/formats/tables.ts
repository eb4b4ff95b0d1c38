import { csvFormatRows, tsvFormatRows } from "d3-dsv";

export type Cell = string | number;

/** A spreadsheet runs text that begins with one of these signs as a formula. A leading apostrophe keeps it text. */
function cellText(cell: Cell): string {
  return typeof cell === "number" ? String(cell) : cell.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
}

/** Numbers keep every digit. */
export function writeTable(rows: Cell[][], format: "csv" | "tsv"): string {
  return `${(format === "csv" ? csvFormatRows : tsvFormatRows)(rows.map((row) => row.map(cellText)))}\n`;
}
