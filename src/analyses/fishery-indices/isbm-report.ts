// Each stock's ISBM index in each party's fisheries, against the general and additional obligations.
import { groupBy } from "../../core/collections.ts";
import {
  type BaseComparison,
  isbmIndex,
  isWithin,
  judgeIsbm,
  type Party,
  TREATY_BASE_PERIOD,
  type Verdict,
  yearsIn,
} from "../../core/fishery-indices/index.ts";
import { mean } from "../../core/statistics.ts";
import { counted, decimal, listed } from "../../core/wording.ts";
import { type Chart, FORMATS, type Table, table, type Tone, xyChart } from "../../report/index.ts";
import { baseWarnings, byYear, INDEX_AXIS, type Part, periodText, yearAxis, yearSeries } from "./part.ts";
import type { Resolved } from "./resolve.ts";
import type { IndexInputs } from "./sections.ts";

interface Judged {
  readonly year: number;
  readonly index?: number;
  readonly limit: number;
  readonly verdict: Verdict;
  readonly escapement?: number;
  readonly ages: number;
}

interface StockInParty {
  readonly party: Party;
  readonly stock: string;
  readonly comparison: BaseComparison;
  readonly goal?: number;
  /** How many years the additional obligation rests on. Undefined where it does not bind this party. */
  readonly additionalYears?: number;
  readonly additional?: number;
  readonly judged: readonly Judged[];
}

const TONES: Readonly<Record<Verdict, Tone | undefined>> = {
  "goal met": "good",
  "within limit": "good",
  "over limit": "bad",
  "over limit unless goal met": "caution",
  "no index": undefined,
};
const MOST_LINES = 8;

const additionalPeriod = ({ settings }: IndexInputs) => ({
  first: settings.firstAdditionalYear,
  last: settings.lastAdditionalYear,
});

function assess(inputs: IndexInputs, { cohorts, stocks, parties, base }: Resolved): StockInParty[] {
  const { settings } = inputs;
  return parties.flatMap(({ party, fisheries }) =>
    [...groupBy(cohorts, ({ stock }) => stock)].map(([stock, own]) => {
      const comparison = isbmIndex(own, fisheries, base);
      const { goal, origin } = inputs.goals.find((row) => stocks.find(row.stock) === stock) ?? {};
      const escapements = inputs.escapement.filter((row) => stocks.find(row.stock) === stock);
      const past = comparison.years.flatMap(({ year, index }) =>
        isWithin(year, additionalPeriod(inputs)) ? (index ?? []) : [],
      );
      const additional = origin === party && past.length > 0 ? mean(past) : undefined;
      const judged = comparison.years
        .filter(({ year }) => year >= settings.firstYearJudged)
        .map(({ year, index, cohorts: ages }) => {
          const escapement = escapements.find((row) => row.year === year)?.escapement;
          return {
            year,
            index,
            ages,
            escapement,
            ...judgeIsbm({ index, general: settings[party], additional, goal, escapement }),
          };
        });
      return {
        party,
        stock,
        comparison,
        goal,
        additional,
        additionalYears: origin === party ? past.length : undefined,
        judged,
      };
    }),
  );
}

const hasIndex = ({ comparison }: StockInParty): boolean => comparison.years.some(({ index }) => index !== undefined);
const nameOf = ({ stock, party }: StockInParty): string => `${stock} (${party})`;

/** Stocks' data end in different years, so each is taken at its own last. */
function finding(party: Party, stocks: readonly StockInParty[], { settings, goals }: IndexInputs): string {
  const lasts = stocks.flatMap(({ stock, judged }) =>
    judged
      .filter(({ verdict }) => verdict !== "no index")
      .slice(-1)
      .map((last) => ({ stock, ...last })),
  );
  if (lasts.length === 0)
    return `${party} ISBM fisheries: there is no index from ${settings.firstYearJudged} on to hold against a limit.`;
  const named = (verdict: Verdict): string[] =>
    lasts
      .filter((last) => last.verdict === verdict)
      .map(
        ({ stock, year, index, limit }) => `${stock} (${decimal(index!, 3)} against ${decimal(limit, 3)} in ${year})`,
      );
  const [over, unknown] = [named("over limit"), named("over limit unless goal met")];
  const met = lasts.length - over.length - unknown.length;
  return [
    `${party} ISBM fisheries met their obligation for ${met} of ${counted(lasts.length, "stock")} in the latest year with data.`,
    ...(over.length > 0 ? [`Over the limit: ${listed(over, "and", 8)}.`] : []),
    ...(over.length > 0 && goals.length === 0
      ? ["No escapement goals are given: a stock that met one is exempt."]
      : []),
    ...(unknown.length > 0 ? [`Over unless the escapement goal was met: ${listed(unknown, "and", 8)}.`] : []),
  ].join(" ");
}

function warningsOf(
  all: readonly StockInParty[],
  inputs: IndexInputs,
  { base, unlistedFisheries }: Resolved,
): string[] {
  const period = additionalPeriod(inputs);
  const usable = all.filter(hasIndex);
  const names = (stocks: readonly StockInParty[]): string => listed(stocks.map(nameOf), "and", 8);
  const none = all.filter((one) => !hasIndex(one));
  const short = usable.filter(
    ({ additionalYears }) => additionalYears !== undefined && additionalYears < yearsIn(period),
  );
  const partial = new Set(
    usable.flatMap(({ stock, comparison, judged }) => {
      const allAges = Math.max(...comparison.years.map(({ cohorts }) => cohorts));
      return judged.filter(({ ages }) => ages < allAges).map(({ year }) => `${stock} ${year}`);
    }),
  );
  return [
    periodText(base) !== periodText(TREATY_BASE_PERIOD) &&
      `The base period is ${periodText(base)}, but the treaty's ISBM limits refer to ${periodText(TREATY_BASE_PERIOD)}.`,
    inputs.goals.length === 0 &&
      "No escapement goals are given, so every stock is held to the general obligation. A stock that met an agreed goal is exempt: add it under Escapement goals.",
    none.length > 0 &&
      `There is no ISBM index for ${names(none)}, with no deaths in that party's fisheries in ${periodText(base)}.`,
    short.length > 0 &&
      `Indices are missing in ${periodText(period)} for ${names(short)}. The additional obligation is the mean of the years there are, and is not applied if there are none.`,
    partial.size > 0 && `Some ages are missing from the ISBM index of ${listed([...partial], "and", 8)}.`,
    unlistedFisheries.length > 0 &&
      `Not under Fisheries, and so in no party's ISBM index: ${listed(unlistedFisheries)}.`,
    ...baseWarnings(
      "ISBM indices",
      all.map(({ comparison }) => comparison),
      base,
    ),
  ].filter((warning) => warning !== false);
}

function obligationTable(stocks: readonly StockInParty[], inputs: IndexInputs): Table {
  const index = (heading: string) => ({ heading, format: FORMATS.threeDecimals });
  const fish = (heading: string) => ({ heading, format: FORMATS.whole });
  return table({
    title: "ISBM obligations",
    note: `The limit is the general obligation or, for a stock with a goal in its home party's fisheries, its ${periodText(additionalPeriod(inputs))} mean index if that is lower. No limit applies in a year when the goal is met. The treaty binds a party only for the stocks listed in its attachment.`,
    columns: [
      { heading: "Stock" },
      { heading: "Party" },
      { heading: "Year", format: FORMATS.year },
      index("Index"),
      index("General"),
      index("Additional"),
      index("Limit"),
      fish("Escapement"),
      fish("Goal"),
      { heading: "Result" },
    ],
    rows: stocks.flatMap(({ stock, party, additional, goal, judged }) =>
      judged.map(({ year, index, limit, escapement, verdict }) => [
        stock,
        party,
        year,
        index,
        inputs.settings[party],
        additional,
        limit,
        escapement,
        goal,
        { value: verdict, tone: TONES[verdict] },
      ]),
    ),
  });
}

function seriesTable(party: Party, stocks: readonly StockInParty[]): Table {
  const series = stocks.map(({ comparison }) => byYear(comparison));
  const years = [...new Set(series.flatMap((values) => [...values.keys()]))].sort((a, b) => a - b);
  return table({
    title: `ISBM indices: ${party}`,
    note: "Total mortality in adult equivalents, over what base-period rates would have taken from the same cohorts.",
    columns: [
      { heading: "Year", format: FORMATS.year },
      ...stocks.map(({ stock }) => ({ heading: stock, format: FORMATS.threeDecimals })),
    ],
    rows: years.map((year) => [year, ...series.map((values) => values.get(year))]),
  });
}

function partyChart(party: Party, stocks: readonly StockInParty[], general: number): Chart {
  const lines = stocks.slice(0, MOST_LINES).map(({ stock, comparison }) => yearSeries(stock, byYear(comparison)));
  const x = yearAxis(lines.flatMap((line) => line.x));
  const limit = { name: "General obligation", x: [x.min!, x.max!], y: [general, general], style: "dashed" as const };
  const which = stocks.length > lines.length ? `, first ${lines.length} stocks` : "";
  return xyChart({ title: `${party}: ISBM index${which}`, x, y: INDEX_AXIS, series: [...lines, limit] });
}

export function isbmReport(inputs: IndexInputs, resolved: Resolved): Part {
  const all = assess(inputs, resolved);
  const usable = all.filter(hasIndex);
  const parties = [...groupBy(usable, ({ party }) => party)];
  return {
    findings: parties.map(([party, stocks]) => finding(party, stocks, inputs)),
    warnings: all.length > 0 ? warningsOf(all, inputs, resolved) : [],
    figures: usable.map((one) => {
      const { year, index } = one.comparison.years.filter((last) => last.index !== undefined).at(-1)!;
      return { measure: "ISBM index", of: `${nameOf(one)}, ${year}`, value: index!, format: FORMATS.threeDecimals };
    }),
    sections: [
      ...parties.map(([party, stocks]) => partyChart(party, stocks, inputs.settings[party])),
      ...(usable.some(({ judged }) => judged.length > 0) ? [obligationTable(usable, inputs)] : []),
      ...parties.map(([party, stocks]) => seriesTable(party, stocks)),
    ],
  };
}
