// Chapter 3 of CTC 2002: the interim bounds, and what acting on a bound does to each stock.
import {
  actionEffects,
  harvestKept,
  interimBounds,
  optimum,
  type Outcome,
  type Stock,
} from "../../core/lower-bounds/index.ts";
import type { Compute } from "../../core/task.ts";
import { exactPercent } from "../../core/wording.ts";
import { FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import type { Plan } from "./plan.ts";
import { namedSets, type Results } from "./results.ts";

const INTERIM = { production: "Production (3.1)", sustainedYield: "Sustained yield (3.2)", surplus: "Surplus (3.3)" };

const namedInterimBounds = (stock: Stock): [string, number][] => {
  const bounds = interimBounds(stock);
  return Object.entries(INTERIM).map(([key, name]) => [name, bounds[key as keyof typeof INTERIM]]);
};

export const interimTable = ({ groups }: Plan): Table =>
  table({
    title: "Interim bounds",
    note: "Three readings of the escapement at which MSY production falls by 15% (the report's equations 3.1 to 3.3), from ln alpha as entered.",
    columns: [
      { heading: "Stock" },
      { heading: "Return rates" },
      ...[...Object.values(INTERIM), "S_MSY"].map((heading) => ({ heading, format: FORMATS.whole })),
      { heading: "Harvest rate for MSY", format: FORMATS.percent },
      { heading: "Harvest rate simulated", format: FORMATS.percent },
    ],
    rows: groups
      .flatMap(({ stocks }) => stocks)
      .map((stock) => [
        stock.name,
        stock.returnRatesAssumed ? { value: "assumed", tone: "caution" } : "estimated",
        ...namedInterimBounds(stock).map(([, bound]) => bound),
        optimum(stock).spawners,
        optimum(stock).harvestRate,
        stock.harvestRate,
      ]),
  });

/** A period still open after this share of the run would make a mean of those that ended misleading. */
const LONGEST_UNFINISHED = 0.1;

function recoveryCell({ recoveryYears, unfinishedYears }: Outcome, years: number): TableCell {
  if (unfinishedYears > LONGEST_UNFINISHED * years) return { value: "never", tone: "bad" };
  return recoveryYears?.value ?? "none";
}

export async function actionTable(
  plan: Plan,
  results: Results,
  indexReduction: number,
  compute: Compute,
): Promise<Table> {
  const { settings } = plan;
  const rowsOf = async (stock: Stock, named: readonly (readonly [string, number])[]): Promise<TableCell[][]> => {
    const bounds = named.map(([, bound]) => bound);
    const effects = await compute.run(actionEffects, { stock, bounds, indexReduction, drop: 0, settings });
    const means = ({ escapement, harvest }: Outcome) => [
      escapement.value,
      escapement.error,
      harvest.value,
      harvest.error,
    ];
    return [
      [
        { value: stock.name, tone: "strong" },
        "No action",
        null,
        null,
        ...means(effects[0]!.withoutAction),
        null,
        null,
        null,
      ],
      ...effects.map(({ withAction, withoutAction }, i) => [
        stock.name,
        ...named[i]!,
        withAction.criterionMet.value,
        ...means(withAction),
        recoveryCell(withAction, settings.years),
        recoveryCell(withoutAction, settings.years),
        withAction.recoveryYears?.error,
      ]),
    ];
  };
  const rows = plan.groups.flatMap((group, i) =>
    group.stocks.map((stock, unit) => {
      const own = namedSets(results).flatMap(([name, set]) =>
        group.criterion === "aggregate" ? [] : [[name, set.bounds[i]![unit]!.value] as const],
      );
      return rowsOf(
        stock,
        [...own, ...namedInterimBounds(stock)].sort((a, b) => a[1] - b[1]),
      );
    }),
  );
  return table({
    title: "Effect of management action",
    note: `Each stock on its own, with productivity as estimated, and its harvest rate multiplied by ${exactPercent(harvestKept(indexReduction))} in every year that it meets the criterion. A recovery runs from the first such year to the year the goal is reached. Errors are Monte Carlo errors.`,
    columns: [
      { heading: "Stock" },
      { heading: "Bound" },
      { heading: "Spawners", format: FORMATS.whole },
      { heading: "Years with action", format: FORMATS.percent },
      { heading: "Mean escapement", format: FORMATS.whole },
      { heading: "Escapement error", format: FORMATS.whole },
      { heading: "Mean harvest", format: FORMATS.whole },
      { heading: "Harvest error", format: FORMATS.whole },
      { heading: "Recovery years with action", format: FORMATS.oneDecimal },
      { heading: "Recovery years without", format: FORMATS.oneDecimal },
      { heading: "Recovery error", format: FORMATS.twoDecimals },
    ],
    rows: (await Promise.all(rows)).flat(),
  });
}
