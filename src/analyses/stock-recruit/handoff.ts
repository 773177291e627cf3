import { clamp, mean, sum } from "../../core/statistics.ts";
import { capacityOf } from "../../core/stock-recruit/index.ts";
import { listed } from "../../core/wording.ts";
import type { Cell } from "../../inputs/index.ts";
import { agesOf } from "../../inputs/stock-recruit/index.ts";
import { FORMATS, type Handoff, table, type Table } from "../../report/index.ts";
import { detailsOf, type Inputs } from "./inputs.ts";
import type { Fitted, Study } from "./study.ts";

/** What viability accepts. */
const AGES = [2, 3, 4, 5, 6, 7];
const HIGHEST_VARIANCE = 25;

const DRAWS_HANDED_OVER = 500;

const identified = ({ estimates: { statements } }: Fitted): boolean =>
  !statements.productivity.words && !statements.capacity.words;

const tidy = (value: number): number => Number(value.toPrecision(6));

/** Shares at each of AGES: the mean of the age table's rows, or the one return age. Blank when neither was given. */
function ageShares({ ages, settings: { returnAge } }: Inputs, name: string): (number | null)[] {
  const composition = agesOf(ages, name);
  const shareAt = (age: number): number =>
    composition
      ? mean(composition.rows.map(({ shares }) => shares[composition.ages.indexOf(age)] ?? 0))
      : Number(age === returnAge);
  const total = sum(AGES.map(shareAt));
  return AGES.map((age) => (shareAt(age) > 0 ? tidy(shareAt(age) / total) : null));
}

function populationCells({ inputs, populations }: Study): Cell[][] {
  return [
    [
      "population",
      "form",
      "productivity",
      "capacity",
      "critical threshold",
      "variance",
      "autocorrelation",
      "hatchery spawners",
      ...AGES.map((age) => `age ${age}`),
    ],
    ...populations.filter(identified).map(({ name, process: { curve, variance, autocorrelation } }) => [
      name,
      curve.form,
      tidy(curve.productivity),
      tidy(capacityOf(curve)),
      detailsOf(inputs, name)?.criticalThreshold ?? null,
      tidy(variance),
      // A negative estimate from a short series is most likely chance, and would lower the risk.
      Number(clamp(autocorrelation || 0, 0, 0.99).toFixed(3)),
      null,
      ...ageShares(inputs, name),
    ]),
  ];
}

const drawCells = ({ populations }: Study): Cell[][] => [
  ["population", "productivity", "capacity", "variance"],
  ...populations.filter(identified).flatMap(({ name, posterior }) => {
    const draws = posterior?.draws ?? [];
    return draws
      .filter((_, i) => i % Math.ceil(draws.length / DRAWS_HANDED_OVER) === 0)
      .map(({ productivity, capacity, variance }) => [
        name,
        tidy(productivity),
        tidy(capacity),
        tidy(Math.min(variance, HIGHEST_VARIANCE)),
      ]);
  }),
];

export function handoffs(study: Study): Handoff[] {
  if (!study.populations.some(identified)) return [];
  const cells = {
    populations: populationCells(study),
    rules: [["rate"], ...[0, 0.1, 0.2, 0.3, 0.4, 0.5].map((rate) => [rate])],
  };
  const handoff = { label: "Use this fit in viability", analysis: "viability", cells };
  if (!study.posterior) return [handoff];
  return [
    handoff,
    { ...handoff, label: "Use it in viability, with its uncertainty", cells: { ...cells, draws: drawCells(study) } },
  ];
}

export function handoffWarnings({ populations }: Study): string[] {
  const names = populations.filter((fitted) => !identified(fitted)).map(({ name }) => name);
  return names.length > 0
    ? [
        `${listed(names)} cannot go on to viability without a whole curve. Try another form, or a Bayesian fit with the truncated prior.`,
      ]
    : [];
}

/** The same figures on the result sheet, for those who copy them by hand. */
export function handoffTables(study: Study): Table[] {
  const formats = [
    undefined,
    undefined,
    FORMATS.twoDecimals,
    FORMATS.whole,
    FORMATS.whole,
    FORMATS.threeDecimals,
    FORMATS.twoDecimals,
  ];
  const [headings, ...rows] = populationCells(study).map(
    (row) => row.slice(0, formats.length) as (string | number | null)[],
  );
  if (rows.length === 0) return [];
  return [
    table({
      title: "For viability",
      note:
        "The median curve, with all the variation about it; a negative autocorrelation is taken as 0. " +
        "Viability assumes coho ages unless ages were given here, and no hatchery strays until you add them.",
      columns: headings!.map((heading, i) => ({ heading: String(heading), format: formats[i] })),
      rows,
    }),
  ];
}
