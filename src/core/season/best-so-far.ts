import type { Assessment, DayProblem } from "./day-problem.ts";

const RUN_WORK = 1000;

/** The one way that a season is accepted: by the full model. */
export class BestSoFar {
  /** The fewest days, even if they miss an objective, until a better season meets them all. */
  season: Assessment;
  /** How many seasons have been run. */
  runs = 0;
  /** All the search's work, in patterns tried. A count and not a time, so that every machine finds the same season. */
  work = 0;
  private readonly tried = new Set<string>();

  constructor(private readonly problem: DayProblem) {
    this.season = problem.assess(problem.fewest);
  }

  /** The least value that would be an improvement. No value is below 0. */
  get needed(): number {
    const { feasible, value } = this.season;
    if (!feasible) return 0;
    return value + (this.problem.wholeValues ? 1 - 1e-6 : 1e-9 * (1 + value));
  }

  offer(days: readonly number[]): boolean {
    const key = String.fromCharCode(...days);
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    this.runs++;
    this.work += RUN_WORK;
    const season = this.problem.assess(days);
    if (!season.feasible || season.value < this.needed) return false;
    this.season = season;
    return true;
  }
}
