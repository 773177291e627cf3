// Tables by area and month: the solver's calendar, the heat maps, and the cost of one more day.
import { klamathByFishery } from "../../core/klamath/index.ts";
import {
  areaByMonth,
  CONTROLS,
  FISHERIES,
  fisheryIndex,
  monthLabel,
  regulationsOf,
  SEASON_MONTHS,
} from "../../core/ocean-fisheries/index.ts";
import type { ExtraDay } from "../../core/season/index.ts";
import { sum } from "../../core/statistics.ts";
import { decimal } from "../../core/wording.ts";
import { sameAlternative } from "../../inputs/ocean-fisheries/index.ts";
import { RIVER_COLUMNS } from "../../inputs/season/index.ts";
import { type Column, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import type { AlternativeResult, SeasonResults } from "./results.ts";

const monthColumns = (months: readonly number[], format: string, heat = true): Column[] =>
  months.map((month) => ({ heading: monthLabel(month), format, heat }));

const monthsWhere = (used: (fishery: number) => unknown): number[] =>
  SEASON_MONTHS.filter((month) => FISHERIES.some((fishery, i) => fishery.month === month && used(i)));

const headed = (...headings: string[]): Column[] => headings.map((heading) => ({ heading }));

/** The calendar's own columns, so that the rows can be pasted under it. Shared rows are already there. */
export function solverTables({ best, solved, base, inputs }: SeasonResults): Table[] {
  if (!best || !solved) return [];
  const [whole, shared] = [regulationsOf(best.calendar), regulationsOf(inputs.calendar.shared)];
  const own = CONTROLS.map((control) => ({
    control,
    amounts: whole[control].map((amount, i) => amount - shared[control][i]!),
  }));
  const needed = monthsWhere((i) => own.some(({ amounts }) => amounts[i]));
  const months = [...new Set([...inputs.calendar.months, ...needed])];
  const chosen = new Set(inputs.dayLimits.map(fisheryIndex));
  const grids = own.map(({ control, amounts }) => {
    const cells = amounts.map((amount, i) => amount || (control === "days" && chosen.has(i) ? 0 : null));
    return areaByMonth(cells, months).map((row) => ({ ...row, control }));
  });
  const rows = grids[0]!
    .flatMap((_, row) => grids.map((grid) => grid[row]!))
    .filter(({ values }) => values.some((cell) => cell !== null));

  const measure = inputs.solver.maximise === "days" ? "days in the cells it chose" : "fish";
  const scores = `It scores ${decimal(solved.value, 1)} weighted ${measure}. That is not proved the best, but the linear program puts the most at about ${decimal(solved.valueWithPartDays, 1)}, even with part days.`;
  const rivers = inputs.rivers.find((row) => sameAlternative(row.alternative, base.name));
  return [
    table({
      title: "The solver's season",
      note: `Whole days, checked with the full model. To adjust it by hand, insert rows in the Calendar and paste these in. ${scores}`,
      columns: [...headed("alternative", "sector", "area", "control"), ...monthColumns(months, FORMATS.general, false)],
      rows: rows.map(({ sector, area, control, values }) => [best.name, sector, area, control, ...values]),
    }),
    ...(rivers
      ? [
          table({
            title: "The solver's river fisheries",
            note: `As in ${base.name}. Paste this row under River fisheries with the season above.`,
            columns: RIVER_COLUMNS.map(({ label, format }) => ({ heading: label, format })),
            rows: [RIVER_COLUMNS.map(({ key }) => (key === "alternative" ? best.name : rivers[key]))],
          }),
        ]
      : []),
  ];
}

function heatMap(
  stock: string,
  { all }: SeasonResults,
  impactsOf: (result: AlternativeResult) => readonly number[],
): Table[] {
  const impacts = all.map(impactsOf);
  const months = monthsWhere((i) => impacts.some((fish) => fish[i]));
  const rows = all.flatMap(({ name }, i) =>
    areaByMonth(impacts[i]!, months)
      .filter(({ values }) => values.some(Boolean))
      .map(({ sector, area, values }, row): TableCell[] => [
        { value: name, ...(row === 0 && { tone: "strong" }) },
        sector,
        area,
        ...values.map((fish) => fish || null),
        sum(values),
      ]),
  );
  if (rows.length === 0) return [];
  return [
    table({
      title: `${stock} ocean impacts`,
      note: "Fish killed, by area, month and sector. Darker is more.",
      columns: [
        ...headed("Alternative", "Sector", "Area"),
        ...monthColumns(months, FORMATS.whole),
        { heading: "Total", format: FORMATS.whole },
      ],
      rows,
    }),
  ];
}

export const heatMaps = (results: SeasonResults): Table[] => [
  ...heatMap("Sacramento", results, ({ sacramento }) => sacramento.impacts),
  ...heatMap("Klamath", results, ({ klamath }) => klamathByFishery(klamath, "impacts")),
];

const COSTS: readonly (readonly [keyof ExtraDay, title: string, format: string, note: string])[] = [
  [
    "sacramentoSpawners",
    "One more day: Sacramento spawners lost",
    FORMATS.whole,
    "Blank cells have taken place or have no parameters.",
  ],
  [
    "klamathSpawners",
    "One more day: Klamath natural spawners lost",
    FORMATS.oneDecimal,
    "It counts the river harvest that a larger ocean harvest brings, unless the river has quotas.",
  ],
  [
    "age4HarvestRate",
    "One more day: Klamath age-4 harvest rate added",
    "0.000%",
    "Fish taken early are not there to be taken later, which is allowed for.",
  ],
  [
    "daysThatFit",
    "More days that fit",
    FORMATS.whole,
    "Days that one cell alone could add, within its month, with every objective met.",
  ],
];

export function extraDayTables({ extraDays, base }: SeasonResults): Table[] {
  const months = monthsWhere((i) => extraDays[i]);
  const rows = areaByMonth(extraDays, months).filter(({ values }) => values.some(Boolean));
  if (rows.length === 0) return [];
  const saves = extraDays.some(
    (cost) => cost && Math.min(cost.sacramentoSpawners, cost.klamathSpawners, cost.age4HarvestRate) < -1e-9,
  );
  const negative = saves
    ? " A negative cost is a saving, as when the day draws boats from a neighbour where they catch more."
    : "";
  return COSTS.map(([key, title, format, note]) =>
    table({
      title,
      note: `Against ${base.name}. ${note}${key === "daysThatFit" ? "" : negative}`,
      columns: [...headed("Sector", "Area"), ...monthColumns(months, format)],
      rows: rows.map(({ sector, area, values }) => [sector, area, ...values.map((cost) => cost?.[key])]),
    }),
  );
}
