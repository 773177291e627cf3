// Lines each return up with its own brood's predictors. Counts are matched by year, never by row.
import { ModelError } from "../../core/errors.ts";
import * as model from "../../core/forecast/index.ts";
import { median } from "../../core/statistics.ts";
import { counted, listed } from "../../core/wording.ts";
import type { Count, Returns } from "./returns.ts";
import type { Settings } from "./settings.ts";

/** Coho go to sea two years after their parents spawn, and return at three (PFMC 2021, Table F-1). */
const COHO = { ageAtReturn: 3, outmigrantAge: 2 };

export interface Aligned {
  readonly year: number;
  readonly series: readonly model.Series[];
  /** What was assumed, a sentence each. */
  readonly notes: readonly string[];
}

export const unclearZero = (name: string): string =>
  `${name} is 0 or blank, and a formula cannot tell which. Type NA where a count is missing, or add the option {"zeros","counts"} or {"zeros","missing"}.`;

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Without the zeros that stand for fish not counted, or not yet returned. */
function withoutFalseZeros(
  returns: Returns,
  { zeros }: Settings,
  returnYear: (count: Count) => number,
  notes: string[],
): readonly Count[] {
  const { counts, byBrood, zeroMayBeBlank } = returns;
  const positive = counts.filter(({ value }) => value > 0);
  if (zeros === "missing") return positive;
  const lastReturn = largest(positive.filter(({ kind }) => kind === "abundance").map(returnYear));
  // A year whose jacks or spawners were counted has happened, so its zeros are not fish still to come.
  const adultCounts =
    byBrood || zeroMayBeBlank ? [] : positive.filter(({ kind }) => kind === "jacks" || kind === "spawners");
  const lastCounted = Math.max(lastReturn, largest(adultCounts.map(({ year }) => year)));
  const isToCome = (count: Count): boolean =>
    count.kind === "abundance" && count.value === 0 && returnYear(count) > lastCounted;
  if (!zeroMayBeBlank) {
    const toCome = counts.filter(isToCome).length;
    if (toCome === 0 || zeros === "counts") return counts;
    notes.push(
      `${counted(toCome, "zero")} after ${lastCounted} ${toCome === 1 ? "was" : "were"} taken as fish still to return. If no fish came, set "zeros" to "counts".`,
    );
    return counts.filter((count) => !isToCome(count));
  }
  return counts.filter((count) => {
    if (count.value > 0) return true;
    const column = positive.filter(({ kind, age }) => kind === count.kind && age === count.age);
    const hasEnded = count.kind === "abundance" ? isToCome(count) : column.every(({ year }) => year < count.year);
    if (hasEnded || column.every(({ year }) => year > count.year)) return false;
    if (zeros === "counts") return true;
    throw new ModelError(unclearZero(count.kind), count);
  });
}

/** How many years after its brood year each predictor's count is dated. */
function predictorAges(
  { counts, byBrood, outmigrantsBesideReturns }: Returns,
  settings: Settings,
  youngest: number,
  notes: string[],
) {
  const has = (kind: Count["kind"]): boolean => counts.some((count) => count.kind === kind);
  const hasAges = counts.some(({ age }) => age !== undefined);
  if (!hasAges && settings.ageAtReturn === undefined && (byBrood || has("spawners") || has("outmigrants"))) {
    notes.push(
      `Adults were taken to return ${COHO.ageAtReturn} years after their parents, as coho do. If not, set "age at return".`,
    );
  }
  if (hasAges && has("jacks"))
    notes.push(`Jacks were taken as age ${youngest - 1}. They predict age ${youngest}, and are not in the total.`);
  if (byBrood) return { jacks: 0, outmigrants: 0, spawners: 0 };
  if (outmigrantsBesideReturns) return { jacks: youngest - 1, outmigrants: youngest, spawners: 0 };
  const outmigrants = settings.outmigrantAge ?? COHO.outmigrantAge;
  if (has("outmigrants")) {
    if (settings.outmigrantAge === undefined && (hasAges || youngest !== COHO.ageAtReturn)) {
      throw new ModelError(
        'outmigrants cannot be matched to their brood. Set "outmigrant age": 1 if they leave the year after their parents spawn, 2 for yearlings.',
        settings,
        "outmigrantAge",
      );
    }
    if (outmigrants >= youngest)
      throw new ModelError(
        `outmigrant age is ${outmigrants}, but must be below ${youngest}, the youngest age at return.`,
        settings,
        "outmigrantAge",
      );
    if (settings.outmigrantAge === undefined)
      notes.push('Outmigrants were taken to return the next year. If not, set "outmigrant age".');
  }
  return { jacks: youngest - 1, outmigrants, spawners: 0 };
}

function checkUnits([youngest]: readonly model.Series[], notes: string[]): void {
  const jacks = [...(youngest?.predictors.siblings?.values() ?? [])];
  if (jacks.length > 0 && median(jacks) > 10 * median([...youngest!.abundance.values()])) {
    notes.push(
      'Jacks are more than ten times the abundance. If abundance is in thousands, so is the forecast: set "fish per unit" to 1,000 to have it in fish.',
    );
  }
}

export function aligned(returns: Returns, settings: Settings): Aligned {
  const notes: string[] = [];
  const yearsOld = (age: number | undefined): number => age ?? settings.ageAtReturn ?? COHO.ageAtReturn;
  const returnYear = ({ year, age }: Count): number => year + (returns.byBrood ? yearsOld(age) : 0);
  const counts = withoutFalseZeros(returns, settings, returnYear, notes);
  const fish = counts.filter(({ kind }) => kind === "abundance");
  const ages = [...new Set(fish.map(({ age }) => age))].sort((a, b) => yearsOld(a) - yearsOld(b));
  const countedAt = predictorAges({ ...returns, counts }, settings, yearsOld(ages[0]), notes);

  const abundanceAt = (age: number | undefined, later = 0): model.ByYear =>
    new Map(
      fish
        .filter((count) => count.age === age)
        .map((count) => [returnYear(count) + later, count.value * settings.fishPerUnit]),
    );
  const series = ages.map((age, index) => {
    const predictor = (kind: keyof typeof countedAt): model.ByYear => {
      // In a long table a brood's predictor may be on any of its rows. A count comes after a zero, and so replaces it.
      const own = counts.filter((count) => count.kind === kind).sort((a, b) => a.value - b.value);
      return new Map(own.map(({ year, value }) => [year - countedAt[kind] + yearsOld(age), value]));
    };
    const siblings = index === 0 ? predictor("jacks") : abundanceAt(age! - 1, 1);
    return {
      age,
      abundance: abundanceAt(age),
      predictors: { siblings, outmigrants: predictor("outmigrants"), spawners: predictor("spawners") },
    };
  });
  checkUnits(series, notes);

  const lastReturn = largest(fish.map(returnYear));
  const year = settings.year ?? returns.forecastYear ?? lastReturn + 1;
  if (fish.every((count) => returnYear(count) >= year)) {
    throw new ModelError(
      `forecast year is ${year}, but no return is earlier than that. Choose a later year.`,
      settings,
      "year",
    );
  }
  if (year <= lastReturn)
    notes.push(`Returns from ${year} on were left out, so that ${year} is forecast as it would have been at the time.`);
  if (year > lastReturn + 1)
    notes.push(`The last return is from ${lastReturn}, so ${year} is ${year - lastReturn} years ahead.`);
  if (!fish.some((count) => returnYear(count) === lastReturn && count.value > 0)) {
    notes.push(`No fish returned in ${lastReturn}. If they are still to come, clear the zeros.`);
  }
  const behind = series.filter(({ abundance }) => year === lastReturn + 1 && !abundance.has(lastReturn));
  if (behind.length > 0) {
    notes.push(
      `${lastReturn} has no count of ${listed(behind.map(({ age }) => model.ageName(age)))}. If ${lastReturn} is the year to forecast, set "forecast year".`,
    );
  }
  return { year, series, notes };
}

/** A model named for every age applies to those that have its predictor: the youngest has no younger sibling. */
export function specOf(
  { year, series }: Aligned,
  name: model.ModelName | "best",
  settings: Settings,
): model.ForecastSpec {
  const ages = series.map((each) => ({ series: each, model: model.modelsFor(each).find((other) => other === name) }));
  if (name !== "best" && ages.every((age) => !age.model)) throw new ModelError(lacksPredictor(name), settings, "model");
  return { year, ages, settings };
}

export function lacksPredictor(name: model.ModelName): string {
  const { predictor } = model.MODELS[name];
  const needed = predictor === "siblings" ? '"jacks", or the age one year younger' : `"${predictor}"`;
  return `"${name}" needs a column of ${needed}. Add it, or choose another model.`;
}
