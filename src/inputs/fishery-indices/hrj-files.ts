// The output of the CTC's cohort analysis, a file for each stock. Each brood has a line of escapement (fishery 0)
// and then a line for each fishery: brood, fishery, oldest age, and five blocks of values by age.
import { age, broodYear } from "../cohorts/fields.ts";
import { amount, type Cell, type Grid, wholeNumber } from "../index.ts";
import { type Line, refuseLine, valueOnLine, wordsByLine } from "../text-lines.ts";
import { COHORT_HEADINGS, DEATH_HEADINGS } from "./tables.ts";

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

export interface HrjFishery {
  readonly adultLanded: readonly number[];
  readonly adultTotal: readonly number[];
  readonly landed: readonly number[];
  readonly total: readonly number[];
  /** The ocean cohort or the terminal run, by fishery and age. */
  readonly population: readonly number[];
}

export interface HrjBrood {
  readonly broodYear: number;
  readonly ages: readonly number[];
  readonly escapement: readonly number[];
  /** From fishery 1. */
  readonly fisheries: HrjFishery[];
  lastLine: Line;
}

const fisheryNumber = wholeNumber("fishery", { help: "", min: 0 });
const count = amount("a value", { help: "" });
const CUT_SHORT = "The file may be cut short: export it again.";

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, "").replace(/\.[^.]*$/, "");

/** AKSB1.HRJ is the stock AKS, by the brood-year method. */
export const hrjStock = (path: string): string => baseName(path).replace(/(?<=.{3})[BC]1$/i, "");

function requireFisheries(brood: HrjBrood, expected: number): void {
  if (brood.fisheries.length >= expected) return;
  const message = `brood ${brood.broodYear} stops at fishery ${brood.fisheries.length}, but others go on to ${expected}. ${CUT_SHORT}`;
  refuseLine(brood.lastLine, message);
}

export function readHrj({ name, text }: NamedText): HrjBrood[] {
  const broods: HrjBrood[] = [];
  let first = { values: [] as number[], oldestAge: 0 };
  let scientific = false;
  for (const line of wordsByLine(name, text)) {
    const { words } = line;
    if (words.length < 3)
      refuseLine(line, `a line of an HRJ file begins with a brood, a fishery and an age. ${CUT_SHORT}`);
    const [year, fishery, oldestAge] = [broodYear, fisheryNumber, age].map((field, i) =>
      valueOnLine(line, field, words[i]),
    ) as [number, number, number];
    const values = words.slice(3).map((word) => valueOnLine(line, count, word));
    let brood = broods.at(-1);
    if (fishery === 0) {
      if (broods.some((other) => other.broodYear === year)) refuseLine(line, `brood ${year} is in the file twice.`);
      first = { values, oldestAge };
      broods.push({ broodYear: year, ages: [], escapement: [], fisheries: [], lastLine: line });
      continue;
    }
    if (brood?.broodYear !== year || fishery !== brood.fisheries.length + 1) {
      const expected = brood
        ? `fishery ${brood.fisheries.length + 1} of brood ${brood.broodYear}, or a new brood's fishery 0`
        : "fishery 0, the escapement";
      refuseLine(
        line,
        `this is fishery ${fishery} of brood ${year}, but the next line should be ${expected}. Are lines missing?`,
      );
    }
    // The escapement line has one block, or three where strays to Canada and the US follow.
    const ageCount =
      fishery === 1
        ? values.length === first.values.length * 5
          ? first.values.length
          : first.values.length / 3
        : brood.ages.length;
    if (
      !Number.isInteger(ageCount) ||
      values.length !== ageCount * 5 ||
      oldestAge !== first.oldestAge ||
      ageCount > oldestAge
    )
      refuseLine(
        line,
        `this line has ${values.length} values up to age ${oldestAge}, which does not fit the ages of brood ${year}. ${CUT_SHORT}`,
      );
    // A population that has lost its exponent would still read as a number.
    const hasExponent = /E[-+]\d\d+$/i.test(words.at(-1)!);
    if (scientific && !hasExponent && ageCount > 0)
      refuseLine(line, `the last value has no exponent, as those above have. ${CUT_SHORT}`);
    scientific ||= hasExponent;
    if (fishery === 1) {
      const ages = Array.from({ length: ageCount }, (_, i) => oldestAge - ageCount + 1 + i);
      broods[broods.length - 1] = brood = { ...brood, ages, escapement: first.values.slice(0, ageCount) };
    }
    const block = (index: number): number[] => values.slice(index * ageCount, (index + 1) * ageCount);
    brood.fisheries.push({
      adultLanded: block(0),
      adultTotal: block(1),
      landed: block(2),
      total: block(3),
      population: block(4),
    });
    brood.lastLine = line;
  }
  if (broods.length === 0) refuseLine({ file: name, number: 1 }, "the file is empty.");
  const fisheryCount = Math.max(1, ...broods.map(({ fisheries }) => fisheries.length));
  for (const brood of broods) requireFisheries(brood, fisheryCount);
  return broods;
}

export function hrjCells(files: readonly NamedText[]): { deaths: Grid; cohorts: Grid } {
  const deaths: Cell[][] = [DEATH_HEADINGS];
  const cohorts: Cell[][] = [COHORT_HEADINGS];
  const stocks = files.map((file) => ({ file: file.name, stock: hrjStock(file.name), broods: readHrj(file) }));
  const fisheryCount = Math.max(...stocks.map(({ broods }) => broods[0]!.fisheries.length));
  for (const [index, { file, stock, broods }] of stocks.entries()) {
    const twin = stocks.slice(0, index).find((other) => other.stock.toUpperCase() === stock.toUpperCase());
    if (twin)
      refuseLine({ file, number: 1 }, `${twin.file} is for the stock ${stock} too. Give one file for each stock.`);
    // Fishery numbers change between years' analyses, so files with different counts cannot be combined.
    requireFisheries(broods[0]!, fisheryCount);
    for (const { broodYear, ages, fisheries } of broods) {
      ages.forEach((age, i) => {
        // A terminal run is a part of the ocean cohort, so the largest population is the one at sea.
        cohorts.push([stock, broodYear, age, Math.max(...fisheries.map(({ population }) => population[i]!))]);
        fisheries.forEach(({ landed, adultLanded, adultTotal }, f) => {
          if (landed[i]! + adultTotal[i]! > 0)
            deaths.push([stock, broodYear, age, f + 1, landed[i]!, adultLanded[i]!, adultTotal[i]!]);
        });
      });
    }
  }
  return { deaths, cohorts };
}
