// Each test/published/*.published.ts default-exports a list of comparisons. published.test.ts checks them, and
// `npm run docs` prints them as docs/published.md, so the page cannot drift from what is tested.

export interface Compared {
  readonly item: string;
  /** Rows that share an item and name a column are printed side by side, as "published / ours". */
  readonly column?: string;
  readonly published: number;
  readonly ours: number;
  /** The largest difference allowed. Left out for a known miss, which is printed and not checked. */
  readonly within?: number;
  /** How many decimals to print. */
  readonly decimals: number;
}

export interface Comparison {
  /** "Viability: 20-year risk" */
  readonly title: string;
  /** "PFMC 2021, Table 18", or the independent program that gave the figures. */
  readonly source: string;
  /** The tolerance in words, and the reason for any miss. */
  readonly note: string;
  /** It reads agency files, so it is skipped without them, and only its largest difference is printed. */
  readonly needsShared?: boolean;
  /** Print only the count and the largest difference. */
  readonly summaryOnly?: boolean;
  rows(): Compared[] | Promise<Compared[]>;
}
