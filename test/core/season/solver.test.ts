import { expect, test } from "vitest";
import { fishingOf, fisheryIndex, groupFisheries, regulationsOf } from "../../../src/core/ocean-fisheries/index.ts";
import { judgeSeason, runSeason, seasonSolver } from "../../../src/core/season/index.ts";
import { sum } from "../../../src/core/statistics.ts";
import { finish } from "../../../src/core/task.ts";
import { bruteForce, randomProblem, withFixedNeighbour } from "./random-seasons.ts";

const solve = (problem) => finish(seasonSolver.steps(problem));

test.each([
  [3, 6, "no transfer", 10],
  [8, 2, "no transfer", 3],
  [12, 1, "no transfer", 3],
  [3, 6, "transfer", 30],
  [5, 3, "transfer", 15],
  [10, 1, "transfer", 10],
  [5, 4, "transfer and a fixed neighbour", 20],
])(
  "it matches brute force on %i cells of up to %i days, with %s",
  (size, mostDays, kind, cases) => {
    let constrained = 0;
    for (let seed = 1; seed <= cases; seed++) {
      const free = randomProblem(seed, size, mostDays, kind !== "no transfer");
      const problem = kind.includes("fixed") ? withFixedNeighbour(free) : free;
      const [solved, best] = [solve(problem), bruteForce(problem)];
      expect(solved.found, `seed ${seed}`).toBe(best !== undefined);
      if (solved.found) expect(solved.value, `seed ${seed}`).toBeCloseTo(best, 6);
      if (solved.found && solved.binding.length > 0) constrained++;
    }
    expect(constrained).toBeGreaterThan(cases / 2);
  },
  60_000,
);

test.each([1, 2, 3])(
  "on the full calendar it keeps to whole days, the limits and the objectives (seed %i)",
  (seed) => {
    const problem = randomProblem(seed, 168, 31, seed > 1);
    const { calendar, value, valueWithPartDays } = solve(problem);
    const outside = calendar.filter(
      ({ amount }, i) =>
        !Number.isInteger(amount) || amount < problem.cells[i].fewest || amount > problem.cells[i].most,
    );
    expect(outside).toEqual([]);
    const objectives = judgeSeason(runSeason(problem.model, { ...problem.base, calendar }), problem.limits);
    expect(objectives.filter(({ met }) => !met)).toEqual([]);
    expect(value / valueWithPartDays).toBeGreaterThan(0.999);
  },
  60_000,
);

const LOOSE = {
  sacramentoRuleRate: 1,
  sacramentoGoal: 0,
  klamathRuleRate: 1,
  klamathGoal: 0,
  spawnerReductionLimit: 1,
  age4Limit: 1,
};

/** The fewest Sacramento fish that each total of days can cost, month by month and sector by sector, by dynamic programming. */
function cheapestByTotalDays({ model: { ocean, sacramentoIndex }, cells }) {
  const regulations = regulationsOf([]);
  const together = new Map();
  for (const cell of cells) {
    const key = groupFisheries(fisheryIndex(cell))[0];
    together.set(key, [...(together.get(key) ?? []), cell]);
  }
  let cheapest = [0];
  for (const group of together.values()) {
    const days = [...regulations.days];
    const next = [];
    const tryFrom = (i, total) => {
      if (i < group.length) {
        for (let open = group[i].fewest; open <= group[i].most; open++) {
          days[fisheryIndex(group[i])] = open;
          tryFrom(i + 1, total + open);
        }
        return;
      }
      const { effort } = fishingOf(ocean, { ...regulations, days });
      const fish = sum(
        group.map(fisheryIndex).map((f) => effort[f] * ocean.parameters[f].sacramentoRate * sacramentoIndex),
      );
      cheapest.forEach(
        (before, earlier) => (next[earlier + total] = Math.min(next[earlier + total] ?? Infinity, before + fish)),
      );
    };
    tryFrom(0, 0);
    cheapest = next;
  }
  return cheapest;
}

test.each([1, 2, 3])(
  "with effort transfer on 60 cells, it has the most days that the Sacramento allows (seed %i)",
  (seed) => {
    const random = randomProblem(seed, 60, 8, true);
    const problem = {
      ...random,
      base: {
        calendar: [],
        rivers: { ...random.base.rivers, klamath: { ...random.base.rivers.klamath, tribalShare: 0 } },
      },
      cells: random.cells.map((cell) => ({ ...cell, weight: 1 })),
      maximise: "days",
      limits: { ...LOOSE, sacramentoGoal: 258_000 },
    };
    // 258,000 spawners are 86% of a river return of 300,000, which leaves the ocean 100,000.
    expect(solve(problem).value).toBe(cheapestByTotalDays(problem).findLastIndex((fish) => fish <= 100_000));
  },
  60_000,
);

test.each([
  [{}, []],
  [{ sacramentoRuleRate: 0.3 }, ["Sacramento control rule"]],
  [{ sacramentoRuleRate: 0.3, sacramentoGoal: 300_000 }, ["Sacramento escapement goal"]],
  [{ sacramentoRuleRate: 0.3, sacramentoGoal: 280_000 }, ["Sacramento control rule", "Sacramento escapement goal"]],
  [{ klamathGoal: 60_000 }, ["Klamath escapement goal"]],
  [{ spawnerReductionLimit: 0.2 }, ["Klamath spawner reduction limit"]],
  [{ age4Limit: 0.05 }, ["Klamath age-4 harvest limit"]],
])("with the limits %j it names %j", (limits, binding) => {
  const problem = randomProblem(4, 4, 3);
  // With a tribal share, opening every cell would leave the river too few fish even for a goal of 0.
  const { rivers } = problem.base;
  const base = { calendar: [], rivers: { ...rivers, klamath: { ...rivers.klamath, tribalShare: 0 } } };
  expect(solve({ ...problem, base, limits: { ...LOOSE, ...limits } })).toMatchObject({ found: true, binding });
});
