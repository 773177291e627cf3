// Where a table's header is, also when too few of its headings are known for the table to be read.
import { byLabel, headingsOf } from "../../../inputs/corrections.ts";
import { type Cell, isBlank, Problems, type Shape, type Source } from "../../../inputs/index.ts";
import { findHeader, type Header } from "../../../inputs/table-header.ts";

const ROWS_SEARCHED = 60;
const WIDEST_HEADER = 500;

export const filledIn = (cells: readonly Cell[]): Cell[] => cells.filter((cell) => !isBlank(cell));

const isAllWords = (cells: readonly Cell[]): boolean =>
  filledIn(cells).length > 1 && filledIn(cells).every((cell) => typeof cell === "string");

/** The likelier first. There are two where it could be either the first row of words or the first column of them. */
export function possibleHeaders(source: Source, { fields, across }: Shape<unknown>): Header[] {
  const headings = headingsOf(fields);
  const found = new Problems().attempt(() => findHeader(source, byLabel(fields), headings));
  const cells = found?.source.cells[found.row] ?? [];
  const known = cells.filter((cell) => headings.find(cell) !== undefined).length;
  if (found && (known > 1 || across || fields.length === 1)) return [found];
  const guesses = (source.cells.length > WIDEST_HEADER ? [source] : [source, source.transposed()]).flatMap((turned) => {
    const isFound = found && (turned === source) === (found.source === source) && isAllWords(cells);
    const row = isFound ? found.row : turned.cells.slice(0, ROWS_SEARCHED).findIndex(isAllWords);
    return row < 0 ? [] : { source: turned, row };
  });
  const isNamed = ({ source: turned, row }: Header): boolean => turned.cells[row]!.some((cell) => headings.find(cell));
  const likely = found ? guesses.filter(isNamed) : guesses;
  if (found && found.source !== source) likely.reverse();
  return likely.length > 0 || !found ? likely : [found];
}
