import { InputError, quote } from "../../limits/input-error.ts";
import { isMissing, isNumber } from "./cells.ts";
import { refuse, type Row } from "./rows.ts";

/** Names for time, the surest first. A capital T is as often a temperature. */
const TIME_NAMES = [
  /^t$|^(time|Time|TIME)[sS]?$/,
  /^(time|t|elapsed)[\s_./-]|^(zeit|temps|tiempo|tempo|tijd|tid|elapsed)$/i,
  /^(year|yr|month|week|day|hour|hr|minute|second|sec|generation|date|jahr|année|año)s?$/i,
  /^(t|age|mins?)$/i,
];

/** "hare (thousands)" is the column hare. */
function withoutUnit(name: string): string {
  return name.replace(/[([][^()[\]]*[)\]]$/, "").trim() || name;
}

const timeRank = (name: string): number => TIME_NAMES.findIndex((pattern) => pattern.test(withoutUnit(name)));
const filled = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
const numbersIn = ({ cells }: Row): number => cells.filter(isNumber).length;
const namesTime = (row: Row): boolean =>
  filled(row) > 1 && numbersIn(row) < 2 && row.cells.some((cell) => timeRank(cell) >= 0);

/** Whether the row has a unit of time right under the time's name. */
function givesUnits({ cells }: Row, upper: Row | undefined): boolean {
  const isUnit = (cell: string): boolean => /^(yr|hr|min|sec|\w+s)$/i.test(cell) && timeRank(cell) > 1;
  return cells.some((cell, i) => isUnit(cell) && timeRank(upper?.cells[i] ?? "") >= 0);
}

/** Parts the header, if there is one, from the titles above it and the data below. */
export function findHeader(rows: Row[]): { header?: Row; body: Row[] } {
  const plain = rows.filter((row) => !row.comment);
  const isData = (row: Row): boolean => numbersIn(row) >= 2;
  // Notes above the header may hold numbers too.
  const named = plain.findIndex((row) => namesTime(row) && numbersIn(row) === 0);
  const noted = named > 0 && !plain.slice(0, named).some((row) => isData(row) && isNumber(row.cells[0]));
  const from = noted ? named : 0;
  const sure =
    plain.slice(from).find((row) => isData(row) && (from > 0 || named === 0 || isNumber(row.cells[0]))) ??
    plain.find(isData) ??
    plain.find((row) => filled(row) > 1 && numbersIn(row) > 0);
  if (!sure)
    throw new InputError("There is no table of numbers here. It needs a column of times and one of values.");
  let first = plain.indexOf(sure);
  const startsEarlier = (row: Row): boolean =>
    !namesTime(row) && row.cells.some((cell, i) => isNumber(cell) && isNumber(sure.cells[i] ?? ""));
  while (first > 0 && startsEarlier(plain[first - 1])) first--;

  const above = rows.filter((row) => row.line < plain[first].line);
  const wide = above.filter((row) => filled(row) >= filled(sure));
  const last = above.findLast((row) => !row.comment);
  const candidates = wide.filter((row) => !row.comment && namesTime(row));
  const header =
    candidates.findLast((row, k) => !givesUnits(row, candidates[k - 1])) ??
    (last && filled(last) > 1
      ? last
      : wide.findLast((row) => row.comment && row.cells.length === sure.cells.length && namesTime(row)));
  const body = plain.slice(first);
  // A line of words under the table, such as its source, holds no observation.
  const isFootnote = (row: Row): boolean =>
    /^[\p{L}*(]/u.test(row.cells[0]) && !row.cells.some((cell, i) => isNumber(cell) && i < filled(sure));
  while (body.length > 1 && isFootnote(body[body.length - 1])) body.pop();
  const passed = above.find((row) => header && !row.comment && row.line > header.line && numbersIn(row) > 0);
  return { header, body: passed ? plain.slice(plain.indexOf(passed), first).concat(body) : body };
}

/** The columns' names. Those that have none are numbered. */
export function columnNames(header: Row | undefined, width: number): string[] {
  const given = Array.from({ length: width }, (_, i) => header?.cells[i] || `column ${i + 1}`);
  const short = given.map(withoutUnit);
  const names = short.map((name, i) => (short.indexOf(name) === short.lastIndexOf(name) ? name : given[i]));
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) refuse(`Two columns are named ${quote(twice)}. Rename one.`, header?.line ?? 1);
  return names;
}

/** The index of the column of times. */
export function timeColumn(header: Row | undefined, names: string[], body: Row[]): number {
  if (!header && timeRank(body[0].cells[0]) >= 0)
    refuse(
      "The times seem to run along this row. Give each time a row of its own, under a header of names.",
      body[0].line,
    );
  if (!header) return 0;
  const ranks = names.map((name, i) =>
    body.every(({ cells }) => isMissing(cells[i] ?? "")) ? -1 : timeRank(name),
  );
  const surest = Math.min(...ranks.filter((rank) => rank >= 0));
  const found = names.filter((_, i) => ranks[i] === surest);
  if (found.length === 1) return ranks.indexOf(surest);
  const listed = (found.length > 0 ? found : names).slice(0, 20).map(quote);
  return refuse(
    found.length > 0
      ? `The time could be ${listed.join(" or ")}. Name only one of them “time”.`
      : `None of the columns ${listed.join(", ")} is known as the time. Name one of them “time”.`,
    header.line,
  );
}
