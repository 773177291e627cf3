import { GUIDELINES } from "../../core/mark-selective/index.ts";
import { sum } from "../../core/statistics.ts";
import { counted, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { type Figure, FORMATS, type Report } from "../../report/index.ts";
import { handoffOf } from "./handoff.ts";
import { hasObjective, type Outcome, partOfRate, type StockOutcome } from "./outcome.ts";
import * as tables from "./tables.ts";

const NOT_FRAM =
  "This is FRAM-style accounting on your tables. It is not the agencies' FRAM, and its figures are not official. It leaves out FRAM's base-period data, its terminal-area modules, size limits, treaty and non-treaty shares, and Chinook.";

function shortfall(stock: StockOutcome): string {
  const { label, given, rate, escapement } = stock;
  const [largest] = [...stock.byFishery].sort(([, a], [, b]) => partOfRate(stock, b) - partOfRate(stock, a));
  const problems = [
    ...(stock.overCeiling
      ? [
          `is at ${percent(rate, 2)} against a ceiling of ${exactPercent(given.ceiling!)} (${largest![0]} takes the most, ${percent(partOfRate(stock, largest![1]), 2)})`,
        ]
      : []),
    ...(stock.underGoal ? [`has an escapement of ${whole(escapement)} against a goal of ${whole(given.goal!)}`] : []),
  ];
  return `${label} ${problems.join(" and ")}`;
}

function findings({ stocks, backward }: Outcome): string[] {
  const total = (of: (stock: StockOutcome) => number): string => whole(sum(stocks.map(of)));
  const fisheries = `${total((s) => s.landed)} fish are landed, ${total((s) => s.releaseDeaths + s.dropOffDeaths)} more die of release and drop-off, and ${total((s) => s.escapement)} escape.`;
  const totals = backward
    ? `The catches and escapements imply cohorts of ${total((s) => s.cohort)} fish in all: ${fisheries}`
    : `From cohorts of ${total((s) => s.cohort)} fish, ${fisheries}`;
  const judged = stocks.filter(hasObjective);
  if (judged.length === 0) return [totals];
  const failing = judged.filter(({ overCeiling, underGoal }) => overCeiling || underGoal);
  const named =
    failing.slice(0, 3).map(shortfall).join("; ") + (failing.length > 3 ? `; and ${failing.length - 3} more` : "");
  const verdict =
    failing.length === 0
      ? `Every ceiling and escapement goal is met (${counted(judged.length, "stock")}).`
      : `Objectives are missed for ${failing.length} of ${counted(judged.length, "stock")}: ${named}.`;
  return backward ? [totals, verdict] : [verdict, totals];
}

function aboveGuidelines(stock: StockOutcome): boolean {
  const rates = Array.from(stock.bySelectiveFishery.values(), (impacts) => partOfRate(stock, impacts));
  return (
    stock.given.mark === "marked" &&
    (rates.some((rate) => rate > GUIDELINES.oneFishery) || sum(rates) > GUIDELINES.allFisheries)
  );
}

function warnings({ stocks, season, backward, warnings }: Outcome): string[] {
  const about = (applies: (stock: StockOutcome) => boolean, say: (names: string) => string): string[] => {
    const names = stocks.filter(applies).map(({ label }) => label);
    return names.length > 0 ? [say(listed(names, "and", 8))] : [];
  };
  return [
    ...about(
      (stock) => !season.biasCorrection && aboveGuidelines(stock),
      (names) =>
        `Bias correction is off, and selective fishing on ${names} is above the guideline of 10% in one fishery or 30% in all. Unmarked rates are understated.`,
    ),
    ...about(
      ({ given }) => backward && given.observedEscapement === undefined,
      (names) => `Held at the cohort given, for lack of an observed escapement: ${names}.`,
    ),
    ...about(
      ({ given }) => backward && given.observedEscapement === 0,
      (names) => `An escapement of 0 gives a cohort of 0, so other stocks are charged with all the catch: ${names}.`,
    ),
    ...warnings,
    NOT_FRAM,
  ];
}

function figures({ stocks, backward }: Outcome): Figure[] {
  const followed = stocks.some(hasObjective) ? stocks.filter(hasObjective) : stocks;
  const each = (measure: string, key: "rate" | "escapement" | "cohort", format: string): Figure[] =>
    followed.map((stock) => ({ measure, of: stock.label, value: stock[key], format }));
  const rates = each("Exploitation rate", "rate", FORMATS.finePercent);
  return [
    ...(backward
      ? [...each("Cohort", "cohort", FORMATS.whole), ...rates]
      : [...rates, ...each("Escapement", "escapement", FORMATS.whole)]),
    { measure: "Landed catch", value: sum(stocks.map(({ landed }) => landed)), format: FORMATS.whole },
  ];
}

export const reportOf = (outcome: Outcome): Report => ({
  findings: findings(outcome),
  warnings: warnings(outcome),
  figures: figures(outcome),
  sections: [
    tables.objectivesTable(outcome),
    ...tables.charts(outcome),
    tables.fatesTable(outcome),
    tables.fisheriesTable(outcome),
    tables.abundanceTable(outcome),
    tables.deathsTable(outcome),
  ],
  handoffs: outcome.backward ? [handoffOf(outcome)] : [],
});
