// One year's fishing: preterminal fisheries, maturation, then terminal fisheries, scaled to catches and ceilings.
import { type Effort, Encounters, legalDeathRate, sublegalDeathRate } from "./encounters.ts";
import { AGE_COUNT, type ChinookModel, type Fishery, OCEAN_NET } from "./model.ts";
import type { FisheryPlan, YearPlan } from "./plans.ts";

/** Of the model's stocks only. */
export interface FisheryResult {
  /** The CTC's RT. */
  readonly ceilingScalar: number;
  landed: number;
  /** Sublegal fish that die in the retention season, and legal fish that drop off in it. */
  shakerDeaths: number;
  nonRetentionDeaths: number;
  readonly landedByStock: number[];
}

/** Arrays are by cohort. */
export interface Fished {
  readonly fisheries: readonly FisheryResult[];
  readonly preterminalDeaths: Float64Array;
  readonly matureRun: Float64Array;
  /** The mature run after the ocean nets. */
  readonly terminalRun: Float64Array;
  /** Of mature fish, in ocean nets and terminal fisheries. */
  readonly terminalDeaths: Float64Array;
  /** The cohorts from which the fisheries asked for more fish than there were. */
  readonly exhausted: readonly number[];
  /** Whether the scaling to catches and ceilings came to rest. */
  readonly settled: boolean;
}

const MOST_ROUNDS = 200;
const SETTLED = 1e-10;
/** A catch that this much effort does not take cannot be taken. */
const MOST_EFFORT = 1000;

interface Totals {
  legal: number;
  sublegal: number;
  landed: number;
}

function nextRetention({ modelShare }: Fishery, plan: FisheryPlan, retention: number, landed: number): number {
  const target = plan.catch ?? plan.ceiling;
  if (target === undefined) return 1;
  if (target === 0) return 0;
  return landed > 0
    ? Math.min(plan.catch === undefined ? 1 : MOST_EFFORT, (retention * target * modelShare) / landed)
    : retention;
}

/** Non-retention comes from reported encounters, or else the season's length, or else the effort that a ceiling cut. */
function effortOf(fishery: Fishery, plan: FisheryPlan, retention: number, met: Totals): Effort {
  const cut = fishery.releasesAfterCeiling && plan.ceiling !== undefined ? 1 - retention : 0;
  const days = plan.nonRetentionSeason === undefined ? cut : retention * plan.nonRetentionSeason;
  const released = (reported: number | undefined, unscaled: number, selectivity: number): number =>
    reported === undefined ? days * selectivity : unscaled > 0 ? (reported * fishery.modelShare) / unscaled : 0;
  return {
    retention,
    legalReleased: released(plan.legalEncounters, met.legal, fishery.legalSelectivity),
    sublegalReleased: released(plan.sublegalEncounters, met.sublegal, fishery.sublegalSelectivity),
  };
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= SETTLED * Math.max(a, b);

const sameEffort = (a: Effort, b: Effort): boolean =>
  near(a.retention, b.retention) &&
  near(a.legalReleased, b.legalReleased) &&
  near(a.sublegalReleased, b.sublegalReleased);

export class Fishing {
  private readonly preterminal: Encounters;
  private readonly terminal: Encounters;

  constructor(private readonly model: ChinookModel) {
    this.preterminal = new Encounters(model, false);
    this.terminal = new Encounters(model, true);
  }

  /** `ocean` is each cohort after natural mortality. A terminal catch depends on all fishing before it, hence the rounds. */
  fish(plan: YearPlan, ocean: Float64Array): Fished {
    const { preterminal, terminal, model } = this;
    const matureRun = new Float64Array(ocean.length);
    let efforts = model.fisheries.map((): Effort => ({ retention: 1, legalReleased: 0, sublegalReleased: 0 }));
    preterminal.meet(plan.fisheries, ocean);
    for (let round = 1; ; round++) {
      preterminal.kill(plan.fisheries, efforts, ocean);
      for (let cohort = 0; cohort < ocean.length; cohort++) {
        matureRun[cohort] = (ocean[cohort]! - preterminal.deaths[cohort]!) * plan.maturation[cohort]!;
      }
      terminal.meet(plan.fisheries, matureRun);
      terminal.kill(plan.fisheries, efforts, matureRun);
      const next = this.totals(efforts).map((met, f) => {
        const [fishery, season] = [model.fisheries[f]!, plan.fisheries[f]!];
        return effortOf(fishery, season, nextRetention(fishery, season, efforts[f]!.retention, met.landed), met);
      });
      const settled = next.every((effort, f) => sameEffort(effort, efforts[f]!));
      if (settled || round === MOST_ROUNDS) return { ...this.tally(plan, efforts, matureRun), settled };
      efforts = next;
    }
  }

  private totals(efforts: readonly Effort[]): Totals[] {
    const totals = efforts.map(() => ({ legal: 0, sublegal: 0, landed: 0 }));
    for (const phase of [this.preterminal, this.terminal]) {
      for (const met of phase.met) {
        const total = totals[met.fishery]!;
        total.legal += met.legalTotal;
        total.sublegal += met.sublegalTotal;
        total.landed += efforts[met.fishery]!.retention * phase.total(met, met.legal);
      }
    }
    return totals;
  }

  private tally(plan: YearPlan, efforts: readonly Effort[], matureRun: Float64Array): Omit<Fished, "settled"> {
    const { preterminal, terminal, model } = this;
    const fisheries = efforts.map(({ retention }) => ({
      ceilingScalar: retention,
      landed: 0,
      shakerDeaths: 0,
      nonRetentionDeaths: 0,
      landedByStock: model.stocks.map(() => 0),
    }));
    const terminalRun = matureRun.slice();
    for (const phase of [preterminal, terminal]) {
      for (const met of phase.met) {
        const [result, effort, season] = [fisheries[met.fishery]!, efforts[met.fishery]!, plan.fisheries[met.fishery]!];
        const { areas } = model.fisheries[met.fishery]!;
        const [legal, sublegal] = [phase.total(met, met.legal), phase.total(met, met.sublegal)];
        const [ofLegal, ofSublegal] = [
          season.legalMortality + season.dropOff,
          season.sublegalMortality + season.dropOff,
        ];
        result.landed += effort.retention * legal;
        result.shakerDeaths += effort.retention * (legal * season.dropOff + sublegal * ofSublegal);
        result.nonRetentionDeaths +=
          effort.legalReleased * legal * ofLegal + effort.sublegalReleased * sublegal * ofSublegal;
        for (const cohort of met.cohorts) {
          const supplied = phase.supplied[cohort]!;
          result.landedByStock[Math.floor(cohort / AGE_COUNT)]! += effort.retention * met.legal[cohort]! * supplied;
          if (areas[cohort] !== OCEAN_NET) continue;
          const deaths =
            met.legal[cohort]! * legalDeathRate(effort, season) +
            met.sublegal[cohort]! * sublegalDeathRate(effort, season);
          terminalRun[cohort] = Math.max(0, terminalRun[cohort]! - deaths * supplied);
        }
      }
    }
    return {
      fisheries,
      preterminalDeaths: preterminal.deaths.slice(),
      matureRun,
      terminalRun,
      terminalDeaths: terminal.deaths.slice(),
      exhausted: [...matureRun.keys()].filter(
        (cohort) => preterminal.supplied[cohort]! < 1 || terminal.supplied[cohort]! < 1,
      ),
    };
  }
}
