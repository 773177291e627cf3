export interface Brood {
  /** The year of spawning. */
  readonly year: number;
  /** All fish on the spawning grounds, hatchery-origin included. */
  readonly spawners?: number;
  readonly pHOS?: number;
  /** Their natural-origin offspring, before any fishing. */
  readonly recruits?: number;
  /** Why the recruits could not be reconstructed. */
  readonly incomplete?: string;
  /** Marine survival, or another index of the brood's conditions. */
  readonly covariate?: number;
}

export interface BroodTable {
  readonly name: string;
  readonly broods: readonly Brood[];
}

/** A brood that a fit can use. */
export interface Pair extends Brood {
  readonly spawners: number;
  readonly recruits: number;
}

export interface LeftOut {
  readonly year: number;
  readonly reason: string;
  /** A count of 0, which unlike a missing count says something that the fit ignores. */
  readonly zero: boolean;
}

function reasonToLeaveOut(brood: Brood, needsCovariate: boolean): string | undefined {
  if (brood.spawners === undefined) return "no spawners";
  if (brood.spawners === 0) return "spawners are 0";
  if (brood.recruits === undefined) return brood.incomplete ?? "no recruits";
  if (brood.recruits === 0) return "recruits are 0";
  return needsCovariate && brood.covariate === undefined ? "no covariate" : undefined;
}

/** Sorts broods by year into those that have a logarithm to fit and those that do not. */
export function usableBroods(broods: readonly Brood[], needsCovariate = false): { pairs: Pair[]; leftOut: LeftOut[] } {
  const pairs: Pair[] = [];
  const leftOut: LeftOut[] = [];
  for (const brood of [...broods].sort((a, b) => a.year - b.year)) {
    const reason = reasonToLeaveOut(brood, needsCovariate);
    if (reason === undefined) pairs.push(brood as Pair);
    else leftOut.push({ year: brood.year, reason, zero: brood.spawners === 0 || brood.recruits === 0 });
  }
  return { pairs, leftOut };
}
