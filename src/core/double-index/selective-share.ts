// The size of selective fisheries: their share of a stock's tagged and marked landed catch (CTC 2014, section 4.2).

export interface TaggedCatch {
  readonly stock?: string;
  readonly year?: number;
  readonly selective: boolean;
  readonly landed: number;
}

export interface SelectiveShare {
  readonly stock?: string;
  readonly year?: number;
  readonly landed: number;
  readonly landedInSelective: number;
  /** Undefined when nothing was landed. */
  readonly share: number | undefined;
}

/** One for each stock and year, in the order in which they first appear. */
export function selectiveShares(catches: readonly TaggedCatch[]): SelectiveShare[] {
  const totals = new Map<string, { stock?: string; year?: number; landed: number; landedInSelective: number }>();
  for (const { stock, year, selective, landed } of catches) {
    const key = JSON.stringify([stock?.toLowerCase(), year]);
    const total = totals.get(key) ?? { stock, year, landed: 0, landedInSelective: 0 };
    total.landed += landed;
    if (selective) total.landedInSelective += landed;
    totals.set(key, total);
  }
  return [...totals.values()].map((total) => ({
    ...total,
    share: total.landed > 0 ? total.landedInSelective / total.landed : undefined,
  }));
}
