// Ranks models on the same years, so that none wins by having missed a hard one.
import { type Errors, errorsOf, type Measure, type Test, type Trial } from "./hindcast.ts";

export const FEWEST_TEST_YEARS = 3;
/** A model with a short record is left unranked before it may cut the others' comparison below this. */
const ENOUGH_TEST_YEARS = 5;

export interface Standing {
  readonly errors: Errors;
  /** Undefined when a negative forecast leaves the measure undefined. */
  readonly rank?: number;
}

export interface Ranking {
  readonly years: readonly number[];
  /** In the order of the trials. Undefined for one with too few of the years. */
  readonly standings: readonly (Standing | undefined)[];
}

export function rankTrials(trials: readonly Trial[], test: Test, measure: Measure): Ranking {
  const isRelative = measure === "log RMSE" || measure === "MAPE";
  const tested = trials.map(({ hindcasts }) =>
    hindcasts[test].flatMap(({ year, observed }) => (isRelative && observed === 0 ? [] : year)),
  );
  const longestFirst = [...tested].sort((a, b) => b.length - a.length);
  let years = longestFirst[0] ?? [];
  if (years.length < FEWEST_TEST_YEARS) return { years: [], standings: trials.map(() => undefined) };
  const enough = years.length >= 2 * ENOUGH_TEST_YEARS ? ENOUGH_TEST_YEARS : FEWEST_TEST_YEARS;
  for (const own of longestFirst) {
    const shared = years.filter((year) => own.includes(year));
    if (shared.length >= enough) years = shared;
  }
  const errors = trials.map(({ hindcasts }) => {
    const shared = hindcasts[test].filter(({ year }) => years.includes(year));
    return shared.length === years.length ? errorsOf(shared) : undefined;
  });
  const order = errors
    .flatMap((each, index) => (each?.[measure] === undefined ? [] : { index, score: each[measure] }))
    .sort((a, b) => a.score - b.score)
    .map(({ index }) => index);
  return {
    years,
    standings: errors.map((each, index) => each && { errors: each, rank: order.indexOf(index) + 1 || undefined }),
  };
}
