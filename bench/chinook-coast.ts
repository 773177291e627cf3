// A coastwide Chinook model with known EV scalars, for the calibration to recover. An STK file has no size limits,
// terminal areas or production, so those are made up here.
import { chinookModel } from "../src/analyses/chinook-model/index.ts";
import type { Inputs } from "../src/analyses/chinook-model/sections.ts";
import type { SectionCells } from "../src/analyses/define.ts";
import { type Study, studyOf } from "../src/analyses/chinook-model/study.ts";
import { blocksOf, prepare } from "../src/analyses/run.ts";
import { AGES, broodsOf, cohortAt, type EvScalars, plansOf, runForward } from "../src/core/chinook-model/index.ts";
import { RandomStream } from "../src/core/random.ts";
import { finish } from "../src/core/task.ts";
import type { Grid } from "../src/inputs/index.ts";

type Base = { readonly cohorts: Grid; readonly rates: Grid };

const NUMBERS = Array.from({ length: 25 }, (_, i) => i + 1);
const isNet = (number: number): boolean => number >= 7 && number <= 17;
const TERMINAL = [14, 15, 17, 25];
const AABM: Record<number, string> = { 1: "SEAK", 2: "NBC", 4: "WCVI" };

export const studyFrom = (cells: SectionCells): Study =>
  studyOf(prepare(chinookModel, blocksOf(cells)).inputs as Inputs);

/** Base cohorts and rates of 30 stocks that each meet all 25 fisheries. */
export function madeUpBase(): Base {
  const random = new RandomStream(1, "chinook base");
  const codes = Array.from({ length: 30 }, (_, i) => `S${i + 1}`);
  return {
    cohorts: [
      ["stock", "age", "cohort", "maturation"],
      ...codes.flatMap((code) => {
        const size = 5e4 + 1e6 * random.uniform();
        return AGES.map((age, i) => [code, age, size * [1, 0.53, 0.22, 0.04][i]!, [0.05, 0.2, 0.65, 1][i]!]);
      }),
    ],
    rates: [
      ["stock", "fishery", ...AGES.map((age) => `age ${age}`)],
      ...codes.flatMap((code) => NUMBERS.map((number) => [code, number, ...AGES.map(() => 0.04 * random.uniform())])),
    ],
  };
}

function baseCells({ cohorts, rates }: Base) {
  const youngest = cohorts.filter(([, age]) => age === 2);
  return {
    cohorts,
    rates,
    stocks: [
      ["stock", "type", "productivity", "optimum spawners"],
      ...youngest.map(([code, , cohort], i) =>
        i % 3 === 1 ? [code!, "hatchery", 18, Number(cohort) / 50] : [code!, "natural", 7, Number(cohort) / 10],
      ),
    ],
    fisheries: [
      [
        "fishery",
        "number",
        "AABM fishery",
        "terminal for",
        "mature from age",
        ...AGES.map((age) => `PNV ${age}`),
        "shaker mortality",
      ],
      ...NUMBERS.map((number) => [
        `Fishery ${number}`,
        number,
        AABM[number] ?? null,
        TERMINAL.includes(number) ? "all" : null,
        isNet(number) ? 4 : null,
        ...(isNet(number) ? [0.9, 0.6, 0.3, 0.3, 0.2] : [0.9, 0.5, 0.3, 0.3, 0.2]),
      ]),
    ],
    fisheryChanges: [
      ["fishery", "year", "to year", "policy scalar"],
      ...NUMBERS.map((number) => [number, 1995, 2012, 0.7]),
    ],
  };
}

/** 1979 to 2013. The runs are simulated, and so are the catches that 19 fisheries are held to from 1985. */
export function simulatedCoast(base: Base, tolerance: number): { truth: EvScalars; cells: SectionCells } {
  const options = [
    ["first year", 1979],
    ["last observed year", 2012],
    ["last year", 2013],
    ["tolerance", tolerance],
  ];
  const cells = { ...baseCells(base), options };
  const random = new RandomStream(1, "chinook coast");
  // The truth is fished harder or less hard than the policy scalars say, so only the catches can tell the calibration.
  const held = NUMBERS.filter((number) => ![12, 13, ...TERMINAL].includes(number));
  const efforts = NUMBERS.flatMap((number) =>
    Array.from({ length: 29 }, (_, i) => 1985 + i).map((year) => [
      number,
      year,
      year,
      (year >= 1995 ? 0.7 : 1) * (held.includes(number) ? 0.6 + 0.5 * random.uniform() : 1),
    ]),
  );
  const { model } = studyFrom({ ...cells, fisheryChanges: [...cells.fisheryChanges, ...efforts] });
  const truth = model.stocks.map(() => broodsOf(model).map(() => Math.exp(0.5 * random.normal())));
  // The last brood is never seen at age 3, and takes the scalar of the one before.
  for (const scalars of truth) scalars[scalars.length - 1] = scalars.at(-2)!;
  const years = finish(runForward(model, plansOf(model), truth));
  const runs = model.stocks.flatMap(({ name }, stock) =>
    years.map(({ year, terminalRun }) => [name, year, ...AGES.map((age) => terminalRun[cohortAt(stock, age)]!)]),
  );
  const catches = years
    .slice(6)
    .flatMap(({ year, fisheries }) => held.map((number) => [number, year, fisheries[number - 1]!.landed]));
  return {
    truth,
    cells: {
      ...cells,
      runs: [["stock", "year", ...AGES.map((age) => `age ${age}`)], ...runs],
      landings: [["fishery", "year", "catch"], ...catches],
    },
  };
}

/** The largest relative error of any stock and brood. */
export const largestError = (scalars: EvScalars, truth: EvScalars): number =>
  Math.max(
    ...truth.flatMap((broods, stock) => broods.map((scalar, at) => Math.abs(scalars[stock]![at]! / scalar - 1))),
  );
