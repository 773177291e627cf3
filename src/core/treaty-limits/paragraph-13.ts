// Additional management action under paragraph 13 of the 2009 Agreement, as CTC 2014 describes it (section 3.2.3.5).

export interface IndicatorYear {
  readonly year: number;
  /** Only an agreed goal counts. */
  readonly goal?: number;
  readonly escapement?: number;
  readonly forecast?: number;
  /** What the escapement would have been had the ISBM fisheries just met their obligation. */
  readonly escapementAtObligation?: number;
}

export interface IndicatorStock {
  readonly name: string;
  readonly years: readonly IndicatorYear[];
}

export interface StockGroup {
  readonly name: string;
  /** The AABM fisheries that answer for it. Empty for all. */
  readonly fisheries: readonly string[];
  readonly stocks: readonly IndicatorStock[];
}

export const MAJORITIES = ["at least half", "more than half"] as const;
export type Majority = (typeof MAJORITIES)[number];

export type Verdict = "yes" | "no" | "unknown" | "no goal";

/** "At least 15% below" takes in 85% itself, which floating point would not always do. */
export const isLow = (escapement: number, goal: number): boolean => escapement <= 0.85 * goal * (1 + 1e-12);

/** To first order: the adult-equivalent deaths beyond the obligation would have spawned, and those short of it would not. */
export const escapementAtObligation = (
  escapement: number,
  isbmDeaths: number,
  index: number,
  obligation: number,
): number => Math.max(0, escapement + isbmDeaths * (1 - obligation / index));

export interface YearTest {
  /** 13(d) looks at an escapement above 85% of the goal, and 13(e) at one that is not. */
  readonly paragraph: "13(d)" | "13(e)";
  /** Whether the ISBM fisheries put the escapement on that side. Undefined without ISBM data. */
  readonly flagged?: boolean;
  readonly countsAsLow: boolean;
}

export function testYear({ goal, escapement, escapementAtObligation }: IndicatorYear): YearTest | undefined {
  if (goal === undefined || escapement === undefined) return undefined;
  const low = isLow(escapement, goal);
  const countsAsLow = isLow(escapementAtObligation ?? escapement, goal);
  return {
    paragraph: low ? "13(e)" : "13(d)",
    flagged: escapementAtObligation === undefined ? undefined : countsAsLow !== low,
    countsAsLow,
  };
}

export interface StockTest {
  readonly stock: string;
  readonly meetsCriteria: Verdict;
  readonly reason: string;
}

/** Paragraph 13(c), for the fishing year that is being planned. */
export function testStock({ name, years }: IndicatorStock, year: number): StockTest {
  const result = (meetsCriteria: Verdict, reason: string): StockTest => ({ stock: name, meetsCriteria, reason });
  if (years.every(({ goal }) => goal === undefined)) return result("no goal", "It has no agreed goal.");
  const rowOf = (wanted: number): IndicatorYear => years.find((row) => row.year === wanted) ?? { year: wanted };
  const [before, last] = [testYear(rowOf(year - 2)), testYear(rowOf(year - 1))];
  const { forecast, goal = rowOf(year - 1).goal } = rowOf(year);
  const named = (test: YearTest, when: number): string =>
    test.flagged ? `${when} (under ${test.paragraph})` : `${when}`;
  const forecastAboveGoal = forecast !== undefined && goal !== undefined && forecast > goal;

  if (last && !last.countsAsLow) return result("no", `Above 85% of its goal in ${named(last, year - 1)}.`);
  if (forecastAboveGoal) return result("no", `Forecast to exceed its goal in ${year}.`);
  const forecastLow = forecast !== undefined && goal !== undefined && isLow(forecast, goal);
  if (last && forecastLow) return result("yes", `Low in ${named(last, year - 1)}, and forecast to be low in ${year}.`);
  if (before && !before.countsAsLow && !forecastLow) {
    return result(
      "no",
      `Above 85% of its goal in ${named(before, year - 2)}, and ${forecast === undefined ? "no forecast is given" : "forecast to be so"} for ${year}.`,
    );
  }
  if (last && before) return result("yes", `Low in ${named(before, year - 2)} and ${named(last, year - 1)}.`);
  return result("unknown", `It needs an escapement and a goal for ${last ? year - 2 : year - 1}.`);
}

export interface GroupTest {
  readonly group: StockGroup;
  readonly stocks: readonly StockTest[];
  readonly withGoals: number;
  readonly meeting: number;
  readonly triggers: Verdict;
}

export function testGroup(group: StockGroup, year: number, majority: Majority): GroupTest {
  const stocks = group.stocks.map((stock) => testStock(stock, year));
  const count = (verdict: Verdict): number => stocks.filter(({ meetsCriteria }) => meetsCriteria === verdict).length;
  const [withGoals, meeting] = [stocks.length - count("no goal"), count("yes")];
  const isMajority = (some: number): boolean =>
    majority === "at least half" ? 2 * some >= withGoals : 2 * some > withGoals;
  const triggers =
    withGoals === 0
      ? "no goal"
      : isMajority(meeting)
        ? "yes"
        : isMajority(meeting + count("unknown"))
          ? "unknown"
          : "no";
  return { group, stocks, withGoals, meeting, triggers };
}

const reductionFor = (groups: number): number => (groups >= 3 ? 0.2 : groups === 2 ? 0.1 : 0);

/** The cut in a catch limit. The two differ when missing data could change it. */
export function catchReduction(groups: readonly GroupTest[]): { readonly least: number; readonly most: number } {
  const count = (verdict: Verdict): number => groups.filter(({ triggers }) => triggers === verdict).length;
  return { least: reductionFor(count("yes")), most: reductionFor(count("yes") + count("unknown")) };
}

export const answersFor = (fishery: string, { fisheries }: StockGroup): boolean =>
  fisheries.length === 0 || fisheries.includes(fishery);
