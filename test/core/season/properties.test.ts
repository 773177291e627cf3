import fc from "fast-check";
import { expect, test } from "vitest";
import { KLAMATH_SETTINGS } from "../../../src/core/klamath/index.ts";
import { FISHERIES, oceanOf } from "../../../src/core/ocean-fisheries/index.ts";
import { sacramentoEscapement, sacramentoExploitationRate } from "../../../src/core/sacramento/index.ts";
import { runSeason } from "../../../src/core/season/index.ts";
import { sum } from "../../../src/core/statistics.ts";

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const three = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary);

/** Up to eight fisheries under any control, none large enough to exhaust a stock. */
const seasons = fc
  .record({
    index: between(100_000, 1_000_000),
    stock: three(fc.tuple(between(20_000, 200_000), between(0.3, 1), between(0.2, 1), between(0, 0.3))),
    cells: fc.uniqueArray(
      fc.record({
        fishery: fc.integer({ min: 0, max: FISHERIES.length - 1 }),
        control: fc.constantFrom("days", "days", "quota", "non-retention days", "non-retention quota"),
        amount: fc.integer({ min: 0, max: 25 }),
        rates: fc.tuple(between(0, 3e-5), three(between(0, 1e-5))),
        legal: three(between(0.1, 1)),
      }),
      { selector: ({ fishery }) => fishery, minLength: 1, maxLength: 8 },
    ),
  })
  .map(({ index, stock, cells }) => ({
    model: {
      sacramentoIndex: index,
      klamathStock: stock.map(([abundance, maturation, naturalShare, naturalMortality], i) => ({
        age: i + 3,
        abundance,
        maturation,
        naturalShare,
        naturalMortality,
      })),
      ocean: oceanOf(
        cells.map(({ fishery, rates: [sacramentoRate, contacts], legal }) => ({
          ...FISHERIES[fishery],
          effortPerDay: 80,
          sacramentoRate,
          sacramentoProportion: 0.5,
          moochingShare: 0.3,
          ...Object.fromEntries(
            [3, 4, 5].flatMap((age, i) => [
              [`contactRate${age}`, contacts[i]],
              [`legal${age}`, legal[i]],
              [`klamathProportion${age}`, 0.02],
            ]),
          ),
        })),
      ),
    },
    calendar: cells.map(({ fishery, control, amount }) => ({
      ...FISHERIES[fishery],
      control,
      amount: control.includes("quota") ? amount * 100 : amount,
    })),
  }));

const SHARES = { sacramento: { riverHarvestRate: 0.14 }, klamath: KLAMATH_SETTINGS };
const QUOTAS = {
  sacramento: { riverQuota: 5000 },
  klamath: { ...KLAMATH_SETTINGS, tribalQuota: 2000, sportQuota: 500 },
};
const holds = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 150 });

test("every fish is caught, dies, spawns or stays at sea", () =>
  holds(seasons, fc.constantFrom(SHARES, QUOTAS), ({ model, calendar }, rivers) => {
    const { sacramento, klamath } = runSeason(model, { calendar, rivers });
    const { index, oceanImpactRate, riverImpactRate } = sacramento;
    expect(sum(sacramento.impacts) + sacramento.riverHarvest + sacramento.escapement).toBeCloseTo(
      model.sacramentoIndex,
      6,
    );
    expect(sacramento.escapement).toBeCloseTo(sacramentoEscapement(index, oceanImpactRate, riverImpactRate), 6);
    expect(sacramento.exploitationRate).toBeCloseTo(sacramentoExploitationRate(oceanImpactRate, riverImpactRate), 12);
    klamath.ages.forEach(({ ocean, riverImpacts, spawners, nextSeptember }, i) => {
      const fates = [...ocean.impacts, ocean.naturalDeaths, riverImpacts, spawners, nextSeptember];
      expect(sum(fates)).toBeCloseTo(model.klamathStock[i].abundance, 6);
      expect(Math.min(...fates)).toBeGreaterThanOrEqual(0);
    });
  }));

test("without fishing, escapement is the Sacramento Index and no spawners are lost", () =>
  holds(seasons, ({ model }) => {
    const { sacramento, klamath } = runSeason(model, {
      calendar: [],
      rivers: { ...SHARES, sacramento: { riverHarvestRate: 0 } },
    });
    expect([sacramento.escapement, sacramento.exploitationRate]).toEqual([model.sacramentoIndex, 0]);
    expect([klamath.spawnerReductionRate, klamath.age4HarvestRate]).toEqual([0, 0]);
    expect(klamath.naturalSpawners).toBeCloseTo(klamath.unfishedNaturalSpawners, 6);
  }));

test.each([
  ["shares", SHARES],
  ["quotas", QUOTAS],
])("more days or quota never raise escapement, with river %s", (_, rivers) =>
  holds(seasons, fc.nat(), fc.integer({ min: 1, max: 4 }), ({ model, calendar }, pick, extra) => {
    const longer = calendar.map((cell, i) =>
      i === pick % calendar.length ? { ...cell, amount: cell.amount + extra } : cell,
    );
    const [before, after] = [calendar, longer].map((cells) => runSeason(model, { calendar: cells, rivers }));
    expect(after.sacramento.escapement).toBeLessThanOrEqual(before.sacramento.escapement + 1e-8);
    expect(after.klamath.naturalSpawners).toBeLessThanOrEqual(before.klamath.naturalSpawners + 1e-8);
  }),
);
