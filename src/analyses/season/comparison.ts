// The alternatives side by side.
import { ageOf, fallHarvestRate } from "../../core/klamath/index.ts";
import { centralValleyEscapement } from "../../core/sacramento/index.ts";
import type { ObjectiveResult } from "../../core/season/index.ts";
import { whole } from "../../core/wording.ts";
import {
  type Chart,
  columnChart,
  type Figure,
  FORMATS,
  type Table,
  table,
  type TableCell,
} from "../../report/index.ts";
import { type AlternativeResult, oceanCatch, type SeasonResults, STOCKS } from "./results.ts";

const alternativeColumns = ({ all }: SeasonResults) =>
  all.map(({ name }) => ({ heading: name, format: FORMATS.whole }));

export function objectivesTable(results: SeasonResults): Table {
  const { all } = results;
  const rows = all[0]!.objectives.flatMap(({ name, kind, limit }, i): TableCell[][] => {
    const format = kind === "rate" ? FORMATS.finePercent : FORMATS.whole;
    const across = (cell: (objective: ObjectiveResult) => TableCell): TableCell[] =>
      all.map(({ objectives }) => cell(objectives[i]!));
    return [
      [
        { value: name, tone: "strong" },
        null,
        ...across(({ met }) => ({ value: met ? "pass" : "FAIL", tone: met ? "good" : "bad" })),
      ],
      [
        kind === "rate" ? "rate" : "spawners",
        { value: limit, format },
        ...across(({ forecast }) => ({ value: forecast, format })),
      ],
      ["margin", null, ...across(({ margin }) => ({ value: margin, format }))],
    ];
  });
  return table({
    title: "Objectives",
    note: "A negative margin is a miss. The Sacramento rule limits the exploitation rate, and the Klamath rule the spawner reduction rate. Klamath spawners are natural-area adults.",
    columns: [
      { heading: "Objective" },
      { heading: "Limit or goal", format: FORMATS.whole },
      ...alternativeColumns(results),
    ],
    rows,
  });
}

type Measure = readonly [name: string, format: string, of: (result: AlternativeResult) => number | undefined];

const MAIN: readonly Measure[] = [
  ["Sacramento escapement", FORMATS.whole, ({ sacramento }) => sacramento.escapement],
  ["Klamath natural spawners", FORMATS.whole, ({ klamath }) => klamath.naturalSpawners],
  ["Klamath age-4 ocean harvest rate", FORMATS.percent, ({ klamath }) => klamath.age4HarvestRate],
  ["Sacramento exploitation rate", FORMATS.percent, ({ sacramento }) => sacramento.exploitationRate],
  ["Klamath spawner reduction rate", FORMATS.percent, ({ klamath }) => klamath.spawnerReductionRate],
];

const OPPORTUNITY: readonly Measure[] = [
  ["Days open", FORMATS.whole, ({ daysOpen }) => daysOpen],
  ["Ocean harvest of both stocks", FORMATS.whole, oceanCatch],
];

const CHANCES = STOCKS.map(({ stock, name }): Measure => [
  `Chance of missing the ${name} goal`,
  FORMATS.percent,
  ({ risk }) => risk[stock]?.chance,
]);

const BREAK_EVEN = STOCKS.map(({ stock, name }): Measure => [
  `${name} abundance needed, of forecast`,
  FORMATS.wholePercent,
  ({ risk }) => risk[stock]?.breakEven,
]);

const ACCOUNTS: readonly Measure[] = [
  ["Sacramento ocean harvest", FORMATS.whole, ({ sacramento }) => sacramento.oceanHarvest],
  ["Sacramento ocean impacts", FORMATS.whole, ({ sacramento }) => sacramento.oceanImpacts],
  ["Sacramento river return", FORMATS.whole, ({ sacramento }) => sacramento.riverReturn],
  ["Sacramento river harvest", FORMATS.whole, ({ sacramento }) => sacramento.riverHarvest],
  MAIN[0]!,
  ["Klamath ocean harvest", FORMATS.whole, ({ klamath }) => klamath.oceanHarvest],
  ["Klamath ocean impacts", FORMATS.whole, ({ klamath }) => klamath.oceanImpacts],
  ["Klamath river run", FORMATS.whole, ({ klamath }) => klamath.riverRun],
  ["Klamath tribal harvest", FORMATS.whole, ({ klamath }) => klamath.tribalHarvest],
  ["Klamath river sport harvest", FORMATS.whole, ({ klamath }) => klamath.sportHarvest],
  ["Klamath hatchery spawners", FORMATS.whole, ({ klamath }) => klamath.spawners - klamath.naturalSpawners],
  MAIN[1]!,
  ["Klamath natural spawners if unfished", FORMATS.whole, ({ klamath }) => klamath.unfishedNaturalSpawners],
  ["Klamath age-4 rate spent last fall", FORMATS.percent, ({ klamath }) => fallHarvestRate(ageOf(klamath, 4).ocean)],
  ["Klamath age 4 next September", FORMATS.whole, ({ klamath }) => ageOf(klamath, 3).nextSeptember],
  ["Klamath age 5 next September", FORMATS.whole, ({ klamath }) => ageOf(klamath, 4).nextSeptember],
];

function measuresTable(title: string, note: string, measures: readonly Measure[], results: SeasonResults): Table[] {
  const rows = measures
    .filter(([, , of]) => of(results.all[0]!) !== undefined)
    .map(([name, format, of]) => [name, ...results.all.map((result) => ({ value: of(result)!, format }))]);
  return rows.length > 0
    ? [table({ title, note, columns: [{ heading: "Measure" }, ...alternativeColumns(results)], rows })]
    : [];
}

export const riskTable = (results: SeasonResults): Table[] =>
  measuresTable(
    "Chance of missing the escapement goals",
    "It allows for error in the abundance forecast alone. Days open take the same share of a smaller run, but quotas and Klamath river allocations take the same number of fish.",
    [...CHANCES, ...BREAK_EVEN],
    results,
  );

export function accountsTable(results: SeasonResults): Table[] {
  const { centralValleyIndex: index, harvestRateIndex: rate, sacramentoShare: share } = results.inputs.forecasts;
  const old =
    index === undefined
      ? ""
      : ` For comparison, the old Central Valley Index method forecasts a Sacramento escapement of ${whole(centralValleyEscapement(index, rate!, share!))}, whatever the calendar.`;
  return measuresTable(
    "Where the fish go",
    `Impacts are harvest plus the deaths of fish not landed.${old}`,
    [...OPPORTUNITY, ...ACCOUNTS],
    results,
  );
}

export function charts({ all, limits }: SeasonResults): Chart[] {
  const categories = all.map(({ name }) => name);
  const x = { title: "Alternative" };
  const rateLimits = all[0]!.objectives.flatMap(({ name, kind, limit }, i) =>
    kind === "rate" ? { name, y: all.map(({ objectives }) => objectives[i]!.forecast / limit) } : [],
  );
  return [
    columnChart({
      title: "Share of each rate limit that is used",
      x,
      y: { title: "Above 100% is a miss", format: FORMATS.wholePercent, min: 0 },
      categories,
      series: rateLimits,
    }),
    columnChart({
      title: "Spawners above or below each goal",
      x,
      y: { title: "Adults", format: FORMATS.whole },
      categories,
      series: [
        { name: "Sacramento", y: all.map(({ sacramento }) => sacramento.escapement - limits.sacramentoGoal) },
        { name: "Klamath natural areas", y: all.map(({ klamath }) => klamath.naturalSpawners - limits.klamathGoal) },
      ],
    }),
  ];
}

export const figures = ({ all }: SeasonResults): Figure[] =>
  [...MAIN, ...CHANCES, ...OPPORTUNITY].flatMap(([measure, format, of]) =>
    all.flatMap((result) => {
      const value = of(result);
      return value === undefined ? [] : { measure, of: result.name, value, format };
    }),
  );
