// FRAM's correction for multiple encounters within a time step (Conrad, Hagen-Breaux and Yuen 2013).
//
// `contactRate` is the share of a stock that would die if every fish hooked were kept: encounter rates with drop-off
// added, summed over the step's fisheries. `lethality` is the share of those contacts that do kill.

/** The share of the stock that dies: 1 - (1 - contactRate) ^ lethality. */
export const correctedRate = (contactRate: number, lethality: number): number =>
  lethality === 0 ? 0 : -Math.expm1(lethality * Math.log1p(-contactRate));

/** Contacts for each fish, repeats included. It is worked out apart from deaths, as it holds when none die. */
export const contactsPerFish = (contactRate: number, lethality: number): number =>
  lethality === 0 ? -Math.log1p(-contactRate) : correctedRate(contactRate, lethality) / lethality;

/** The inverse of `contactsPerFish`; 1 when so many contacts would kill every fish. */
export function contactRateFor(contacts: number, lethality: number): number {
  if (lethality === 0) return -Math.expm1(-contacts);
  return lethality * contacts >= 1 ? 1 : -Math.expm1(Math.log1p(-lethality * contacts) / lethality);
}
