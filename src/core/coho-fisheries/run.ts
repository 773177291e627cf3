import { ModelError } from "../errors.ts";
import { stage, type Steps, type Task } from "../task.ts";
import { whole } from "../wording.ts";
import { type Season, type SeasonResult, stockName } from "./season.ts";
import { fishStep, type StepResult } from "./step.ts";

const collected = (season: Season, cohorts: Float64Array, steps: readonly StepResult[]): SeasonResult => ({
  cohorts,
  escapements: steps.at(-1)!.after,
  abundance: steps.map(({ before }) => before),
  fishing: season.fisheries.map((fishery) => steps[fishery.step]!.fishing.get(fishery)!),
});

/** From cohorts to catches and escapement. */
export const forwardSeason: Task<Season, SeasonResult> = {
  name: "coho fisheries forward",
  *steps(season) {
    const cohorts = Float64Array.from(season.stocks, (stock) => {
      if (stock.cohort !== undefined) return stock.cohort;
      throw new ModelError(`${stockName(stock)} has no cohort. A forward run needs one.`, stock, "cohort");
    });
    const steps: StepResult[] = [];
    for (const [step, { naturalMortality }] of season.steps.entries()) {
      const fish = (steps.at(-1)?.after ?? cohorts).map((count) => count * (1 - naturalMortality));
      const [from, to] = [step / season.steps.length, (step + 1) / season.steps.length];
      steps.push(yield* stage(fishStep(season, step, fish, false), from, to));
      yield to;
    }
    return collected(season, cohorts, steps);
  },
};

/** Undoes the steps, last first. No cohort has to be guessed, so no guess can be too small for a catch. */
function* rebuild(season: Season, escapements: Float64Array): Steps<SeasonResult> {
  const steps: StepResult[] = [];
  let fish = escapements;
  for (let step = season.steps.length - 1; step >= 0; step--) {
    const result = yield* fishStep(season, step, fish, true);
    steps.unshift(result);
    fish = result.before.map((count) => count / (1 - season.steps[step]!.naturalMortality));
    yield 0;
  }
  return collected(season, fish, steps);
}

const MOST_PASSES = 1000;
/** A held stock whose escapement has shrunk to this share of its cohort cannot supply the catches. */
const LEAST_ESCAPING = 1e-6;

/**
 * From catches and escapement to cohorts. A stock with no observed escapement is held at its cohort: its escapement
 * starts as if unfished, and is scaled down until the rebuilt cohort is the given one.
 */
export const backwardSeason: Task<Season, SeasonResult> = {
  name: "coho fisheries backward",
  *steps(season) {
    const { stocks } = season;
    const unfished = season.steps.reduce((share, step) => share * (1 - step.naturalMortality), 1);
    let escapements = Float64Array.from(stocks, (stock) => {
      if (stock.observedEscapement !== undefined) return stock.observedEscapement;
      if (stock.cohort !== undefined) return stock.cohort * unfished;
      const message = `${stockName(stock)} has no observed escapement. Give one, or a cohort to hold it at.`;
      throw new ModelError(message, stock, "observedEscapement");
    });
    for (let pass = 1; ; pass++) {
      const result = yield* rebuild(season, escapements);
      const ratios = stocks.map(({ observedEscapement, cohort }, i) =>
        observedEscapement === undefined && cohort ? cohort / result.cohorts[i]! : 1,
      );
      const unsettled = stocks.find((_, i) => Math.abs(ratios[i]! - 1) > 1e-9);
      if (!unsettled) return result;
      const exhausted = stocks.find((_, i) => ratios[i]! < 1 && escapements[i]! < result.cohorts[i]! * LEAST_ESCAPING);
      if (exhausted || pass === MOST_PASSES) {
        const stock = exhausted ?? unsettled;
        const message = `a cohort of ${whole(stock.cohort!)} for ${stockName(stock)} is too small for the catches. Raise it, or give its observed escapement.`;
        throw new ModelError(message, stock, "cohort");
      }
      escapements = escapements.map((count, i) => count * ratios[i]!);
    }
  },
};
