// Sets each year's target rates from what managers would know: forecast runs, parents and a survival index.
import { type Rule, rateInTier, tierAt } from "../control-rules/rule.ts";
import { ModelError } from "../errors.ts";
import { exp } from "../exp.ts";
import { atLeastZero, leadBroods } from "./draws.ts";
import { BATCH } from "./layout.ts";
import { type LifeCycle, ringRow } from "./life-cycle.ts";
import { meanAge, referenceLevel } from "./population.ts";
import { constantRateOf, type Conventions, type Strategy } from "./scenario.ts";

/** How many tiers a rule's years are counted in. A matrix's are its cells, row by row. */
export function tierCount(rule: Rule | undefined): number {
  if (!rule || rule.kind === "constant") return 0;
  if (rule.kind === "matrix") return rule.rows.length * rule.columns.length;
  return rule.tiers.length + (rule.kind === "lower of two" ? rule.secondTiers.length : 0);
}

export function checkStrategy(strategy: Strategy): void {
  if (strategy.medianSurvival === undefined && strategy.rules.some((rule) => rule?.kind === "matrix")) {
    throw new ModelError(
      `${strategy.name} is a matrix, so it needs a "median survival": its second index in an ordinary year. Give one.`,
      strategy,
      "medianSurvival",
    );
  }
}

export class Management {
  /** For each population, or under "sum" for the first alone: years spent in each tier. */
  readonly tierYears: readonly Float64Array[];
  private readonly forecastSd: number;
  private readonly first = new Float64Array(BATCH);
  private readonly second = new Float64Array(BATCH);
  private readonly rates = new Float64Array(BATCH);
  private readonly lowest = new Float64Array(BATCH);
  private readonly constantRate: number | undefined;
  private readonly brood: ReadonlyMap<LifeCycle, { age: number; lead: number; fullSeeding: number }>;
  /** The groups of populations that a rule looks at. */
  private readonly groups: readonly (readonly LifeCycle[])[];

  constructor(
    private readonly strategy: Strategy,
    private readonly cycles: readonly LifeCycle[],
    private readonly conventions: Conventions,
  ) {
    this.tierYears = strategy.rules.map((rule) => new Float64Array(tierCount(rule)));
    this.forecastSd = Math.sqrt(Math.log1p(conventions.forecastError ** 2));
    this.constantRate = constantRateOf(strategy);
    this.groups = strategy.basis === "sum" ? [cycles] : cycles.map((cycle) => [cycle]);
    this.brood = new Map(
      cycles.map((cycle) => {
        const { population } = cycle;
        const fullSeeding = population.fullSeeding ?? referenceLevel(population.form, population);
        return [cycle, { age: meanAge(population), lead: leadBroods(population), fullSeeding }];
      }),
    );
  }

  setTargets(year: number, count: number): void {
    const { strategy, cycles, rates, lowest } = this;
    if (this.constantRate !== undefined) {
      if (year === 0) for (const cycle of cycles) cycle.target.fill(this.constantRate);
      return;
    }
    lowest.fill(1);
    for (let index = 0; index < this.groups.length; index++) {
      const [group, rule] = [this.groups[index]!, strategy.rules[index]];
      if (!rule) continue;
      if (rule.kind === "matrix") this.parentsAndSurvival(group, year, count);
      else this.forecasts(group, year, count, rule.kind === "lower of two");
      this.apply(rule, this.tierYears[index]!, count);
      if (strategy.basis === "each") group[0]!.target.set(rates);
      else for (let i = 0; i < count; i++) lowest[i] = Math.min(lowest[i]!, rates[i]!);
    }
    if (strategy.basis !== "each") for (const cycle of cycles) cycle.target.set(lowest);
  }

  /** Lognormal, with a median of 1. */
  private forecastFactor(z: number): number {
    return exp(this.forecastSd * z);
  }

  /** The group's forecast run, and if a second index is wanted, the smallest of its populations' forecasts. */
  private forecasts(group: readonly LifeCycle[], year: number, count: number, wantsSecond: boolean): void {
    const { first, second } = this;
    const { forecastError } = this.conventions;
    const additive = this.conventions.forecastErrorForm === "additive";
    first.fill(0);
    if (wantsSecond) second.fill(Infinity);
    for (const { run, draws } of group) {
      const { forecast, reference } = draws;
      for (let i = 0; i < count; i++) {
        const z = forecast[year * BATCH + i]!;
        const expected = additive
          ? atLeastZero(run[i]! + forecastError * reference[i]! * z)
          : run[i]! * this.forecastFactor(z);
        first[i]! += expected;
        if (wantsSecond && expected < second[i]!) second[i] = expected;
      }
    }
  }

  /** The main brood's parents as a share of full seeding, and its forecast survival, weighted by full seeding. */
  private parentsAndSurvival(group: readonly LifeCycle[], year: number, count: number): void {
    const { first, second } = this;
    const seeding = group.reduce((total, cycle) => total + this.brood.get(cycle)!.fullSeeding, 0);
    first.fill(0);
    second.fill(0);
    for (const cycle of group) {
      const { age, lead, fullSeeding } = this.brood.get(cycle)!;
      const { survival, forecast } = cycle.draws;
      const [parents, brood] = [ringRow(year - age), (year - age + lead) * BATCH];
      const weight = (this.strategy.medianSurvival! * fullSeeding) / seeding;
      for (let i = 0; i < count; i++) {
        first[i]! += cycle.spawners[parents + i]! / seeding;
        second[i]! += weight * survival[brood + i]! * this.forecastFactor(forecast[year * BATCH + i]!);
      }
    }
  }

  private apply(rule: Rule, tierYears: Float64Array, count: number): void {
    const { first, second, rates } = this;
    if (rule.kind === "constant") return void rates.fill(rule.rate);
    if (rule.kind === "schedule") {
      const { tiers } = rule;
      for (let i = 0; i < count; i++) {
        const tier = tierAt(tiers, first[i]!);
        rates[i] = rateInTier(tiers, tier, first[i]!);
        tierYears[tier]!++;
      }
      return;
    }
    for (let i = 0; i < count; i++) {
      let tier: number;
      if (rule.kind === "matrix") {
        const [row, column] = [tierAt(rule.rows, first[i]!), tierAt(rule.columns, second[i]!)];
        rates[i] = rule.rates[row]![column]!;
        tier = row * rule.columns.length + column;
      } else {
        tier = tierAt(rule.tiers, first[i]!);
        rates[i] = rateInTier(rule.tiers, tier, first[i]!);
        const other = tierAt(rule.secondTiers, second[i]!);
        const otherRate = rateInTier(rule.secondTiers, other, second[i]!);
        if (otherRate < rates[i]!) [rates[i], tier] = [otherRate, rule.tiers.length + other];
      }
      tierYears[tier]!++;
    }
  }
}
