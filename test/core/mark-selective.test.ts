import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import * as msf from "../../src/core/mark-selective/index.ts";
import { mean, standardDeviation } from "../../src/core/statistics.ts";
import { simulateNow } from "../../src/core/task.ts";

const SPORT = msf.OCEAN_SPORT_FISHERY;
const FISH = { marked: 10_710, unmarked: 3000 };
const PERFECT = { ...SPORT, dropOffMortality: 0, markRecognition: 1, unmarkedRecognition: 1, naturalMortality: 0 };

const unmarkedRate = (fates) => msf.rateOf(fates.unmarked);
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const anyFishery = fc.record({
  releaseMortality: between(0, 1),
  dropOffMortality: between(0, 0.2),
  markRecognition: between(0.8, 1),
  unmarkedRecognition: between(0, 1),
  escalation: between(0.5, 1),
  naturalMortality: between(0, 0.2),
  stepsAfter: fc.constant(2),
});
const forAny = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 40 });

describe("expected multiple encounters", () => {
  test("with perfect sorting, the unmarked rate is 1 - (1 - harvest) ^ release mortality", () => {
    expect(msf.multipleEncounterRate(PERFECT, 0.5, 0.78)).toBeCloseTo(1 - 0.5 ** 0.14, 12);
  });

  test("when every release kills, both marks suffer the same rate", () => {
    expect(msf.multipleEncounterRate({ ...PERFECT, releaseMortality: 1 }, 0.4, 0.5)).toBeCloseTo(0.4, 12);
  });

  test("drop-off alone kills at its share of the hazard", () => {
    // Marked fish die at 1.05 x effort, and 1 in 1.05 of them is landed; unmarked fish die at 0.05 x effort.
    const fishery = { ...PERFECT, releaseMortality: 0, dropOffMortality: 0.05 };
    expect(msf.multipleEncounterRate(fishery, 0.6, 0.78)).toBeCloseTo(1 - (1 - 0.6 * 1.05) ** (0.05 / 1.05), 12);
  });

  test("natural mortality shrinks escapement twice", () => {
    const dead = 1 - 0.5 ** 0.14;
    const rate = msf.multipleEncounterRate({ ...PERFECT, naturalMortality: 0.1 }, 0.5, 0.78);
    expect(rate).toBeCloseTo(dead / (dead + (1 - dead) * 0.81), 12);
  });

  test("the first release kills at the base rate, and the steepest escalation kills at the second", () => {
    // Effort is ln 2: half the fish are never hooked, and 0.5 ln 2 are hooked once.
    const rate = msf.multipleEncounterRate({ ...PERFECT, escalation: 1e-15 }, 0.5, 0.78);
    expect(rate).toBeCloseTo(1 - 0.5 - 0.5 * Math.LN2 * 0.86, 10);
  });

  test.each([
    [0.1, 1, 0.0238],
    [0.2, 1, 0.0499],
    [0.3, 1, 0.0789],
    [0.4, 1, 0.1115],
    [0.5, 1, 0.1491],
    [0.6, 1, 0.1937],
    [0.6, 0.843, 0.2109],
  ])("harvest %f with b = %f gives %f, as an independent program does", (harvest, escalation, rate) => {
    expect(msf.multipleEncounterRate({ ...SPORT, escalation }, harvest, 10_710 / 13_710)).toBeCloseTo(rate, 4);
  });

  test("every fish is accounted for, and the quota is landed", () => {
    forAny(anyFishery, between(0, 0.7), (fishery, harvest) => {
      const fates = msf.expectedEncounters(fishery, FISH, harvest * FISH.marked * 0.9);
      expect(msf.landedCatch(FISH, fates)).toBeCloseTo(harvest * FISH.marked * 0.9, 6);
      for (const group of [fates.marked, fates.unmarked]) {
        expect(msf.fishingDeaths(group) + group.escapement / (1 - fishery.naturalMortality) ** 2).toBeCloseTo(1, 10);
      }
    });
  });
});

describe("FRAM's steps", () => {
  test("one linear step, by hand", () => {
    // 470 landed of 1,000 marked is 500 brought to the boat, so half of each group.
    const { marked, unmarked } = msf.framSteps(
      { ...SPORT, unmarkedRecognition: 1 },
      { marked: 1000, unmarked: 200 },
      470,
    );
    expect(marked.releaseDeaths).toBeCloseTo(0.03 * 0.14, 12);
    expect(unmarked.releaseDeaths).toBeCloseTo(0.07, 12);
    expect(unmarked.dropOffDeaths).toBeCloseTo(0.025, 12);
  });

  test("the bias correction is the expected value when release mortality does not escalate", () => {
    forAny(anyFishery, between(0, 0.6), (given, harvest) => {
      const fishery = { ...given, escalation: 1 };
      const corrected = msf.framSteps(fishery, FISH, harvest * FISH.marked, msf.ONE_STEP, true);
      const expected = msf.expectedEncounters(fishery, FISH, harvest * FISH.marked);
      for (const [key, value] of Object.entries(expected.unmarked))
        expect(corrected.unmarked[key]).toBeCloseTo(value, 9);
    });
  });

  test("ever more linear steps close in on the expected value", () => {
    const fishery = { ...SPORT, naturalMortality: 0, stepsAfter: 1000 };
    const stepped = unmarkedRate(msf.framSteps(fishery, FISH, 6426, msf.schedule(Array(1000).fill(1))));
    expect(stepped).toBeCloseTo(unmarkedRate(msf.expectedEncounters(fishery, FISH, 6426)), 3);
  });

  test("fish that nothing kills are still counted each time they are hooked", () => {
    const { unmarked } = msf.framSteps({ ...PERFECT, releaseMortality: 0 }, FISH, 5355, msf.ONE_STEP, true);
    expect(unmarked.released).toBeCloseTo(Math.LN2, 12);
    expect(msf.fishingDeaths(unmarked)).toBe(0);
  });
});

describe("the largest quota", () => {
  test("by hand: 1 - 0.9 ^ (1 / 0.14) of the marked fish, against FRAM's 0.1 / 0.14", () => {
    expect(msf.largestQuota(PERFECT, FISH, 0.1)).toBe(Math.floor(10_710 * (1 - 0.9 ** (1 / 0.14))));
    expect(msf.largestFramQuota(PERFECT, { marked: 1000, unmarked: 10 }, 0.1, msf.ONE_STEP)).toBe(714);
  });

  test("keeps within the ceiling, and one more fish does not", () => {
    forAny(anyFishery, between(0.01, 0.3), (fishery, ceiling) => {
      const quota = msf.largestQuota(fishery, FISH, ceiling);
      expect(unmarkedRate(msf.expectedEncounters(fishery, FISH, quota))).toBeLessThanOrEqual(ceiling + 1e-12);
      const more = msf.expectedEncounters(fishery, FISH, quota + 1);
      if (more) expect(unmarkedRate(more)).toBeGreaterThan(ceiling - 1e-12);
    });
  });

  test("is 0 for a ceiling of 0, unless unmarked fish come to no harm", () => {
    expect(msf.largestQuota(SPORT, FISH, 0)).toBe(0);
    expect(msf.largestQuota({ ...PERFECT, releaseMortality: 0 }, FISH, 0)).toBeGreaterThanOrEqual(10_709);
  });
});

/** The report's Table 2, fish by fish, with another generator. Half the hooked fish drop off, and 5% of those die. */
function literalReplicate(fishery, counts, quota, random) {
  const fish = ["marked", "unmarked"].flatMap((mark) =>
    Array.from({ length: counts[mark] }, () => ({ mark, alive: true, releases: 0 })),
  );
  const deaths = msf.byMark(() => ({ landed: 0, releaseDeaths: 0, dropOffDeaths: 0 }));
  const kill = (one, cause) => {
    one.alive = false;
    deaths[one.mark][cause]++;
  };
  while (deaths.marked.landed + deaths.unmarked.landed < quota) {
    const one = fish[Math.floor(random() * fish.length)];
    if (!one.alive) continue;
    if (random() < 0.5) {
      if (random() < fishery.dropOffMortality) kill(one, "dropOffDeaths");
      continue;
    }
    const seenMarked =
      one.mark === "marked" ? random() < fishery.markRecognition : random() >= fishery.unmarkedRecognition;
    if (seenMarked) kill(one, "landed");
    else if (random() < fishery.releaseMortality ** (fishery.escalation ** one.releases++)) kill(one, "releaseDeaths");
  }
  return deaths;
}

describe("the simulation", () => {
  const simulate = (spec, simulation = msf.encounterSimulation) =>
    msf.summariseEncounters(spec, simulateNow(simulation, spec));
  const KINDS = ["landed", "releaseDeaths", "dropOffDeaths"];

  test.each([1, 0.843, 0.3])("agrees with the expected value, with b = %f", (escalation) => {
    const fishery = { ...SPORT, escalation };
    const simulated = simulate({ fishery, fish: FISH, quota: 6426, iterations: 400, seed: 1 });
    const expected = msf.expectedEncounters(fishery, FISH, 6426);
    for (const mark of msf.MARKS) {
      for (const kind of [...KINDS, "released", "escapement"]) {
        const { mean, error } = simulated[mark][kind];
        expect(Math.abs(mean - expected[mark][kind] * FISH[mark]), `${mark} ${kind}`).toBeLessThan(4 * error);
      }
      expect(Math.abs(simulated[mark].rate.mean - msf.rateOf(expected[mark]))).toBeLessThan(
        4 * simulated[mark].rate.error,
      );
    }
  });

  test.each([1, 0.5])("agrees with a literal fish-by-fish simulation in mean and spread, with b = %f", (escalation) => {
    const spec = {
      fishery: { ...SPORT, escalation },
      fish: { marked: 714, unmarked: 200 },
      quota: 428,
      iterations: 4000,
      seed: 1,
    };
    const random = seedrandom.alea("literal");
    const literal = Array.from({ length: 1000 }, () => literalReplicate(spec.fishery, spec.fish, spec.quota, random));
    const simulated = simulate(spec);
    for (const mark of msf.MARKS) {
      for (const kind of KINDS) {
        const counts = literal.map((replicate) => replicate[mark][kind]);
        const spread = standardDeviation(counts);
        const ours = simulated[mark][kind];
        expect(Math.abs(ours.mean - mean(counts)), `${mark} ${kind}`).toBeLessThan(
          4 * Math.hypot(ours.error, spread / Math.sqrt(1000)),
        );
        expect(Math.abs((ours.error * Math.sqrt(4000)) / spread - 1), `${mark} ${kind}`).toBeLessThan(0.1);
      }
    }
  });

  test("its interval is Excel's percentiles of the replicates", () => {
    const deaths = new Map([
      [30, 1],
      [10, 3],
      [20, 1],
    ]);
    const counts = { landed: deaths, released: deaths, releaseDeaths: deaths, dropOffDeaths: deaths, deaths };
    const { unmarked } = msf.summariseEncounters(
      { fishery: PERFECT, fish: { marked: 100, unmarked: 100 } },
      { marked: counts, unmarked: counts },
    );
    expect(unmarked.deaths).toEqual({ mean: 16, error: 4, low: 10, high: expect.closeTo(29, 9) });
    expect(unmarked.rate.high).toBeCloseTo(0.29, 9);
  });

  test("does not depend on chunk size, and does on the seed", () => {
    const spec = { fishery: SPORT, fish: FISH, quota: 1000, iterations: 20, seed: 1 };
    expect(simulate(spec, { ...msf.encounterSimulation, chunkSize: () => 3 })).toEqual(simulate(spec));
    expect(simulate({ ...spec, seed: 2 })).not.toEqual(simulate(spec));
  });

  test("a replicate that runs out of fish ends, and is counted", () => {
    // One fish, as likely to die of drop-off as to be landed.
    const spec = {
      fishery: { ...PERFECT, dropOffMortality: 1 },
      fish: { marked: 1, unmarked: 5 },
      quota: 1,
      iterations: 1000,
      seed: 1,
    };
    expect(Math.abs(simulateNow(msf.encounterSimulation, spec).short - 500)).toBeLessThan(64);
  });
});
