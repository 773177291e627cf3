// The forward model against a second, literal one that shares none of its code. This one scales the catch first, takes
// incidental deaths as ratios to that catch, and carries an age-1 cohort, in the order of the CRiSP Harvest manual.
import { expect, test } from "vitest";
import { madeUpBase, studyFrom } from "../../bench/chinook-coast.ts";
import { broodsOf, plansOf, runForward } from "../../src/core/chinook-model/index.ts";
import { finish } from "../../src/core/task.ts";

const base = madeUpBase();
const STOCKS = ["S1", "S2", "S3"];
const AGES = [0, 1, 2, 3];
const SURVIVAL = [0.6, 0.7, 0.8, 0.9];
const YEARS = Array.from({ length: 20 }, (_, i) => 2000 + i);
const [LEGAL, SUBLEGAL, DROP_OFF, SHARE, SELECTIVITY, LOSS] = [0.2, 0.3, 0.02, 0.8, [0.4, 0.9], 0.1];
const FISHERIES = [
  { name: "Troll", small: [0.9, 0.4, 0.1, 0], ceiling: 15_000 },
  { name: "Sport", small: [0.7, 0.2, 0, 0], catch: 20_000, season: 0.5 },
  { name: "Net", small: [0.5, 0.1, 0, 0], encounters: [900, 400] },
  { name: "River", small: [0.3, 0, 0, 0], terminal: true },
];
const rowsOf = (grid, stock) => grid.filter(([code]) => code === stock);
const ratesIn = (row) => row.slice(2).map((rate) => 4 * rate);
const rates = STOCKS.map((stock) => rowsOf(base.rates, stock).map(ratesIn));
const [start, maturation] = [2, 3].map((at) => STOCKS.map((s) => rowsOf(base.cohorts, s).map((row) => row[at])));
const scalarOf = (stock, brood) => 1 + 0.5 * Math.sin(brood + stock);
const total = (values) => values.flat().reduce((a, b) => a + b);
const grid = (of) => STOCKS.map((_, s) => AGES.map((a) => of(s, a)));

function deathsIn({ small, ceiling, catch: exact, season, encounters }, f, fish, weights) {
  const unscaled = grid((s, a) => fish[s][a] * rates[s][f][a] * (1 - small[a]));
  const wanted = (SHARE * (exact ?? ceiling)) / total(unscaled);
  const rt = exact ? wanted : ceiling ? Math.min(1, wanted) : 1;
  const landed = rt * total(unscaled);
  const weight = (s) => (weights === "equal" ? 1 : total(unscaled[s]) / total(unscaled));
  const undersized = grid((s, a) => weight(s) * fish[s][a] * small[a]);
  const shakers = (landed * total(undersized)) / total(grid((s, a) => weight(s) * fish[s][a] * (1 - small[a])));
  const [legal, sublegal] = encounters
    ? [(SHARE * encounters[0]) / landed, (SHARE * encounters[1]) / shakers]
    : SELECTIVITY.map((selectivity) => selectivity * (season ?? (1 - rt) / rt));
  return grid(
    (s, a) =>
      rt * unscaled[s][a] * (1 + DROP_OFF + legal * (LEGAL + DROP_OFF)) +
      (undersized[s][a] / total(undersized)) * shakers * (1 + sublegal) * (SUBLEGAL + DROP_OFF),
  );
}

function after(fish, terminal, weights) {
  const deaths = FISHERIES.flatMap((it, f) => (!!it.terminal === terminal ? [deathsIn(it, f, fish, weights)] : []));
  return grid((s, a) => fish[s][a] - total(deaths.map((each) => each[s][a])));
}

function ageOne(s, spawners) {
  const capacity = 20_000 / (0.5 - 0.07 * Math.log(6));
  const parents = Math.min(spawners, s === 0 ? 20_000 : capacity / Math.log(6));
  const recruits = s === 0 ? 6 * parents : parents * 6 ** (1 - parents / capacity);
  let [atSea, matured] = [0.5, 0];
  for (const a of AGES) {
    matured += atSea * SURVIVAL[a] * maturation[s][a];
    atSea *= SURVIVAL[a] * (1 - maturation[s][a]);
  }
  return recruits / matured;
}

function literalEscapements(weights) {
  let cohorts = grid((s, a) => start[s][a] * scalarOf(s, 1998 - a));
  let young = STOCKS.map((_, s) => (start[s][0] / 0.5) * scalarOf(s, 1999));
  return YEARS.map((year) => {
    const left = after(
      grid((s, a) => cohorts[s][a] * SURVIVAL[a]),
      false,
      weights,
    );
    const run = after(
      grid((s, a) => left[s][a] * maturation[s][a]),
      true,
      weights,
    );
    const escapement = grid((s, a) => run[s][a] * (1 - LOSS));
    cohorts = grid((s, a) => (a === 0 ? young[s] * 0.5 : left[s][a - 1] * (1 - maturation[s][a - 1])));
    young = STOCKS.map((_, s) => ageOne(s, total(escapement[s].slice(1))) * scalarOf(s, year));
    return escapement.flat();
  });
}

const modelOf = (weights) =>
  studyFrom({
    stocks: [
      ["stock", "type", "productivity", "optimum spawners", "IDL"],
      ...STOCKS.map((stock, s) => [stock, s === 0 ? "hatchery" : "natural", 6, 20_000, LOSS]),
    ],
    fisheries: [
      [
        "fishery",
        "terminal for",
        ...AGES.map((a) => `PNV ${a + 2}`),
        "legal mortality",
        "shaker mortality",
        "drop-off",
        "model share",
        "legal selectivity",
        "sublegal selectivity",
        "non-retention after ceiling",
      ],
      ...FISHERIES.map(({ name, terminal, small }) => [
        name,
        terminal ? "all" : null,
        ...small,
        LEGAL,
        SUBLEGAL,
        DROP_OFF,
        SHARE,
        ...SELECTIVITY,
        true,
      ]),
    ],
    cohorts: [base.cohorts[0], ...STOCKS.flatMap((stock) => rowsOf(base.cohorts, stock))],
    rates: [
      base.rates[0],
      ...STOCKS.flatMap((stock, s) => FISHERIES.map(({ name }, f) => [stock, name, ...rates[s][f]])),
    ],
    landings: [
      ["fishery", "year", "catch", "ceiling", "non-retention season", "legal encounters", "sublegal encounters"],
      ...YEARS.flatMap((year) =>
        FISHERIES.map((it) =>
          [it.name, year, it.catch, it.ceiling, it.season, it.encounters?.[0], it.encounters?.[1]].map(
            (cell) => cell ?? null,
          ),
        ),
      ),
    ],
    options: [
      ["first year", 2000],
      ["last year", 2019],
      ["shaker weights", weights],
    ],
  }).model;

test.each(["by catch", "equal"])("twenty years match a literal model, with shaker weights %s", (weights) => {
  const model = modelOf(weights);
  const scalars = STOCKS.map((_, s) => broodsOf(model).map((brood) => scalarOf(s, brood)));
  const ours = finish(runForward(model, plansOf(model), scalars)).flatMap(({ escapement }) => [...escapement]);
  expect(ours).toEqual(
    literalEscapements(weights)
      .flat()
      .map((fish) => expect.closeTo(fish, 3)),
  );
});
