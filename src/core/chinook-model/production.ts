import type { Stock } from "./model.ts";

/**
 * Adult-equivalent recruits, before the brood's EV scalar (CRiSP Harvest manual, chapter 4). A hatchery is linear up
 * to its broodstock. A natural stock follows a Ricker curve that is held at its peak.
 */
export function recruitsOf({ hatchery, productivity }: Stock, optimumSpawners: number, spawners: number): number {
  if (hatchery) return productivity * Math.min(spawners, optimumSpawners);
  if (optimumSpawners === 0) return 0;
  const logProductivity = Math.log(productivity);
  // Hilborn's approximation, by which the Chinook model turns its optimum into the unfished equilibrium.
  const equilibrium = optimumSpawners / (0.5 - 0.07 * logProductivity);
  const effective = Math.min(spawners, equilibrium / logProductivity);
  return effective * Math.exp(logProductivity * (1 - effective / equilibrium));
}
