// Agreement with JAGS is in test/published/stock-recruit.published.ts.
import { describe, expect, test } from "vitest";
import { RandomStream } from "../../../src/core/random.ts";
import { sum } from "../../../src/core/statistics.ts";
import {
  DEFAULT_SAMPLING,
  Diagnostics,
  fitHierarchical,
  hasConverged,
  hierarchicalChain,
  posteriorCautions,
  reportModel,
} from "../../../src/core/stock-recruit/index.ts";
import { finish, thisThread } from "../../../src/core/task.ts";
import { TABLE_13 } from "../../support/stock-recruit.ts";

const SHORT = { ...DEFAULT_SAMPLING, chains: 2, warmUp: 300, draws: 1000 };
const fit = (model, sampling = SHORT) =>
  fitHierarchical(model, sampling, { interval: 0.8, biasCorrection: false }, thisThread);

describe("diagnostics", () => {
  const diagnostics = new Diagnostics(4, 2500);
  const chains = (rho, change = (value) => value) =>
    [0, 1, 2, 3].map((chain) => {
      const random = new RandomStream(1, "diagnostics").start(chain);
      let value = random.normal();
      return Float64Array.from({ length: 2500 }, () =>
        change((value = rho * value + Math.sqrt(1 - rho ** 2) * random.normal()), chain),
      );
    });

  test.each([0, 0.5, 0.8])("an AR(1) chain with rho %d has n (1 - rho) / (1 + rho) effective draws", (rho) => {
    const result = diagnostics.of(chains(rho));
    expect(Math.abs(result.effectiveSize / ((10_000 * (1 - rho)) / (1 + rho)) - 1)).toBeLessThan(0.15);
    expect(hasConverged(result)).toBe(true);
  });

  test.each([
    ["place", (value, chain) => value + (chain === 0 ? 1 : 0)],
    ["spread", (value, chain) => value * (chain === 0 ? 3 : 1)],
    ["everything, being stuck", (_, chain) => chain],
  ])("chains that differ in %s have not converged", (_, change) => {
    expect(diagnostics.of(chains(0, change)).rHat).toBeGreaterThan(1.05);
  });
});

test("a chain depends on its seed and number alone, and its year effects sum to 0", () => {
  const model = reportModel("hockey stick", TABLE_13);
  const chain = (seed, number) =>
    finish(hierarchicalChain.steps({ model, sampling: { ...SHORT, warmUp: 20, draws: 20, seed }, chain: number }));
  expect(chain(1, 0)).toEqual(chain(1, 0));
  expect(chain(1, 1).parameters).not.toEqual(chain(1, 0).parameters);
  expect(chain(2, 0).parameters).not.toEqual(chain(1, 0).parameters);
  for (const effects of chain(1, 0).yearEffects) expect(sum(effects)).toBeCloseTo(0, 10);
});

test("without observation error, the hockey stick has the medians that an independent JAGS model gave", async () => {
  const { populations, parameters } = await fit(
    { ...reportModel("hockey stick", TABLE_13), observationError: 0 },
    { ...SHORT, draws: 4000 },
  );
  for (const [index, productivity, capacity] of [
    [0, 7.6, 5820],
    [2, 5.1, 459],
    [3, 3.2, 692],
  ]) {
    const { statements } = populations[index];
    expect(Math.abs(statements.productivity.value - productivity)).toBeLessThan(
      0.05 + 4 * statements.productivity.error,
    );
    expect(Math.abs(statements.capacity.value - capacity)).toBeLessThan(0.5 + 4 * statements.capacity.error);
  }
  const shared = parameters.find(({ parameter }) => parameter === "shared sigma");
  expect(Math.abs(shared.value - 0.51)).toBeLessThan(0.005 + 4 * shared.error);
});

test("a short run is said not to have converged", async () => {
  const posterior = await fit(reportModel("Beverton-Holt", TABLE_13), { ...SHORT, warmUp: 10, draws: 40 });
  expect(posteriorCautions(posterior)[0]).toMatch(/^The chains have not converged .* R-hat/);
});

test("under the vague prior, Table 13 leaves productivity unidentified", async () => {
  const posterior = await fit({ ...reportModel("Beverton-Holt", TABLE_13), productivityPrior: "hierarchical" });
  expect(posterior.populations[0].statements.productivity.words).toBe("not identifiable");
  expect(posteriorCautions(posterior).join()).toMatch(/productivity of Rogue.* is not identifiable/);
});

describe("populations with a productivity of 80", () => {
  const random = new RandomStream(1, "smolts");
  const populations = [40_000, 90_000, 200_000].map((capacity, p) => ({
    name: `River ${p}`,
    pairs: Array.from({ length: 20 }, (_, year) => {
      const spawners = (capacity / 80) * Math.exp(1.5 * random.normal());
      return {
        year,
        spawners,
        recruits: (spawners / (1 / 80 + spawners / capacity)) * Math.exp(0.1 * random.normal()),
      };
    }),
  }));
  const model = reportModel("Beverton-Holt", populations);

  test("press on the default limit, and say so", async () => {
    const posterior = await fit(model);
    expect(posteriorCautions(posterior).join()).toContain("upper limit of 16 for River 0, River 1 and River 2");
    for (const { curve } of posterior.populations) expect(curve.productivity).toBeLessThanOrEqual(16);
  });

  test.each([{ productivityLimit: 1000 }, { productivityPrior: "hierarchical" }])(
    "are recovered with %o",
    async (change) => {
      const posterior = await fit({ ...model, ...change });
      expect(posteriorCautions(posterior).join()).not.toContain("presses");
      for (const { curve } of posterior.populations) expect(Math.abs(curve.productivity / 80 - 1)).toBeLessThan(0.15);
    },
  );
});
