import { AGE_COUNT, AGES, broodsOf, type Handling, type YearPlan, YOUNGEST } from "../../core/chinook-model/index.ts";
import { adultEquivalents } from "../../core/cohorts/index.ts";
import { governs } from "../../core/treaty-limits/index.ts";
import { listed, whole } from "../../core/wording.ts";
import { sameLabel } from "../../inputs/index.ts";
import type { Outcome } from "./outcome.ts";

const NOT_OFFICIAL =
  "This follows the published method of the PSC Chinook Model, and is not the CTC's program. No official calibration could be replayed to check it, since the CTC's other input files are not public. Its indices and limits are not official.";

const about = (items: readonly (string | number)[], say: (list: string) => string): string[] =>
  items.length > 0 ? [say(listed(items, "and", 6))] : [];

function fishing({ study: { model }, years, plans }: Outcome): string[] {
  const seasons = years.flatMap(({ year, fisheries }, y) =>
    fisheries.map((result, f) => ({
      label: `${model.fisheries[f]!.name} in ${year}`,
      result,
      plan: plans[y]!.fisheries[f]!,
      share: model.fisheries[f]!.modelShare,
    })),
  );
  const missed = seasons.filter(
    ({ result, plan, share }) => plan.catch !== undefined && Math.abs(result.landed - plan.catch * share) > 0.5,
  );
  const unplaced = seasons.filter(({ result, plan, share }) => {
    const deaths =
      (plan.legalEncounters ?? 0) * (plan.legalMortality + plan.dropOff) +
      (plan.sublegalEncounters ?? 0) * (plan.sublegalMortality + plan.dropOff);
    return result.nonRetentionDeaths < deaths * share * (1 - 1e-6);
  });
  const exhausted = years.flatMap(({ year, exhausted }) =>
    exhausted.map(
      (cohort) => `${model.stocks[Math.floor(cohort / AGE_COUNT)]!.name} at age ${AGES[cohort % AGE_COUNT]} in ${year}`,
    ),
  );
  return [
    ...about(
      missed.map(
        ({ label, result, plan, share }) => `${label} (${whole(result.landed)} of ${whole(plan.catch! * share)})`,
      ),
      (list) =>
        `The model could not take the catch of ${list}. Check the catch, the model share and the policy scalars.`,
    ),
    ...about(
      exhausted,
      (list) =>
        `The fisheries asked for more fish than there were, and were held to all of them, for ${list}. Check the proportions non-vulnerable, and which fisheries are terminal.`,
    ),
    ...about(
      unplaced.map(({ label }) => label),
      (list) =>
        `Non-retention encounters were left out for ${list}, where the fishery meets too few fish of that size. Check its proportions non-vulnerable, and close a fishery with a catch of 0, not a policy scalar of 0.`,
    ),
    ...about(
      years.filter(({ settled }) => !settled).map(({ year }) => year),
      (list) => `The scaling to catches and ceilings did not settle in ${list}, so those years are approximate.`,
    ),
  ];
}

function calibration({ study: { model, observed }, sources }: Outcome): string[] {
  if (observed.length === 0)
    return ["There are no observed runs, so nothing was calibrated. EV scalars are 1 unless Stock changes gives them."];
  const broods = broodsOf(model);
  const uncalibrated = model.stocks.filter(
    (_, stock) => sources[stock]!.includes("no data") && !sources[stock]!.includes("calibrated"),
  );
  const gaps = model.stocks.flatMap(({ name }, stock) => {
    const last = sources[stock]!.lastIndexOf("calibrated");
    const missing = broods.filter((_, at) => at < last && sources[stock]![at] === "recent average");
    return missing.length > 0 ? `${name} (${listed(missing, "and", 4)})` : [];
  });
  const unaged = observed.filter(({ runs }) => runs.every(({ byAge }) => byAge.every((run) => run === undefined)));
  return [
    ...about(
      unaged.map(({ name }) => name),
      (list) =>
        `The runs of ${list} have no ages. Their totals are fitted, but they say little about any one brood's EV scalar.`,
    ),
    ...about(
      uncalibrated.map(({ name }) => name),
      (list) => `No runs calibrate ${list}. Their EV scalars are 1 unless Stock changes gives them.`,
    ),
    ...about(
      gaps,
      (list) =>
        `Some broods have no fish observed, or too few ages, so they take the recent average EV scalar: ${list}.`,
    ),
  ];
}

/** A size limit or a loss that was entered up to the last observed year has probably not ended there. */
function lapsed({ study: { model, lastObservedYear }, plans }: Outcome): string[] {
  const [last, next] = plans.slice(lastObservedYear - model.firstYear);
  if (!last || !next) return [];
  const reverting = <Base extends { readonly name: string }>(
    label: string,
    key: keyof Base,
    bases: readonly Base[],
    valueIn: (plan: YearPlan, i: number) => unknown,
  ): string[] =>
    bases.flatMap((base, i) => {
      const isBase = (plan: YearPlan): boolean => String(valueIn(plan, i)) === String(base[key]);
      return !isBase(last) && isBase(next) ? `the ${label} of ${base.name}` : [];
    });
  const ofFishery = (label: string, key: keyof Handling): string[] =>
    reverting(label, key, model.fisheries, (plan, f) => plan.fisheries[f]![key]);
  const ofStock = (label: string, key: "interDamLoss" | "optimumSpawners"): string[] =>
    reverting(label, key, model.stocks, (plan, stock) => plan[key][stock]);
  return about(
    [
      ...ofFishery("proportions non-vulnerable", "nonVulnerable"),
      ...ofFishery("shaker mortality", "sublegalMortality"),
      ...ofFishery("legal release mortality", "legalMortality"),
      ...ofFishery("drop-off", "dropOff"),
      ...ofStock("inter-dam loss", "interDamLoss"),
      ...ofStock("optimum spawners", "optimumSpawners"),
    ],
    (list) =>
      `Changes end in ${last.year}, so ${next.year} goes back to the base period for ${list}. If they still hold, extend their "to year".`,
  );
}

function inputsLeftOut({ inputs, study: { model } }: Outcome): string[] {
  const isOutside = (first: number, last = first, from = model.firstYear): boolean =>
    last < from || first > model.lastYear;
  const outside = {
    "Observed runs": inputs.runs.filter(({ year }) => isOutside(year)),
    "Catches and ceilings": inputs.landings.filter(({ year }) => isOutside(year)),
    "Fishery changes": model.fisheryChanges.filter(({ firstYear, lastYear }) => isOutside(firstYear, lastYear)),
    "Stock changes": model.stockChanges.filter(({ firstYear, lastYear, evScalar }) =>
      isOutside(firstYear, lastYear, evScalar === undefined ? undefined : broodsOf(model)[0]),
    ),
  };
  const disagreeing = model.stocks.filter(({ name, maturation }) => {
    const factors = adultEquivalents(maturation, model.survival);
    return inputs.cohorts.some(
      ({ stock, age, adultEquivalent }) =>
        adultEquivalent !== undefined &&
        sameLabel(stock, name) &&
        Math.abs(adultEquivalent - factors[age - YOUNGEST]!) > 0.005,
    );
  });
  return [
    ...about(
      Object.entries(outside).flatMap(([title, rows]) => (rows.length > 0 ? `${title} (${rows.length})` : [])),
      (list) => `Rows outside ${model.firstYear} to ${model.lastYear} were not used: ${list}.`,
    ),
    ...about(
      disagreeing.map(({ name }) => name),
      (list) =>
        `The adult equivalents given for ${list} do not follow from their maturation and the survival options. The model used its own.`,
    ),
  ];
}

function treaty({ inputs: { agreement, seasons }, limits, groups }: Outcome): string[] {
  const isRead =
    limits.length > 0 || seasons.some((row) => row.preseasonLimit === undefined || row.postseasonLimit === undefined);
  return [
    ...about(
      [...new Set(limits.map(({ year }) => year))].filter((year) => !governs(agreement, year)),
      (list) =>
        `The limits for ${list} are those of ${agreement.name}, which ran from ${agreement.years!.join(" to ")}. Put the one in force under Agreement.`,
    ),
    ...about(
      groups.filter(({ triggers }) => triggers === "unknown").map(({ group }) => group.name),
      (list) => `Paragraph 13 cannot be decided for ${list}, for lack of escapements.`,
    ),
    ...(isRead && agreement.caveat ? [agreement.caveat] : []),
  ];
}

export const warningsOf = (outcome: Outcome): string[] => [
  ...fishing(outcome),
  ...calibration(outcome),
  ...lapsed(outcome),
  ...inputsLeftOut(outcome),
  ...treaty(outcome),
  NOT_OFFICIAL,
];
