// Made-up seasons for the solver's tests and benchmark.
import { KLAMATH_AGES, KLAMATH_SETTINGS } from "../../../src/core/klamath/index.ts";
import {
  daysInMonth,
  FISHERIES,
  type Fishery,
  fisheryIndex,
  groupFisheries,
  oceanOf,
  regulationsOf,
} from "../../../src/core/ocean-fisheries/index.ts";
import { RandomStream } from "../../../src/core/random.ts";
import { judgeSeason, meetsAll, projectSeason, type SolverInput } from "../../../src/core/season/index.ts";
import { sum } from "../../../src/core/statistics.ts";

/** With every cell at its most, the fisheries take about 60% of the Sacramento and contact 35% of the Klamath. */
export function randomProblem(seed: number, size: number, mostDays: number, effortTransfer = false): SolverInput {
  const stream = new RandomStream(seed, "season");
  const random = (): number => stream.uniform();
  const between = (low: number, high: number): number => low + (high - low) * random();
  const shuffled = FISHERIES.map((fishery): [number, Fishery] => [random(), fishery]).sort(([a], [b]) => a - b);
  if (effortTransfer) {
    // Neighbours come together, or a small calendar would seldom have two.
    const rank = new Map(shuffled.map(([draw, fishery]) => [fisheryIndex(fishery), draw]));
    const groupRank = (fishery: Fishery): number => {
      const group = groupFisheries(fisheryIndex(fishery));
      return rank.get(group[0]!)! * (group.length > 1 ? 0.2 : 1);
    };
    shuffled.sort(([, a], [, b]) => groupRank(a) - groupRank(b));
  }
  const weighted = random() < 0.5;
  const cells = shuffled.slice(0, size).map(([, fishery]) => ({
    ...fishery,
    fewest: random() < 0.1 ? 1 : 0,
    most: Math.min(mostDays, daysInMonth(fishery.month)),
    weight: weighted ? between(0.5, 3) : 1,
  }));
  const fisheries = cells.map(({ sector, area, month, most }) => {
    const effortPerDay = between(20, 200);
    const perEffort = (total: number): number => (between(0.1, 1.9) * total) / (size * most * effortPerDay);
    const contactRate4 = perEffort(0.35);
    const contactRates = { contactRate3: contactRate4 * between(0.3, 1), contactRate4, contactRate5: contactRate4 };
    const shares = { legal3: between(0.3, 1), legal4: between(0.9, 1) };
    const moves = effortTransfer && sector === "commercial";
    const types = moves
      ? { effortPerDayType1: between(0.4, 1) * effortPerDay, effortPerDayType2: between(1, 3) * effortPerDay }
      : {};
    return { sector, area, month, effortPerDay, ...types, sacramentoRate: perEffort(0.6), ...contactRates, ...shares };
  });
  const klamathStock = KLAMATH_AGES.map((age, i) => ({
    age,
    abundance: [200_000, 80_000, 5000][i]!,
    maturation: [0.39, 0.9, 1][i]!,
    naturalShare: [0.55, 0.6, 0.7][i]!,
    naturalMortality: 0.2,
  }));
  return {
    model: { ocean: oceanOf(fisheries), sacramentoIndex: 400_000, klamathStock },
    base: { calendar: [], rivers: { sacramento: { riverHarvestRate: 0.14 }, klamath: KLAMATH_SETTINGS } },
    cells,
    maximise: random() < 0.5 ? "days" : "catch",
    limits: {
      sacramentoRuleRate: between(0.3, 0.6),
      sacramentoGoal: 122_000,
      klamathRuleRate: between(0.25, 0.6),
      klamathGoal: 35_000,
      spawnerReductionLimit: 0.67,
      age4Limit: 0.16,
    },
  };
}

/** The same problem with its first cell fixed at some days, and its second made to open: a neighbour can then spare fish. */
export function withFixedNeighbour(problem: SolverInput): SolverInput {
  const [fixed, forced, ...others] = problem.cells;
  const calendar = [{ ...fixed!, control: "days" as const, amount: 0.75 * fixed!.most }];
  return { ...problem, base: { ...problem.base, calendar }, cells: [{ ...forced!, fewest: 1 }, ...others] };
}

/** The most that any whole days within the limits give, by trying them all. Undefined if none meets the objectives. */
export function bruteForce({ model, base, cells, maximise, limits }: SolverInput): number | undefined {
  const regulations = regulationsOf(base.calendar);
  const days = [...regulations.days];
  let best: number | undefined;
  const tryFrom = (next: number): void => {
    const cell = cells[next];
    if (cell) {
      for (let open = cell.fewest; open <= cell.most; open++) {
        days[fisheryIndex(cell)] = open;
        tryFrom(next + 1);
      }
      return;
    }
    const outcome = projectSeason(model, { ...regulations, days }, base.rivers);
    if (!meetsAll(outcome, judgeSeason(outcome, limits))) return;
    const caught = (i: number): number =>
      outcome.sacramento.harvest[i]! + sum(outcome.klamath.ages.map(({ ocean }) => ocean.harvest[i]!));
    const worth = maximise === "days" ? (i: number): number => days[i]! : caught;
    const chosen = cells.map(fisheryIndex);
    const allCatch = outcome.sacramento.oceanHarvest + outcome.klamath.oceanHarvest;
    const elsewhere = maximise === "days" ? 0 : allCatch - sum(chosen.map(caught));
    best = Math.max(best ?? 0, elsewhere + sum(cells.map(({ weight }, cell) => weight * worth(chosen[cell]!))));
  };
  tryFrom(0);
  return best;
}
