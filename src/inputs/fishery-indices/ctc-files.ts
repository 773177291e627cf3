// The small files that go with HRJ files: stocks (STF), catch (CAT) and the list of fisheries.
import { groupBy } from "../../core/collections.ts";
import { counted } from "../../core/wording.ts";
import { type Cell, flag, type Grid, labelKey, shown, wholeNumber } from "../index.ts";
import { refuseLine, valueOnLine, wordsByLine } from "../text-lines.ts";
import { baseName, type NamedText } from "./hrj-files.ts";
import { CATCH_HEADINGS, catchFields, FISHERY_HEADINGS, INDEX_STOCK_HEADINGS } from "./tables.ts";

const fisheryNumber = wholeNumber("the fishery number", { help: "", min: 1 });
const ageFlag = flag("an age's flag", { help: "" });

/** The header, and lines that are all as long as it. */
function tableLines({ name, text }: NamedText, separator: RegExp) {
  const [header, ...lines] = wordsByLine(name, text, separator);
  if (!header || lines.length === 0)
    refuseLine({ file: name, number: (header?.number ?? 0) + 1 }, "the file has no rows of data. It may be cut short.");
  for (const line of lines) {
    if (line.words.length !== header.words.length)
      refuseLine(
        line,
        `this line has ${counted(line.words.length, "field")}, but the header has ${header.words.length}. The file may be cut short.`,
      );
  }
  return { header, lines };
}

/** A header such as StockAcronym, Age2, Age3, then a stock a line, with 1 under the ages that the index uses. */
export function indexStockCells(file: NamedText): Grid {
  const { header, lines } = tableLines(file, /[\s,]+/);
  const ages = header.words.slice(1).map((word) => Number(/^age_?(\d)$/i.exec(word)?.[1]));
  if (ages.length === 0 || ages.some(Number.isNaN))
    refuseLine(header, "an STF file begins with a header such as StockAcronym, Age2, Age3.");
  const rows = lines.flatMap((line) =>
    ages.flatMap((age, i) => (valueOnLine(line, ageFlag, line.words[i + 1]) ? [[line.words[0]!, age, null]] : [])),
  );
  if (rows.length === 0) refuseLine(header, "no stock is flagged 1 at any age.");
  return [INDEX_STOCK_HEADINGS, ...rows];
}

interface FisheryRow {
  name?: string;
  index?: string;
  stratum?: string;
  party?: string;
}

/** What the files say of each fishery, by its number. */
export type FisheryRows = Map<number, FisheryRow>;

/** Year, fishery number, stratum name, catch and hatchery add-on. The index takes the file's name. */
export function catchCells({ name, text }: NamedText, fisheries: FisheryRows): Grid {
  const index = baseName(name);
  const rows = wordsByLine(name, text, /,/).map((line) => {
    const { words } = line;
    if (words.length !== 5)
      refuseLine(
        line,
        `this line has ${counted(words.length, "field")}, but a CAT file has five: year, stratum, name, catch and hatchery add-on. It may be cut short.`,
      );
    const [year, number] = [valueOnLine(line, catchFields.year, words[0]), valueOnLine(line, fisheryNumber, words[1])];
    const stratum = valueOnLine(line, catchFields.stratum, words[2]!.replaceAll('"', ""));
    const known = fisheries.get(number)?.stratum ?? stratum;
    if (known !== stratum) refuseLine(line, `stratum ${number} is ${shown(stratum)} here, but ${shown(known)} above.`);
    fisheries.set(number, { ...fisheries.get(number), index, stratum });
    const cells: Cell[] = [
      index,
      stratum,
      year,
      valueOnLine(line, catchFields.catch, words[3]),
      valueOnLine(line, catchFields.addOn, words[4]),
    ];
    return { line, stratum, year, cells };
  });
  const last = rows.at(-1) ?? refuseLine({ file: name, number: 1 }, "the file is empty.");
  // Nothing else shows that the last number has lost its last digits.
  if (
    !text
      .replaceAll("\u001a", "")
      .replace(/ +$/, "")
      .match(/[\r\n]$/)
  )
    refuseLine(last.line, "the file ends in the middle of this line. If the line is whole, add a line break after it.");
  const years = new Set(rows.map(({ year }) => year));
  for (const [stratum, own] of groupBy(rows, (row) => row.stratum)) {
    const missing = [...years].find((year) => !own.some((row) => row.year === year));
    if (missing)
      refuseLine(
        own.at(-1)!.line,
        `${stratum} has no catch for ${missing}, as other strata have. The file may be cut short.`,
      );
  }
  // Southeast Alaska reports its fall troll catch (fishery 6) with July outside (4), and the CTC merges their tags.
  const julyOutside = fisheries.get(4);
  if (julyOutside?.stratum?.match(/fall/i) && !fisheries.get(6)?.stratum)
    fisheries.set(6, { ...fisheries.get(6), index, stratum: julyOutside.stratum });
  return [CATCH_HEADINGS, ...rows.map(({ cells }) => cells)];
}

export const isFisheryList = ({ text }: NamedText): boolean => /^\W*FisheryNumber\tFisheryName\t/i.test(text);

/** The CTC's tab-separated fishery lookup. Its CYER column says which party's ISBM fisheries each is among. */
export function readFisheryList(file: NamedText, fisheries: FisheryRows): void {
  const { header, lines } = tableLines(file, /\t/);
  const column = header.words.map(labelKey).indexOf("cyer");
  if (column < 0) refuseLine(header, 'there is no "CYER" column to say which fisheries are ISBM.');
  for (const line of lines) {
    const number = valueOnLine(line, fisheryNumber, line.words[0]);
    const kind = line.words[column]!.toUpperCase();
    if (!/^((US|CAN) (AABM|ISBM)|OTHER|ESC)$/.test(kind))
      refuseLine(line, `CYER is ${shown(kind)}, but must be US or CAN with AABM or ISBM, or else OTHER or ESC.`);
    const party = kind === "US ISBM" ? "US" : kind === "CAN ISBM" ? "Canada" : undefined;
    fisheries.set(number, { ...fisheries.get(number), name: line.words[1], party });
  }
}

export const fisheryCells = (fisheries: FisheryRows): Grid => [
  [...FISHERY_HEADINGS, "description"],
  ...[...fisheries]
    .sort(([a], [b]) => a - b)
    .map(([number, { index = null, stratum = null, party = null, name = null }]) => [
      number,
      index,
      stratum,
      party,
      name,
    ]),
];
