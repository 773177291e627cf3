// The CTC's STK file. For each stock: its code; cohorts, maturation and adult equivalents; then a line of base-period
// rates for each fishery. Every line of numbers holds ages 2 to 5.
import { AGE_COUNT, AGES } from "../../core/chinook-model/index.ts";
import { counted } from "../../core/wording.ts";
import { type Grid, shown } from "../index.ts";
import { refuseLine } from "../text-lines.ts";
import { HIGHEST_BASE_RATE } from "./base-period.ts";

interface Line {
  readonly number: number;
  readonly words: readonly string[];
}

interface StockLines {
  readonly heading: Line;
  readonly code: string;
  readonly lines: Line[];
}

/** Fortran may write D for the exponent. */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ED][+-]?\d+)?$/i;
const CODE = /^[A-Z][\w-]{0,19}$/i;

const OPENING_LINES = [
  { what: "cohort", most: 1e10 },
  { what: "maturation rate", most: 1.000001 },
  { what: "adult equivalent", most: 1.000001 },
];
const RATE_LINE = { what: "base-period rate", most: HIGHEST_BASE_RATE };

function splitStocks(file: string, lines: readonly Line[]): StockLines[] {
  const stocks: StockLines[] = [];
  for (const line of lines) {
    const code = line.words[0]!;
    if (line.words.length === 1 && CODE.test(code)) {
      const earlier = stocks.find((stock) => stock.code === code);
      if (earlier)
        refuseLine({ file, number: line.number }, `stock ${code} is on line ${earlier.heading.number} too. Keep one.`);
      stocks.push({ heading: line, code, lines: [] });
    } else if (!stocks.at(-1)?.lines.push(line)) {
      refuseLine(
        { file, number: line.number },
        `an STK file opens with a stock's code, such as AKS, but this has ${shown(line.words.join(" "))}. Is it the right file?`,
      );
    }
  }
  if (stocks.length === 0) refuseLine({ file, number: 1 }, "the file is empty.");
  return stocks;
}

function numbersOn(file: string, { number, words }: Line, code: string, position: number): number[] {
  const { what, most } = OPENING_LINES[position] ?? RATE_LINE;
  if (words.length !== AGE_COUNT) {
    refuseLine(
      { file, number },
      `stock ${code} needs a ${what} for each of ages 2 to 5, but this line has ${counted(words.length, "value")}. The file is cut short, or is not an STK file.`,
    );
  }
  return words.map((word) => {
    const value = NUMBER.test(word) ? Number(word.replace(/D/i, "E")) : NaN;
    if (!(value >= 0 && value <= most))
      refuseLine(
        { file, number },
        `${shown(word)} cannot be a ${what} of stock ${code}. The file is damaged, or a line is missing above this one.`,
      );
    return value;
  });
}

/** 0.39E-02 that is cut to 0.39E-0 or 0.39 is still a number, and a hundred times too large. */
function refuseCutNumber(file: string, text: string, { number, words }: Line): void {
  const exponent = (word: string): number => /[ED].*/i.exec(word)?.[0].length ?? 0;
  const [last, others] = [words.at(-1)!, words.slice(0, -1)];
  if (/\S$/.test(text) && others.length > 0 && others.every((word) => exponent(word) > exponent(last))) {
    refuseLine({ file, number }, `the file ends in the middle of the number ${shown(last)}. It is cut short.`);
  }
}

function refuseUneven(file: string, stocks: readonly StockLines[]): void {
  const lengths = stocks.map(({ lines }) => lines.length);
  const sharing = (length: number): number => lengths.filter((other) => other === length).length;
  const usual = lengths.reduce((best, length) => (sharing(length) > sharing(best) ? length : best));
  for (const { heading, code, lines } of stocks) {
    if (lines.length === usual && usual > OPENING_LINES.length) continue;
    const needs =
      usual > OPENING_LINES.length
        ? `other stocks have ${usual}`
        : "it needs cohorts, maturation, adult equivalents and at least one fishery";
    const cause =
      lines.length > usual
        ? "A line is repeated, or a stock's code is missing."
        : "The file is cut short, or a line is missing.";
    refuseLine(
      { file, number: (lines[usual] ?? lines.at(-1) ?? heading).number },
      `stock ${code}, from line ${heading.number}, has ${counted(lines.length, "line")} of numbers, but ${needs}. ${cause}`,
    );
  }
}

/** The cells of the base cohorts and base rates. The file does not name its fisheries, so they are numbered from 1. */
export function readStkFile(file: string, text: string): { readonly cohorts: Grid; readonly rates: Grid } {
  const lines = text
    // Files from DOS end with Ctrl-Z.
    .replaceAll("\u001a", "\n")
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ number: i + 1, words: line.split(/[\s,"]+/).filter(Boolean) }))
    .filter(({ words }) => words.length > 0);
  const stocks = splitStocks(file, lines);
  refuseCutNumber(file, text, lines.at(-1)!);
  const read = stocks.map(({ code, lines }) => ({
    code,
    values: lines.map((line, position) => numbersOn(file, line, code, position)),
  }));
  refuseUneven(file, stocks);
  return {
    cohorts: [
      ["stock", "age", "cohort", "maturation", "adult equivalent"],
      ...read.flatMap(({ code, values: [cohorts, maturation, equivalents] }) =>
        AGES.map((age, i) => [code, age, cohorts![i]!, Math.min(1, maturation![i]!), equivalents![i]!]),
      ),
    ],
    rates: [
      ["stock", "fishery", ...AGES.map((age) => `age ${age}`)],
      ...read.flatMap(({ code, values }) =>
        values
          .slice(OPENING_LINES.length)
          .flatMap((rates, f) => (rates.some(Boolean) ? [[code, f + 1, ...rates]] : [])),
      ),
    ],
  };
}
