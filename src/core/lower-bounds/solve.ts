// Lower bounds from risk (CTC 2002, chapter 6), without the report's trial and error.
//
// A rule for spreading the risk leaves one free number for a group, its level: a bound, a share of each goal, or a
// frequency. Each simulated year is flagged at every level above some least one, so the level that flags a given share
// of years is a quantile of those least levels.
import { ModelError, NoAnswerError } from "../errors.ts";
import { findRoot } from "../solve.ts";
import { sum } from "../statistics.ts";
import { stage, type Steps, type Task } from "../task.ts";
import { exactPercent, percent } from "../wording.ts";
import { flaggedShare, higherOf, responseChance, TwoYearHighs, unitsNeeded } from "./criterion.ts";
import {
  addValues,
  close,
  type Distribution,
  openDistribution,
  shareBelow,
  shareNearZero,
  valueAt,
} from "./distribution.ts";
import { type Agreement, evenChance, riskRange, riskType } from "./risk.ts";
import { BLOCK, type RunSettings, simulateGroup } from "./simulation.ts";
import { boundedUnits, type StockGroup } from "./stock.ts";

/** How the stocks of one group share its risk (section 6.2). */
export const SPREADS = ["equal frequency", "equal share of goal"] as const;
export type Spread = (typeof SPREADS)[number];

export interface CurveInput {
  readonly group: StockGroup;
  readonly spread: Spread;
  /** The drop in productivity of an overfished group, if the risk to be solved for has any. */
  readonly drop?: number;
  readonly settings: RunSettings;
}

/** All that is needed to find a group's bounds for any risk. */
export interface BoundCurve {
  readonly normal: Distribution;
  readonly overfished?: Distribution;
  /** Each stock's two-year highs, when a level is a frequency. Otherwise it is a share of the goal. */
  readonly stockHighs?: readonly Distribution[];
}

function* highsOfEachStock(group: StockGroup, settings: RunSettings): Steps<Distribution[]> {
  const highs = new TwoYearHighs(group);
  const distributions = group.stocks.map(({ beta }) => openDistribution(typicalEscapement(beta)));
  yield* simulateGroup(group, [{ drop: 0 }], settings, ([runs], count) => {
    highs.read(runs!, count);
    distributions.forEach((distribution, stock) => addValues(distribution, highs.byUnit[stock]!, count));
  });
  distributions.forEach(close);
  return distributions;
}

/** Near S_MSY for any ordinary productivity, whatever goal was entered. */
const typicalEscapement = (beta: number): number => 0.5 / beta;

/** Goals may be far from S_MSY, and a histogram is fine only near its scale. */
const typicalShareOfGoal = ({ stocks }: StockGroup): number =>
  sum(stocks.map(({ beta }) => typicalEscapement(beta))) / sum(stocks.map(({ goal }) => goal));

/** Sorts the lowest `ranks` values of each year into the first `ranks` columns. */
function sortLowest(columns: readonly Float64Array[], ranks: number, count: number): void {
  for (let rank = 0; rank < ranks; rank++) {
    const lower = columns[rank]!;
    for (const higher of columns.slice(rank + 1)) {
      for (let year = 0; year < count; year++) {
        const both = lower[year]! + higher[year]!;
        higher[year] = higherOf(lower[year]!, higher[year]!);
        lower[year] = both - higher[year]!;
      }
    }
  }
}

export const boundCurve: Task<CurveInput, BoundCurve> = {
  name: "lower bounds: curve",
  *steps({ group, spread, drop, settings }) {
    const units = boundedUnits(group);
    const byFrequency = units.length > 1 && spread === "equal frequency";
    const stockHighs = byFrequency ? yield* stage(highsOfEachStock(group, settings), 0, 0.5) : undefined;
    const scenarios = drop === undefined ? [{ drop: 0 }] : [{ drop: 0 }, { drop }];
    const distributions = scenarios.map(() => openDistribution(byFrequency ? 0.1 : typicalShareOfGoal(group)));
    const highs = new TwoYearHighs(group);
    const levels = units.map(() => new Float64Array(BLOCK));
    const needed = unitsNeeded(group);
    const run = simulateGroup(group, scenarios, settings, (runs, count) =>
      distributions.forEach((distribution, scenario) => {
        highs.read(runs[scenario]!, count);
        units.forEach(({ goal }, unit) => {
          const [high, level, own] = [highs.byUnit[unit]!, levels[unit]!, stockHighs?.[unit]];
          for (let year = 0; year < count; year++)
            level[year] = own ? shareBelow(own, high[year]!) : high[year]! / goal;
        });
        sortLowest(levels, needed, count);
        addValues(distribution, levels[needed - 1]!, count);
      }),
    );
    yield* stage(run, byFrequency ? 0.5 : 0, 1);
    distributions.forEach(close);
    return { normal: distributions[0]!, overfished: distributions[1], stockHighs };
  },
};

const levelAt = (group: StockGroup, curve: BoundCurve, chance: number): number =>
  valueAt(curve.normal, flaggedShare(group, chance));

/** The bounds, one for each bounded unit, at which the group requires a response with this chance. */
export function boundsAt(group: StockGroup, curve: BoundCurve, chance: number): number[] {
  const level = levelAt(group, curve, chance);
  return boundedUnits(group).map(({ goal }, unit) =>
    curve.stockHighs ? valueAt(curve.stockHighs[unit]!, level) : level * goal,
  );
}

/** Refuses a group whose bounds for this chance would be next to no fish. */
export function requireSurvival(group: StockGroup, curve: BoundCurve, chance: number): void {
  const level = levelAt(group, curve, chance);
  const dying = curve.stockHighs
    ? group.stocks.find((_, stock) => shareNearZero(curve.stockHighs![stock]!) > level)
    : shareNearZero(curve.normal) > flaggedShare(group, chance) && (group.stocks.length > 1 ? group : group.stocks[0]);
  if (!dying) return;
  throw new NoAnswerError(
    `${dying.name} falls to almost no fish too often, even with no drop in productivity, for any bound to give this risk. Check its harvest rate, productivity, beta and goal.`,
    dying,
    "harvestRate",
  );
}

/** Fewer flagged years than this cannot place a bound. */
const FEWEST_FLAGGED = 10;

/** Refuses a chance that is too near 0 or 1 for the length of the run. */
export function requireEnoughYears(chance: number, settings: RunSettings): void {
  if (Math.min(chance, 1 - chance) * settings.years >= FEWEST_FLAGGED) return;
  throw new ModelError(
    `this risk needs each group to require a response in ${percent(chance, 4)} of years, which the run is too short to resolve. Simulate more years, or choose a less extreme risk.`,
    settings,
    "years",
  );
}

export interface Target {
  readonly risk: number;
  /** With fewer than the trigger the risk is Type I, and otherwise Type II. */
  readonly overfishedGroups: number;
}

/**
 * The chance of requiring a response, the same for every group as estimated (section 6.1), at which the risk equals
 * the target when the overfished groups are those that make it highest.
 */
export function chanceForRisk(
  groups: readonly StockGroup[],
  curves: readonly BoundCurve[],
  target: Target,
  agreement: Agreement,
): number {
  const { risk, overfishedGroups } = target;
  if (overfishedGroups === 0) return evenChance(risk, agreement.stockGroups, agreement.trigger);
  const excess = (chance: number): number => {
    const overfished = groups.map((group, i) =>
      responseChance(group, shareBelow(curves[i]!.overfished!, levelAt(group, curves[i]!, chance))),
    );
    return riskRange({ normal: groups.map(() => chance), overfished }, overfishedGroups, agreement).highest - risk;
  };
  const [least, most] = [1e-6, 1 - 1e-6];
  if (excess(least) * excess(most) <= 0) return findRoot(excess, least, most);
  throw new NoAnswerError(
    `no bounds within the simulated escapements give a ${riskType(overfishedGroups, agreement)} risk of ${exactPercent(risk)}: even the lowest give ${percent(excess(least) + risk)}. Try a smaller productivity drop or another risk.`,
    target,
    "risk",
  );
}
