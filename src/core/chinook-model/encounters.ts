// The fish that each fishery meets, in the ocean or on the mature run, and those that die of it.
import { AGE_COUNT, type ChinookModel, PRETERMINAL } from "./model.ts";
import type { FisheryPlan } from "./plans.ts";

/** A fishery's season, as multiples of the encounters that its base rates and policy scalars give. */
export interface Effort {
  /** The CTC's RT: what a catch or a ceiling scales the retention season by. */
  retention: number;
  legalReleased: number;
  sublegalReleased: number;
}

/** Deaths for each legal-sized fish in the unscaled catch. */
export const legalDeathRate = (
  { retention, legalReleased }: Effort,
  { legalMortality, dropOff }: FisheryPlan,
): number => retention * (1 + dropOff) + legalReleased * (legalMortality + dropOff);

export const sublegalDeathRate = (
  { retention, sublegalReleased }: Effort,
  { sublegalMortality, dropOff }: FisheryPlan,
): number => (retention + sublegalReleased) * (sublegalMortality + dropOff);

/** One fishery's encounters at an effort of 1, by cohort. */
export interface Met {
  readonly fishery: number;
  /** The cohorts that it can meet here: these ages of any stock that it catches. */
  readonly cohorts: Int32Array;
  readonly legal: Float64Array;
  readonly sublegal: Float64Array;
  legalTotal: number;
  sublegalTotal: number;
}

/** All the fisheries of one phase of the year. They act at once, on the same fish. Its arrays are reused every year. */
export class Encounters {
  readonly met: readonly Met[];
  /** By cohort. */
  readonly deaths: Float64Array;
  /** By cohort: 1, or less where the fisheries together ask for more fish than there are. */
  readonly supplied: Float64Array;
  private readonly stockCatch: Float64Array;

  constructor(
    private readonly model: ChinookModel,
    mature: boolean,
  ) {
    const count = model.stocks.length * AGE_COUNT;
    this.deaths = new Float64Array(count);
    this.supplied = new Float64Array(count);
    this.stockCatch = new Float64Array(model.stocks.length);
    this.met = model.fisheries.flatMap(({ areas, baseRates }, fishery) => {
      const here = [...areas.keys()].filter((cohort) => (areas[cohort] !== PRETERMINAL) === mature);
      const caught = new Set(here.filter((cohort) => baseRates[cohort]! > 0).map(stockOf));
      const cohorts = Int32Array.from(here.filter((cohort) => caught.has(stockOf(cohort))));
      if (cohorts.length === 0) return [];
      return {
        fishery,
        cohorts,
        legal: new Float64Array(count),
        sublegal: new Float64Array(count),
        legalTotal: 0,
        sublegalTotal: 0,
      };
    });
  }

  /**
   * Legal catch is fish x base rate x policy scalar x proportion vulnerable. Shakers stand to that catch as the
   * non-vulnerable fish do to the vulnerable, among the stocks that are caught.
   */
  meet(plans: readonly FisheryPlan[], fish: Float64Array): void {
    const { stockCatch } = this;
    const byCatch = this.model.shakerWeights === "by catch";
    for (const met of this.met) {
      const { cohorts, legal, sublegal } = met;
      const { baseRates } = this.model.fisheries[met.fishery]!;
      const { policyScalars, nonVulnerable } = plans[met.fishery]!;
      let [landed, vulnerable, undersized] = [0, 0, 0];
      stockCatch.fill(0);
      for (const cohort of cohorts) {
        const caught =
          fish[cohort]! * baseRates[cohort]! * policyScalars[cohort]! * (1 - nonVulnerable[cohort % AGE_COUNT]!);
        legal[cohort] = caught;
        stockCatch[stockOf(cohort)]! += caught;
        landed += caught;
      }
      for (const cohort of cohorts) {
        const caught = stockCatch[stockOf(cohort)]!;
        const weighted = (byCatch ? caught : Math.sign(caught)) * fish[cohort]!;
        sublegal[cohort] = weighted * nonVulnerable[cohort % AGE_COUNT]!;
        undersized += sublegal[cohort];
        vulnerable += weighted - sublegal[cohort];
      }
      const scale = vulnerable > 0 ? landed / vulnerable : 0;
      for (const cohort of cohorts) sublegal[cohort]! *= scale;
      met.legalTotal = landed;
      met.sublegalTotal = undersized * scale;
    }
  }

  kill(plans: readonly FisheryPlan[], efforts: readonly Effort[], fish: Float64Array): void {
    const { deaths, supplied } = this;
    deaths.fill(0);
    for (const { fishery, cohorts, legal, sublegal } of this.met) {
      const ofLegal = legalDeathRate(efforts[fishery]!, plans[fishery]!);
      const ofSublegal = sublegalDeathRate(efforts[fishery]!, plans[fishery]!);
      for (const cohort of cohorts) deaths[cohort]! += legal[cohort]! * ofLegal + sublegal[cohort]! * ofSublegal;
    }
    for (let cohort = 0; cohort < deaths.length; cohort++) {
      supplied[cohort] = deaths[cohort]! > fish[cohort]! ? fish[cohort]! / deaths[cohort]! : 1;
      deaths[cohort] = Math.min(deaths[cohort]!, fish[cohort]!);
    }
  }

  /** The part of some encounters that there are fish for. */
  total({ cohorts }: Met, encounters: Float64Array): number {
    let total = 0;
    for (const cohort of cohorts) total += encounters[cohort]! * this.supplied[cohort]!;
    return total;
  }
}

const stockOf = (cohort: number): number => (cohort / AGE_COUNT) | 0;
