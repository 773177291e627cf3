// Release and recovery downloads from RMIS, as comma-separated text with a header.
import { entry } from "../../core/collections.ts";
import { restoredTagCode } from "../../core/cohorts/index.ts";
import { counted } from "../../core/wording.ts";
import { Headings } from "../headings.ts";
import { type Cell, type Field, type Fields, type Grid, labelKey, type Values } from "../index.ts";
import { type Line, refuseLine, valueOnLine } from "../text-lines.ts";
import { csvRecords } from "./csv-columns.ts";
import { rmisRecoveryFields } from "./recoveries.ts";
import { RecoverySums } from "./recovery-sums.ts";
import { releaseFields } from "./releases.ts";

interface File {
  readonly name: string;
  readonly text: string;
}

function headingsOf({ text }: File): Set<string> {
  return new Set(
    text
      .slice(0, 5000)
      .split(/[\r\n]/, 1)[0]!
      .split(",")
      .map(labelKey),
  );
}

/** Told by headings that only RMIS uses. */
export function rmisKind(file: File): "releases" | "recoveries" | undefined {
  const headings = headingsOf(file);
  const has = (...names: string[]): boolean => names.some((name) => headings.has(labelKey(name)));
  if (has("recovery_id", "recovery_date", "estimated_number") && !has("age")) return "recoveries";
  return has("tag_code_or_release_id", "cwt_1st_mark_count") ? "releases" : undefined;
}

/** Most columns hold a few values over and over, so each spelling is read once. */
function cachedReader(field: Field<unknown>): (line: Line, word: string) => unknown {
  const known = new Map<string, unknown>();
  return (line, word) => {
    let value = known.get(word);
    if (value === undefined && !known.has(word)) known.set(word, (value = valueOnLine(line, field, word.trim())));
    return value;
  };
}

/**
 * `needed` gives RMIS's names for the columns that must be there. `identity` columns are passed on as one string.
 * `take` is given the same row object each time, refilled.
 */
function eachRow<F extends Fields>(
  file: File,
  fields: F,
  needed: readonly string[],
  identity: readonly string[],
  take: (row: Values<F>, line: Line, identity: string | undefined) => void,
): void {
  let wanted: boolean[] | undefined = undefined;
  const records = csvRecords(file.name, file.text, () => wanted);
  const first = records.next();
  const header = first.done ? [] : first.value.fields.map((heading) => heading.trim());
  const headings = new Headings(fields);
  const keys = header.map((heading) => headings.find(heading));
  const missing = needed.find((name) => !keys.includes(headings.find(name)));
  if (missing)
    refuseLine({ file: file.name, number: 1 }, `there is no "${missing}" column. Include it in the download.`);
  const identityColumns = identity.map((name) => header.map(labelKey).indexOf(labelKey(name)));
  const isIdentified = identity.length > 0 && !identityColumns.includes(-1);
  wanted = keys.map((key, column) => key !== undefined || (isIdentified && identityColumns.includes(column)));
  const row: Record<string, unknown> = {};
  const columns = Object.entries(fields).flatMap(([key, field]) => {
    row[key] = field.fallback?.value;
    return keys.includes(key) ? { key, column: keys.indexOf(key), read: cachedReader(field) } : [];
  });

  let rows = 0;
  for (const record of records) {
    if (record.width !== header.length) {
      const advice =
        record.width < header.length ? "The file may be cut short: download it again." : "Look for a stray comma.";
      refuseLine(
        record,
        `this line has ${counted(record.width, "field")}, but the header has ${header.length}. ${advice}`,
      );
    }
    for (const { key, column, read } of columns) row[key] = read(record, record.fields[column]!);
    take(
      row as Values<F>,
      record,
      isIdentified ? identityColumns.map((column) => record.fields[column]!.trim()).join() : undefined,
    );
    rows++;
  }
  if (rows === 0) refuseLine({ file: file.name, number: 2 }, "the file ends after its header. Download it again.");
}

export function releaseCells(files: readonly File[]): Grid {
  const keys = Object.keys(releaseFields) as (keyof typeof releaseFields)[];
  const rows = new Map<string, Cell[]>();
  for (const file of files) {
    eachRow(file, releaseFields, ["tag_code_or_release_id", "brood_year", "cwt_1st_mark_count"], [], (row, line) => {
      const tagCode = restoredTagCode(row.tagCode ?? refuseLine(line, "the tag code is blank."));
      const cells = keys.map((key) => (key === "tagCode" ? tagCode : (row[key] ?? null)));
      if (!tagCode.startsWith("!") && !row.tagged && !row.moreTagged)
        refuseLine(line, `tag code ${tagCode} has no tagged fish. Give their number, or remove the line.`);
      // Downloads may overlap, but must agree.
      if (JSON.stringify(rows.get(tagCode) ?? cells) !== JSON.stringify(cells))
        refuseLine(line, `tag code ${tagCode} was given before, with other figures. Keep one.`);
      rows.set(tagCode, cells);
    });
  }
  const grid = [keys.map((key) => releaseFields[key].label), ...rows.values()];
  const used = keys.map((_, column) => grid.some((row, index) => index > 0 && row[column] !== null));
  return grid.map((row) => row.filter((_, column) => used[column]));
}

export function recoveryCells(files: readonly File[]): Grid {
  const sums = new RecoverySums();
  const firstFileOf = new Map<string, number>();
  // Spreadsheets mangle recovery ids, so an id alone does not tell two recoveries apart.
  const identity = files.length > 1 ? ["recovery_id", "tag_code", "recovery_date", "fishery"] : [];
  const needed = ["tag_code", "run_year", "fishery", "estimated_number"];
  files.forEach((file, index) => {
    eachRow(file, rmisRecoveryFields, needed, identity, (row, line, id) => {
      const first = id === undefined ? index : entry(firstFileOf, id, () => index);
      if (first !== index)
        refuseLine(line, `this recovery is in ${files[first]!.name} too. Use downloads that do not overlap.`);
      sums.add(row);
    });
  });
  return sums.cells();
}
