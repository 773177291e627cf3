import { sum } from "../../core/statistics.ts";
import {
  BUILT_IN_POPULATIONS,
  COHO_AGE_SHARES,
  type Curve,
  equilibriumShare,
  type Hatchery,
  type Population,
} from "../../core/viability/index.ts";
import { exactPercent, listed } from "../../core/wording.ts";
import { findBuiltIn, unknownBuiltIn } from "../built-ins.ts";
import { type Cell, shown } from "../cells.ts";
import { field } from "../fields.ts";
import { Headings } from "../headings.ts";
import { suggestion } from "../labels.ts";
import { derivedFrom, type Problems } from "../problems.ts";
import { matrix } from "../ranges.ts";
import { type Shape, shape } from "../shape.ts";
import type { Source } from "../source.ts";
import { table } from "../table.ts";
import { Unreadable } from "../text-values.ts";
import { AGE_KEYS, populationFields, type PopulationRow } from "./population-fields.ts";

type Key = keyof PopulationRow;

const SIZE_KEYS = ["equilibrium", "capacity", "beta"] as const;
const RELEASE_KEYS = ["releases", "smoltSurvival", "strayRate"] as const;
const STRAY_KEYS = ["hatcherySpawners", ...RELEASE_KEYS] as const;

const labelOf = (key: Key): string => populationFields[key].label;
const tidy = (value: number): number => Number(value.toPrecision(12));

function rowOf(population: Population): Partial<PopulationRow> {
  const { name, form, productivity, capacity, criticalThreshold, variance, autocorrelation, hatchery, ageShares } =
    population;
  return {
    name,
    form,
    productivity,
    equilibrium: tidy(capacity * equilibriumShare(form, productivity)),
    criticalThreshold,
    variance,
    autocorrelation,
    ...(hatchery.kind === "strays" && { hatcherySpawners: hatchery.spawners }),
    ...(hatchery.kind === "pHOS" && { pHos: hatchery.share, pHosSd: hatchery.logitSd }),
    ...Object.fromEntries(AGE_KEYS.map((key, i) => [key, ageShares[i + 2]])),
  };
}

/** Built-in populations as a table, a row each, with only the columns that they use. */
export function populationCells(populations: readonly Population[]): Cell[][] {
  const rows = populations.map(rowOf);
  const keys = (Object.keys(populationFields) as Key[]).filter((key) => rows.some((row) => row[key] !== undefined));
  return [keys.map(labelOf), ...rows.map((row) => keys.map((key) => row[key] ?? null))];
}

/** A built-in's values under the user's. Of things that stand in for each other, the user's replaces the built-in's. */
function overBuiltIn(row: PopulationRow, builtIn: Population, source: Source): PopulationRow {
  const base: Record<string, unknown> = rowOf(builtIn);
  const unclear = source.zeroMayBeBlank
    ? (Object.keys(row) as Key[]).find((key) => row[key] === 0 && base[key])
    : undefined;
  if (unclear) {
    const advice = `Write NA to keep ${builtIn.name}'s own value, or 1E-9 for none.`;
    source.problems.add(
      `${labelOf(unclear)} is 0 or blank, which a formula cannot tell apart. ${advice}`,
      row,
      unclear,
    );
  }
  const given = (keys: readonly Key[]): boolean => keys.some((key) => row[key] !== undefined);
  if (given(SIZE_KEYS)) delete base.equilibrium;
  if (given(RELEASE_KEYS) || row.pHos) delete base.hatcherySpawners;
  if (row.hatcherySpawners || given(RELEASE_KEYS)) base.pHos = base.pHosSd = undefined;
  if (given(AGE_KEYS)) for (const key of AGE_KEYS) delete base[key];
  const merged = Object.fromEntries(Object.entries(row).map(([key, value]) => [key, value ?? base[key]]));
  return derivedFrom(row, { ...merged, name: builtIn.name } as PopulationRow);
}

function capacityOf(row: PopulationRow, form: Curve, productivity: number, problems: Problems): number {
  const [size, another] = SIZE_KEYS.filter((key) => row[key] !== undefined);
  if (another)
    problems.add(`${size} and ${another} are both given, and one follows from the other. Keep one.`, row, another);
  if (row.capacity !== undefined) return row.capacity;
  if (row.beta !== undefined) {
    if (form !== "Ricker")
      problems.add(`beta belongs to a Ricker curve. For ${form}, give equilibrium or capacity.`, row, "beta");
    return productivity / (Math.E * row.beta);
  }
  if (row.equilibrium === undefined)
    problems.add(`${row.name ?? "the population"} needs an equilibrium or a capacity. Give one.`, row, "equilibrium");
  else if (productivity <= 1 && form !== "hockey stick") {
    problems.add(
      `productivity is ${productivity}, so a ${form} curve never replaces itself and has no equilibrium. Give capacity in its place.`,
      row,
      "productivity",
    );
  }
  return row.equilibrium! / equilibriumShare(form, productivity);
}

function hatcheryOf(row: PopulationRow, problems: Problems): Hatchery {
  const releases = RELEASE_KEYS.filter((key) => row[key] !== undefined);
  const strays = STRAY_KEYS.filter((key) => row[key]);
  if (releases.length > 0 && row.hatcherySpawners)
    problems.add(
      `hatchery spawners and ${labelOf(releases[0]!)} are two ways to give the strays. Keep one.`,
      row,
      releases[0],
    );
  else if (releases.length % 3 !== 0)
    problems.add(
      `${listed(RELEASE_KEYS.map(labelOf))} go together. Give all three, or hatchery spawners.`,
      row,
      releases[0],
    );
  if (strays.length > 0 && row.pHos)
    problems.add(`pHOS and ${labelOf(strays[0]!)} are two ways to give the hatchery fish. Keep one.`, row, "pHos");
  if (row.pHos) return { kind: "pHOS", share: row.pHos, logitSd: row.pHosSd ?? 0 };
  if (strays.length === 0) return { kind: "none" };
  return {
    kind: "strays",
    spawners: row.hatcherySpawners || row.releases! * row.smoltSurvival! * row.strayRate!,
    variance: row.hatcheryVariance ?? 0,
  };
}

/** Room for shares that were each rounded to a tenth of a percent. */
const AGE_SUM_TOLERANCE = 0.0031;

function ageSharesOf(row: PopulationRow, problems: Problems): readonly number[] {
  const shares = [0, 0, ...AGE_KEYS.map((key) => row[key] ?? 0)];
  const total = sum(shares);
  if (total === 0) return COHO_AGE_SHARES;
  if (Math.abs(total - 1) > AGE_SUM_TOLERANCE) {
    problems.add(
      `the age shares add to ${exactPercent(total)}, but must add to 100%.`,
      row,
      AGE_KEYS.find((key) => row[key]),
    );
  }
  while (shares.at(-1) === 0) shares.pop();
  return shares.map((share) => share / total);
}

function toPopulation(given: PopulationRow, fallbackName: string, source: Source): Population | undefined {
  const { problems } = source;
  const builtIn =
    given.productivity === undefined && given.name !== undefined
      ? findBuiltIn(BUILT_IN_POPULATIONS, given.name)
      : undefined;
  const row = builtIn ? overBuiltIn(given, builtIn, source) : given;
  const { name = fallbackName, form, productivity, criticalThreshold, variance } = row;
  if (form === undefined || productivity === undefined || criticalThreshold === undefined || variance === undefined) {
    const missing = (["form", "productivity", "criticalThreshold", "variance"] as const).filter(
      (key) => row[key] === undefined,
    );
    const needs = missing.map((key) => `${labelOf(key)} (${populationFields[key].expects})`);
    const nameAlone = row.name !== undefined && missing.length === 4;
    if (nameAlone)
      problems.add(
        `${unknownBuiltIn("population", BUILT_IN_POPULATIONS, name)} For your own, fill in its row.`,
        row,
        "name",
      );
    else problems.add(`${shown(name)} needs ${listed(needs)}.`, row, missing[0]);
    return undefined;
  }
  return derivedFrom(row, {
    name,
    form,
    productivity,
    capacity: capacityOf(row, form, productivity, problems),
    criticalThreshold,
    variance,
    autocorrelation: row.autocorrelation ?? 0,
    hatchery: hatcheryOf(row, problems),
    ageShares: ageSharesOf(row, problems),
    trend: row.trend ?? 0,
    generation: row.generation,
    fullSeeding: row.fullSeeding,
  });
}

const builtInName = field<Population>({
  label: "population",
  help: "A built-in's name.",
  expects: `a built-in's name, such as "Rogue", or a range that describes your own`,
  parse(cell) {
    const builtIn = findBuiltIn(BUILT_IN_POPULATIONS, String(cell));
    if (builtIn) return builtIn;
    if (typeof cell !== "string") throw new Unreadable(`must be ${builtInName.expects}.`);
    throw new Unreadable(
      `that is not a built-in population. ${suggestion(
        cell,
        BUILT_IN_POPULATIONS.map(({ name }) => name),
      )}`,
    );
  },
});

/**
 * Populations, as rows. A range of built-in names keeps its own layout, with undefined for its blank cells. A table,
 * or labels beside values, gives one population a row.
 */
export function populationGrid(strict: boolean): Shape<(Population | undefined)[][]> {
  const headings = new Headings(populationFields);
  const asTable = table(populationFields, { strict }).map((rows, source) =>
    rows.map((row, i) => [toPopulation(row, rows.length === 1 ? "Your population" : `Population ${i + 1}`, source)]),
  );
  return shape({
    ...asTable,
    read(source) {
      const filled = source.filled();
      const isTable = filled.some(
        (position) =>
          headings.find(source.at(position)) ||
          (filled.length > 1 && typeof source.at(position) === "number" && !source.looksBlank(source.at(position))),
      );
      return isTable
        ? asTable.read(source)
        : matrix<Population | undefined>(filled.length > 1 ? builtInName.optional() : builtInName).read(source);
    },
  });
}
