// The checked inputs, as the calibration and the treaty's accounts take them.
import type { CalibrationInput } from "../../core/chinook-model/index.ts";
import type { Season } from "../../core/treaty-limits/index.ts";
import { agesIn } from "../../inputs/chinook-model/index.ts";
import { Problems, shown } from "../../inputs/index.ts";
import { sameFishery, scheduleFor, seasonsOf } from "../../inputs/treaty-limits/index.ts";
import { joinFisheries, joinStocks, knownNames } from "./join-base.ts";
import { joinFisheryChanges, joinLandings, joinRuns, joinStockChanges } from "./join-years.ts";
import type { Inputs } from "./sections.ts";

export interface Study extends CalibrationInput {
  readonly seasons: readonly Season[];
}

/** Of stocks, of fisheries and of years. */
const MOST = 100;

function checkSize({ stocks, fisheries, options }: Inputs, problems: Problems): void {
  const { firstYear, lastYear, lastObservedYear = lastYear, baseYears } = options;
  if (stocks.length > MOST) problems.add(`the model takes at most ${MOST} stocks.`, stocks[MOST]);
  if (fisheries.length > MOST) problems.add(`the model takes at most ${MOST} fisheries.`, fisheries[MOST]);
  if (lastYear < firstYear + baseYears - 1 || lastYear >= firstYear + MOST) {
    problems.add(
      `last year is ${lastYear}, but must be from ${firstYear + baseYears - 1}, when the base period ends, to ${firstYear + MOST - 1}.`,
      options,
      "lastYear",
    );
  } else if (lastObservedYear < firstYear || lastObservedYear > lastYear) {
    problems.add(
      `last observed year is ${lastObservedYear}, but must be from ${firstYear} to ${lastYear}.`,
      options,
      "lastObservedYear",
    );
  }
  problems.throwIfAny();
}

function checkAabm({ fisheries, agreement }: Inputs, problems: Problems): void {
  for (const row of fisheries) {
    const { aabm } = row;
    if (aabm === undefined) continue;
    problems.attempt(() => scheduleFor(agreement, aabm, row, "aabm"));
    const first = fisheries.find((other) => other.aabm !== undefined && sameFishery(other.aabm, aabm))!;
    if (first !== row)
      problems.add(
        `${shown(first.name)} already gives the index of ${aabm}. Mark only its troll fishery.`,
        row,
        "aabm",
      );
  }
}

/** Throws an InputError with every problem between the tables. */
export function studyOf(inputs: Inputs): Study {
  const problems = new Problems();
  checkSize(inputs, problems);
  checkAabm(inputs, problems);
  const { options } = inputs;
  const known = knownNames(inputs, problems);
  const study = {
    model: {
      firstYear: options.firstYear,
      lastYear: options.lastYear,
      survival: agesIn(options),
      shakerWeights: options.shakerWeights,
      stocks: joinStocks(inputs, known, problems),
      fisheries: joinFisheries(inputs, known, problems),
      landings: joinLandings(inputs, known, problems),
      fisheryChanges: joinFisheryChanges(inputs, known, problems),
      stockChanges: joinStockChanges(inputs, known, problems),
    },
    observed: joinRuns(inputs, problems),
    lastObservedYear: options.lastObservedYear ?? options.lastYear,
    tolerance: options.tolerance,
    mostIterations: options.mostIterations,
    evAverageYears: options.evAverageYears,
    maturationAverageYears: options.maturationAverageYears,
    seasons: problems.attempt(() => seasonsOf(inputs.seasons, inputs.agreement)) ?? [],
  };
  problems.throwIfAny();
  return study;
}
