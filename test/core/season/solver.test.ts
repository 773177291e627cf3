import { expect, test } from "vitest";
import { judgeSeason, runSeason, seasonSolver } from "../../../src/core/season/index.ts";
import { finish } from "../../../src/core/task.ts";
import { bruteForce, randomProblem } from "./random-seasons.ts";

const solve = (problem) => finish(seasonSolver.steps(problem));

// The last two sizes have more seasons than the solver ever tries in the full model, so they rest on the linear programs.
test.each([
  [3, 6, 25],
  [8, 2, 5],
  [12, 1, 5],
])(
  "it matches brute force on %i cells of up to %i days",
  (size, mostDays, cases) => {
    let constrained = 0;
    for (let seed = 1; seed <= cases; seed++) {
      const problem = randomProblem(seed, size, mostDays);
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
    const problem = randomProblem(seed, 168, 31);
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
