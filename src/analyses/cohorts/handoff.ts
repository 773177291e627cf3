import { groupBy } from "../../core/collections.ts";
import type { Fishery, StockCohorts } from "../../core/cohorts/index.ts";
import { sum } from "../../core/statistics.ts";
import { COHORT_HEADINGS, DEATH_HEADINGS, FISHERY_HEADINGS } from "../../inputs/fishery-indices/tables.ts";
import type { Cell } from "../../inputs/index.ts";
import type { Handoff } from "../../report/index.ts";

/** Each group of fisheries starts as an index of its own. */
export function indicesHandoff(stocks: readonly StockCohorts[]): Handoff {
  const cohorts: Cell[][] = [];
  const deaths: Cell[][] = [];
  const fisheries = new Set<Fishery>();
  for (const { plan, broods } of stocks) {
    for (const { broodYear, ages } of broods) {
      for (const { age, abundance, removals } of ages) {
        cohorts.push([plan.name, broodYear, age, abundance[0]!]);
        for (const [fishery, taken] of groupBy(removals, ({ recovery }) => recovery.fishery)) {
          if (fishery.type === "escapement") continue;
          fisheries.add(fishery);
          const landed = sum(taken.map(({ recovery }) => recovery.fish));
          const adultLanded = sum(taken.map(({ recovery, adultEquivalent }) => recovery.fish * adultEquivalent));
          const adultIncidental = sum(taken.map(({ incidental, adultEquivalent }) => incidental * adultEquivalent));
          deaths.push([plan.name, broodYear, age, fishery.name, landed, adultLanded, adultLanded + adultIncidental]);
        }
      }
    }
  }
  return {
    label: "Use these cohorts in fishery indices",
    analysis: "fishery-indices",
    cells: {
      deaths: [DEATH_HEADINGS, ...deaths],
      cohorts: [COHORT_HEADINGS, ...cohorts],
      fisheries: [FISHERY_HEADINGS, ...[...fisheries].map(({ name, group }) => [name, group, null, null])],
    },
  };
}
