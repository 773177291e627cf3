import { fishingDeaths, type Impacts } from "../../core/mark-selective/index.ts";
import { sum } from "../../core/statistics.ts";
import { type Chart, columnChart, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import { hasObjective, type Outcome, partOfRate, type StockOutcome } from "./outcome.ts";

const columns = (format: string | undefined, ...headings: string[]) => headings.map((heading) => ({ heading, format }));
const STOCK_COLUMNS = columns(undefined, "Stock", "Mark");
const DEATH_COLUMNS = columns(FORMATS.whole, "Landed", "Release deaths", "Drop-off deaths", "Fishing deaths");

const stockCells = ({ given }: StockOutcome): string[] => [given.name, given.mark];
const deathCells = (of: Impacts): number[] => [of.landed, of.releaseDeaths, of.dropOffDeaths, fishingDeaths(of)];

function status(stock: StockOutcome): TableCell {
  const failures = [...(stock.overCeiling ? ["over ceiling"] : []), ...(stock.underGoal ? ["under goal"] : [])];
  if (failures.length > 0) return { value: failures.join(", "), tone: "bad" };
  return hasObjective(stock) ? { value: "met", tone: "good" } : null;
}

export const objectivesTable = ({ stocks }: Outcome): Table =>
  table({
    title: "Stocks against their objectives",
    note: "The exploitation rate is fishing deaths over fishing deaths plus escapement.",
    columns: [
      ...STOCK_COLUMNS,
      ...columns(FORMATS.whole, "Cohort"),
      ...columns(FORMATS.finePercent, "Exploitation rate", "Ceiling"),
      ...columns(FORMATS.whole, "Escapement", "Escapement goal"),
      { heading: "Status" },
    ],
    rows: stocks.map((s) => [
      ...stockCells(s),
      s.cohort,
      s.rate,
      s.given.ceiling,
      s.escapement,
      s.given.goal,
      status(s),
    ]),
  });

export const fatesTable = ({ stocks }: Outcome): Table =>
  table({
    title: "What became of each cohort",
    note: "Natural deaths, fishing deaths and escapement add up to the cohort (January age-3). Ocean age-3 leaves out natural deaths.",
    columns: [
      ...STOCK_COLUMNS,
      ...DEATH_COLUMNS,
      ...columns(FORMATS.whole, "Natural deaths", "Escapement", "Ocean age-3"),
    ],
    rows: stocks.map((s) => [
      ...stockCells(s),
      ...deathCells(s),
      s.naturalDeaths,
      s.escapement,
      s.deaths + s.escapement,
    ]),
  });

export const fisheriesTable = ({ season, result, fisheries }: Outcome): Table =>
  table({
    title: "Fisheries by time step",
    note: "Encounters are fish brought to the boat, landed or released, and count a fish each time. A quota's effort scaler is the one that lands it.",
    columns: [
      ...columns(undefined, "Fishery", "Time step", "Type"),
      ...columns(FORMATS.threeDecimals, "Effort scaler"),
      ...columns(FORMATS.whole, "Encounters"),
      ...columns(FORMATS.wholePercent, "Mark rate"),
      ...columns(FORMATS.whole, "Released"),
      ...DEATH_COLUMNS,
    ],
    rows: season.fisheries.map(({ name, step, type }, f) => {
      const { marked, unmarked } = fisheries[f]!;
      const encounters = sum(result.fishing[f]!.encounters);
      const unmarkedDeaths = deathCells(unmarked);
      return [
        name,
        season.steps[step]!.name,
        type,
        result.fishing[f]!.effortScaler,
        encounters,
        encounters > 0 ? (marked.landed + marked.released) / encounters : null,
        marked.released + unmarked.released,
        ...deathCells(marked).map((count, i) => count + unmarkedDeaths[i]!),
      ];
    }),
  });

export const deathsTable = ({ stocks }: Outcome): Table =>
  table({
    title: "Deaths by stock and fishery",
    note: "Over all time steps. A stock's parts add up to its exploitation rate.",
    columns: [
      ...STOCK_COLUMNS,
      { heading: "Fishery" },
      ...columns(FORMATS.whole, "Encounters"),
      ...DEATH_COLUMNS,
      { heading: "Part of rate", format: FORMATS.finePercent },
    ],
    rows: stocks.flatMap((stock) =>
      Array.from(stock.byFishery, ([fishery, of]) => [
        ...stockCells(stock),
        fishery,
        of.landed + of.released,
        ...deathCells(of),
        partOfRate(stock, of),
      ]),
    ),
  });

export const abundanceTable = ({ season, stocks, result }: Outcome): Table =>
  table({
    title: "Abundance by time step",
    note: "Fish there after each step's natural mortality, and before its fisheries.",
    columns: [...STOCK_COLUMNS, ...columns(FORMATS.whole, ...season.steps.map(({ name }) => name))],
    rows: stocks.map((stock, i) => [...stockCells(stock), ...result.abundance.map((fish) => fish[i])]),
  });

const MOST_STOCKS_CHARTED = 12;
const MOST_FISHERIES_CHARTED = 6;

/** Stocks with ceilings, nearest to theirs first; or, if there are none, the most heavily fished. */
function stocksToChart({ stocks }: Outcome): StockOutcome[] {
  const limited = stocks.filter(({ given }) => given.ceiling !== undefined);
  const excess = ({ rate, given }: StockOutcome): number => rate - (given.ceiling ?? 0);
  return [...(limited.length > 0 ? limited : stocks)]
    .sort((a, b) => excess(b) - excess(a))
    .slice(0, MOST_STOCKS_CHARTED);
}

export function charts(outcome: Outcome): Chart[] {
  const stocks = stocksToChart(outcome);
  const axes = {
    x: { title: "Stock" },
    y: { title: "Exploitation rate", format: FORMATS.wholePercent, min: 0 },
    categories: stocks.map(({ label }) => label),
  };
  const parts = [...new Set(outcome.season.fisheries.map(({ name }) => name))]
    .map((name) => ({ name, y: stocks.map((stock) => partOfRate(stock, stock.byFishery.get(name))) }))
    .sort((a, b) => sum(b.y) - sum(a.y));
  const rest = parts.splice(MOST_FISHERIES_CHARTED);
  if (rest.length > 0) parts.push({ name: "All others", y: stocks.map((_, i) => sum(rest.map(({ y }) => y[i]!))) });
  const byFishery = columnChart({ title: "Exploitation rate by fishery", ...axes, series: parts }, true);
  if (stocks[0]!.given.ceiling === undefined) return [byFishery];
  const series = [
    { name: "Exploitation rate", y: stocks.map(({ rate }) => rate) },
    { name: "Ceiling", y: stocks.map(({ given }) => given.ceiling!) },
  ];
  return [columnChart({ title: "Exploitation rates against ceilings", ...axes, series }), byFishery];
}
