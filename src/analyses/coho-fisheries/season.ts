// Joins the user's tables, by name, into the model's season.
import { type Fishery, type Season, stockName } from "../../core/coho-fisheries/index.ts";
import { listed } from "../../core/wording.ts";
import { derivedFrom, labelKey, Problems, shown, suggestion } from "../../inputs/index.ts";
import type { Inputs } from "./sections.ts";

const MOST_STEPS = 60;

type Named = { readonly name: string };

/** Finds a table's rows by name. Only case is ignored: "Area 1-2" and "Area 12" are different fisheries. */
function finder(rows: readonly Named[], title: string, problems: Problems) {
  const places = new Map<string, number[]>();
  rows.forEach(({ name }, i) => places.set(name.toLowerCase(), [...(places.get(name.toLowerCase()) ?? []), i]));
  const reported = new Set<string>();
  return <Key extends string>(row: Readonly<Record<Key, string>>, key: Key): readonly number[] => {
    const name = row[key];
    const found = places.get(name.toLowerCase());
    if (!found && !reported.has(labelKey(name))) {
      reported.add(labelKey(name));
      const known = [...new Set(rows.map(({ name }) => name))];
      problems.add(
        `${shown(name)} is not in ${title}. Add it there, or fix the name. ${suggestion(name, known)}`,
        row,
        key,
      );
    }
    return found ?? [];
  };
}

function checkControl(row: Inputs["fisheries"][number], problems: Problems): void {
  const where = `${row.name} in time step ${row.step}`;
  const [target, label] =
    row.type === "non-retention" ? [row.nonRetentionDeaths, "non-retention deaths"] : [row.quota, "a quota"];
  if (row.type === "non-retention" && row.quota !== undefined) {
    problems.add(
      `${where} is non-retention, so it has no quota. Give an effort scaler or non-retention deaths.`,
      row,
      "quota",
    );
  } else if (row.type !== "non-retention" && row.nonRetentionDeaths !== undefined) {
    problems.add(
      `${where} is ${row.type}. Put non-retention deaths on a non-retention row of their own.`,
      row,
      "nonRetentionDeaths",
    );
  } else if (target !== undefined && row.effortScaler !== undefined) {
    problems.add(`${where} has both an effort scaler and ${label}. Clear one of them.`, row, "effortScaler");
  } else if (target === undefined && row.effortScaler === undefined) {
    problems.add(`${where} needs an effort scaler or ${label}. A scaler of 0 closes it.`, row, "effortScaler");
  }
}

function checkAbundance({ stocks, options }: Inputs, problems: Problems): void {
  if (options.direction === "forward") {
    for (const stock of stocks.filter(({ cohort }) => cohort === undefined)) {
      problems.add(`${stockName(stock)} has no cohort. Give one, or set direction to backward.`, stock, "cohort");
    }
  } else if (stocks.every(({ observedEscapement }) => observedEscapement === undefined)) {
    problems.add("a backward run needs observed escapements, and no stock has one.", stocks[0], "observedEscapement");
  }
}

export interface JoinedSeason {
  readonly season: Season;
  /** Gaps between the tables that may be meant, but change the answer if they are not. */
  readonly warnings: readonly string[];
}

/** Throws an InputError that lists every name that does not match. */
export function joinSeason(inputs: Inputs): JoinedSeason {
  const { stocks, steps } = inputs;
  const problems = new Problems();
  if (steps.length > MOST_STEPS) problems.add(`give at most ${MOST_STEPS} time steps.`, steps.at(-1), "name");
  checkAbundance(inputs, problems);
  const findStock = finder(stocks, "Stocks", problems);
  const findFishery = finder(inputs.fisheries, "Fisheries", problems);
  const findStep = finder(steps, "Time steps", problems);

  // Rates by stock, for each fishery and step. Rows of Fisheries that differ only in type share them.
  const openings = new Map<number, { readonly name: string; readonly rates: Map<number, number> }>();
  const keyOf = (fishery: number, step: number): number => fishery * steps.length + step;
  for (const row of inputs.rates) {
    const [named, [fishery], [step]] = [findStock(row, "stock"), findFishery(row, "fishery"), findStep(row, "step")];
    if (named.length === 0 || fishery === undefined || step === undefined) continue;
    const parts = row.mark ? named.filter((stock) => stocks[stock]!.mark === row.mark) : named;
    if (parts.length === 0) problems.add(`Stocks has no ${row.mark} row for ${row.stock}. Add one.`, row, "mark");
    let opening = openings.get(keyOf(fishery, step));
    if (!opening)
      openings.set(keyOf(fishery, step), (opening = { name: `${row.fishery} (${row.step})`, rates: new Map() }));
    const { rates } = opening;
    if (parts.some((stock) => rates.has(stock))) {
      problems.add(`${row.stock} has a rate for ${opening.name} on an earlier row too. Keep one.`, row, "stock");
    }
    for (const stock of parts) rates.set(stock, row.rate * row.stockScaler);
  }

  const closed = new Map(openings);
  const met = new Uint8Array(stocks.length);
  const fisheries = inputs.fisheries.map((row): Fishery => {
    checkControl(row, problems);
    const [first = 0] = findFishery(row, "name");
    const [step = 0] = findStep(row, "step");
    const rates = openings.get(keyOf(first, step))?.rates ?? new Map<number, number>();
    closed.delete(keyOf(first, step));
    for (const stock of rates.keys()) met[stock] = 1;
    const { name } = inputs.fisheries[first]!;
    return derivedFrom(row, {
      ...row,
      name,
      step,
      stocks: Int32Array.from(rates.keys()),
      rates: Float64Array.from(rates.values()),
    });
  });
  problems.throwIfAny();

  const idle = fisheries.filter(({ stocks, effortScaler }) => stocks.length === 0 && effortScaler);
  const gaps: [string, string[]][] = [
    [
      "Taken as closed, since they have base-period rates but no row in Fisheries",
      [...closed.values()].map(({ name }) => name),
    ],
    [
      "These fisheries catch nothing, since they have no base-period rates",
      idle.map(({ name, step }) => `${name} (${steps[step]!.name})`),
    ],
    ["No fishery has a base-period rate for these stocks", stocks.filter((_, i) => !met[i]).map(stockName)],
  ];
  return {
    season: { steps, stocks, fisheries, biasCorrection: inputs.options.biasCorrection },
    warnings: gaps.flatMap(([what, names]) => (names.length > 0 ? `${what}: ${listed(names, "and", 8)}.` : [])),
  };
}
