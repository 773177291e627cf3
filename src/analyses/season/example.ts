import type { Cell } from "../../inputs/index.ts";
import { RIVER_COLUMNS } from "../../inputs/season/index.ts";
import type { SectionCells } from "../define.ts";
import { EXAMPLE_PARAMETERS } from "./example-parameters.ts";
import type { sections } from "./sections.ts";

type Row = readonly [sector: string, area: string, kind: string, ...mayToAugust: number[]];

const MONTHS = ["Mar", "Apr", "May", "Jun", "Jul", "Aug"];
const blanks = (count: number): null[] => new Array<null>(count).fill(null);

const calendarRows = (alternative: string, rows: readonly Row[]): Cell[][] =>
  rows.map(([sector, area, control, ...amounts]) => [
    alternative,
    sector,
    area,
    control,
    ...blanks(2),
    ...amounts.map((amount) => amount || null),
  ]);

const recreational = (klamathZone: readonly number[]): Row[] => [
  ...["NO", "CO"].map((area): Row => ["recreational", area, "days", 31, 30, 31, 31]),
  ...["KO", "KC"].map((area): Row => ["recreational", area, "days", ...klamathZone]),
  ...["FB", "SF", "MO"].map((area): Row => ["recreational", area, "days", 31, 30, 31, 31]),
];

export const exampleCells: SectionCells<typeof sections> = {
  calendar: [
    ["alternative", "sector", "area", "control", ...MONTHS],
    ...["FB", "SF", "MO"].map((area) => ["all", "recreational", area, "days", null, 25, ...blanks(4)]),
    ...calendarRows("Alternative 1", [
      ["commercial", "NO", "days", 31, 30, 31, 29],
      ["commercial", "CO", "days", 31, 30, 31, 29],
      ["commercial", "KO", "quota", 0, 2000, 1500, 1000],
      ["commercial", "KC", "quota", 0, 1500, 1500, 0],
      ["commercial", "FB", "days", 0, 10, 20, 29],
      ["commercial", "SF", "days", 31, 20, 20, 29],
      ["commercial", "MO", "days", 31, 20, 20, 29],
      ...recreational([31, 30, 31, 31]),
    ]),
    ...calendarRows("Alternative 2", [
      ["commercial", "NO", "days", 31, 24, 24, 20],
      ["commercial", "CO", "days", 20, 15, 10, 10],
      ["commercial", "KO", "quota", 0, 1000, 800, 0],
      ["commercial", "FB", "days", 0, 0, 8, 20],
      ["commercial", "SF", "days", 20, 12, 15, 29],
      ["commercial", "MO", "days", 31, 20, 15, 15],
      ...recreational([10, 30, 31, 31]),
    ]),
    ...calendarRows("Alternative 3", [
      ["commercial", "NO", "days", 20, 15, 15, 10],
      ["commercial", "CO", "days", 10, 10, 0, 0],
      ["commercial", "FB", "days", 0, 0, 0, 15],
      ["commercial", "SF", "days", 10, 10, 10, 20],
      ["commercial", "SF", "non-retention days", 4, 4, 0, 0],
      ["commercial", "MO", "days", 20, 15, 10, 10],
      ...recreational([0, 15, 31, 15]),
    ]),
  ],
  rivers: [
    RIVER_COLUMNS.map(({ label }) => label),
    ["all", 0.14, null, 0.5, 0.15, null, null],
    ["Alternative 3", null, 20_000, 0.5, 0.25, null, null],
  ],
  forecasts: [
    ["Sacramento Index", 380_000],
    ["Sacramento forecast error", 0.4],
    ["Klamath forecast error", 0.45],
  ],
  klamathStock: [
    ["age", "abundance", "maturation", "natural share", "natural mortality"],
    [3, 190_000, 0.39, 0.55, 0.2],
    [4, 85_000, 0.9, 0.62, 0.2],
    [5, 4000, 1, 0.72, 0.2],
  ],
  sacramentoRule: [["rule"], ["Sacramento fall"]],
  klamathRule: [["rule"], ["Klamath fall"]],
  solver: [["base alternative", "Alternative 2"]],
  dayLimits: [
    ["sector", "area", "limit", ...MONTHS.slice(2)],
    ["commercial", "NO", "most days", 31, 30, 31, 29],
    ["commercial", "CO", "most days", 31, 30, 31, 29],
    ["commercial", "FB", "most days", 0, 15, 31, 29],
    ["commercial", "FB", "fewest days", null, null, 5, 10],
    ["commercial", "SF", "most days", 31, 30, 31, 29],
    ["commercial", "SF", "fewest days", 10, 10, 10, 10],
    ["commercial", "SF", "weight", 2, 2, 2, 2],
    ["commercial", "MO", "most days", 31, 30, 31, 29],
    ["recreational", "KC", "most days", 31, 30, 31, 31],
  ],
  observed: [
    ["sector", "area", "month", "Sacramento harvest", "age 3 harvest", "age 4 harvest", "age 5 harvest", "released"],
    ["commercial", "NO", "Sep", 900, 0, 350, 20, null],
    ["commercial", "CO", "Sep", 1200, 0, 800, 60, null],
    ["commercial", "KC", "Sep", 1100, 0, 900, 80, null],
    ["commercial", "SF", "Sep", 6500, 0, 40, 0, null],
    ["recreational", "KO", "Oct", 150, 0, 210, 30, null],
    ["recreational", "SF", "Sep", 4200, 0, 0, 0, null],
  ],
  parameters: EXAMPLE_PARAMETERS,
};
