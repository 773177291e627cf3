/** Survival before fishing at ocean ages 2, 3, 4 and 5 (CTC 2014, section 2.1.1). Older fish survive as at age 5. */
export const CTC_SURVIVAL: readonly number[] = [0.6, 0.7, 0.8, 0.9];

/** The survival of the age that is `index` years past the youngest. The last value given holds for all older ages. */
export const survivalAt = (survival: readonly number[], index: number): number =>
  survival[Math.min(index, survival.length - 1)]!;

/**
 * The share of the fish alive at each age that would leave the ocean to spawn if there were no fishing (CTC 2014,
 * eq. 2.2). Both lists start at the youngest age, and `survival[i]` is the survival into age i, so its first value
 * plays no part. The oldest age is 1 by definition.
 */
export function adultEquivalents(maturation: readonly number[], survival: readonly number[] = CTC_SURVIVAL): number[] {
  const factors = maturation.map(() => 1);
  for (let age = maturation.length - 2; age >= 0; age--) {
    factors[age] = maturation[age]! + (1 - maturation[age]!) * survivalAt(survival, age + 1) * factors[age + 1]!;
  }
  return factors;
}
