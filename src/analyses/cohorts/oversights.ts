// Inputs that are legal, but more often a slip than meant, and that move the rates.
import { entry, groupBy } from "../../core/collections.ts";
import { type StockCohorts, yearOf } from "../../core/cohorts/index.ts";
import { counted, listed, percent } from "../../core/wording.ts";
import type { CohortResults } from "./analyse.ts";
import type { CohortInputs } from "./sections.ts";

/** A year that was not sampled, or not downloaded, reads as a year with no fish. */
function missingYears({ broods }: StockCohorts): (string | false)[] {
  const [caught, escaped, years] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const { broodYear, ages } of broods) {
    for (const { age, escapement, terminalDeaths, oceanDeaths, cohort } of ages) {
      if (cohort > 0) years.add(broodYear + age);
      if (escapement > 0) escaped.add(broodYear + age);
      if (terminalDeaths > 0 || oceanDeaths.some((fish) => fish > 0)) caught.add(broodYear + age);
    }
  }
  // Before the first recoveries of a kind, the fish may simply have been too young.
  const gapsIn = (seen: ReadonlySet<number>): number[] =>
    [...years].filter((year) => !seen.has(year) && year > Math.min(...seen)).sort((a, b) => a - b);
  const [noEscapement, noCatch] = [gapsIn(escaped), gapsIn(caught)];
  return [
    noEscapement.length > 0 &&
      `there is no escapement in ${listed(noEscapement)}. If it was not sampled, exploitation rates are too high for the broods that returned then: give estimates under Added recoveries.`,
    noCatch.length > 0 &&
      `there is no catch in ${listed(noCatch)}. If it has not been reported, exploitation rates are too low for the broods at sea then.`,
  ];
}

export function stockOversights(stock: StockCohorts, { settings }: CohortInputs): (string | false)[] {
  const { youngestAge, oldestAge, survival } = stock.plan;
  const isUsual = youngestAge === 2 || (youngestAge === 3 && oldestAge > 5);
  return [
    !isUsual &&
      settings.firstMortality === undefined &&
      `natural mortality starts at ${percent(1 - survival[0]!, 0)} at age ${youngestAge}, a rate meant for age 2 (or age 3 of yearlings). Set the natural mortalities if that is wrong. To leave jacks out of spawner reduction, set "youngest spawner age" instead.`,
    ...missingYears(stock),
  ];
}

function repeatedRows({ resolved }: CohortResults): string | false {
  const alike = groupBy(
    resolved.summary.filter(({ fish }) => fish > 0),
    ({ stock, broodYear, age, month, fishery, fish }) => [stock, broodYear, age, month, fishery.name, fish].join("|"),
  );
  const repeats = [...alike.values()].flatMap((rows) => rows.slice(1));
  if (repeats.length === 0) return false;
  const { broodYear, age, fishery } = repeats[0]!;
  return `${counted(repeats.length, "figure repeats", "figures repeat")} an earlier one exactly, as for brood ${broodYear} at age ${age} in ${fishery.name}. They were added together, so remove any rows that were pasted twice.`;
}

function unclippedFish({ resolved }: CohortResults): string | false {
  const names = [...groupBy(resolved.releases, ({ stock }) => stock)]
    .filter(([, own]) => own.some(({ unclipped }) => unclipped))
    .map(([stock]) => stock);
  return (
    names.length > 0 &&
    `Some tagged fish of ${listed(names)} had no adipose clip. Visual sampling misses them and selective fisheries release them, so their exploitation rates may be too low. The CTC uses clipped fish only.`
  );
}

/** Incidental deaths are scaled from landed catch, so rates for a year or an age with none do nothing. */
function idleRates({ stocks, resolved }: CohortResults): string | false {
  const landed = new Map<string, Set<number>>();
  for (const { ages } of stocks.flatMap(({ broods }) => broods)) {
    for (const { recovery } of ages.flatMap(({ removals }) => removals)) {
      // Ages and years cannot be taken for each other.
      entry(landed, recovery.fishery.name, () => new Set())
        .add(recovery.age)
        .add(yearOf(recovery, resolved.maturationMonth ?? 12));
    }
  }
  const idle = resolved.incidental.flatMap(({ fishery, year, age, legalShare = 1, nonRetentionEffort = 0 }) => {
    const hasNone = (when: number | undefined): boolean => when !== undefined && !landed.get(fishery)?.has(when);
    if (nonRetentionEffort > 0 && hasNone(year)) return `${fishery} in ${year}`;
    return legalShare < 1 && hasNone(age) ? `${fishery} at age ${age}` : [];
  });
  return (
    idle.length > 0 &&
    `No incidental deaths are counted for ${listed([...new Set(idle)], "and", 6)}: they are scaled from landed catch, and there is none. Give your own estimates in an "incidental deaths" column.`
  );
}

export const oversights = (results: CohortResults): (string | false)[] => [
  repeatedRows(results),
  unclippedFish(results),
  idleRates(results),
];
