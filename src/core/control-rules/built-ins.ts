import { amendment16, constantRule, schedule } from "./forms.ts";
import type { Breakpoint, Rule } from "./rule.ts";

export type BuiltInRule = Rule & {
  readonly source: string;
  readonly note: string;
  readonly aliases?: readonly string[];
};

const from = (value: number): Breakpoint => ({ from: value });
const above = (value: number): Breakpoint => ({ from: value, exclusive: true });

const AMENDMENT_16 = "Salmon FMP Amendment 16 (50 CFR 660.413), as adopted in 2012";
const REVISITED =
  "Abundance is spawners absent fishing. The reference points have been revisited since 2012: check this year's.";

export const SACRAMENTO_FALL: BuiltInRule = {
  ...amendment16("Sacramento fall", 122_000, 91_500, 0.7),
  aliases: ["SRFC", "Sacramento fall Chinook"],
  source: AMENDMENT_16,
  note: REVISITED,
};

export const KLAMATH_FALL: BuiltInRule = {
  ...amendment16("Klamath fall", 40_700, 30_525, 0.68),
  aliases: ["KRFC", "Klamath fall Chinook"],
  source: AMENDMENT_16,
  note: `${REVISITED} The 68% maximum is unverified.`,
};

/** Critical below the first breakpoint and normal above the second (PFMC 2021, chapter 4), so both belong to the low tier. */
const pugetSound = (unit: string, critical: number, low: number, lowRate: number, normalRate: number): BuiltInRule => ({
  ...schedule(`${unit} coho`, [
    { ...from(0), rate: 0.2 },
    { ...from(critical), rate: lowRate },
    { ...above(low), rate: normalRate },
  ]),
  source: "PFMC 2009, attachment 4, Table 1",
  note: "Abundance is the ocean age-3 run.",
});

const soncc = (rate: number, i: number): BuiltInRule => ({
  ...constantRule(rate, `SONCC ${i + 1}`),
  source: "PFMC 2021, Table 8",
  note: "A candidate limit on the total rate, ocean and freshwater.",
});

const adopted = (name: string, rate: number, units: string): BuiltInRule => ({
  ...constantRule(rate, name),
  source: "Salmon FMP Amendment 23, on the analysis of PFMC 2021",
  note: `The adopted limit on the total rate for ${units}.`,
});

export const BUILT_IN_RULES: readonly BuiltInRule[] = [
  SACRAMENTO_FALL,
  KLAMATH_FALL,
  {
    ...schedule("Sacramento winter", [
      { from: 0, rate: 0, endRate: 0.1 },
      { from: 500, rate: 0.1, endRate: 0.2 },
      { from: 3000, rate: 0.2 },
    ]),
    aliases: ["SRWC", "Sacramento winter Chinook"],
    source: "Adopted in 2017; PFMC 2021, chapter 4",
    note: "Abundance is age-3 escapement absent fishing. The rate is the age-3 impact rate south of Point Arena.",
  },
  { ...pugetSound("Strait of Juan de Fuca", 11_679, 27_445, 0.4, 0.6), aliases: ["Juan de Fuca coho"] },
  pugetSound("Hood Canal", 19_545, 41_000, 0.45, 0.65),
  pugetSound("Skagit", 22_857, 62_500, 0.35, 0.6),
  pugetSound("Stillaguamish", 9_385, 20_000, 0.35, 0.5),
  pugetSound("Snohomish", 51_667, 125_000, 0.4, 0.6),
  {
    ...schedule("Hood Canal coho 2001", [
      { from: 0, rate: 0.2 },
      { from: 26_100, rate: 0.45 },
      { from: 54_700, rate: 0.65 },
      { from: 103_400, rate: 0.65, marginalRate: 0.9 },
    ]),
    source: "Used in 2001; PFMC 2009, attachment 4, Hood Canal option B",
    note: "Abundance is December age-2 recruits. The critical 20% is 10% in US fisheries and an assumed 10% in Canada.",
  },
  {
    kind: "matrix",
    name: "Amendment 13",
    rows: [from(0), from(0.19), from(0.5), from(0.75)],
    columns: [from(0), from(0.0009), above(0.0034)],
    rates: [
      [0.13, 0.13, 0.13],
      [0.15, 0.15, 0.15],
      [0.15, 0.2, 0.25],
      [0.15, 0.3, 0.35],
    ],
    source: "Salmon FMP Amendment 13, as of 1999; rates from PFMC 2021, Table 4",
    note: "Abundance is parents as a share of full seeding; the second index is jacks per smolt. Table 4 names the categories without their breakpoints: those given here are unverified.",
  },
  {
    kind: "matrix",
    name: "Oregon coast coho",
    aliases: ["OCN", "OCN coho", "Oregon coast"],
    rows: [from(0), above(0.118), above(0.19), above(0.5), above(0.75)],
    columns: [from(0), from(0.02), above(0.045), above(0.08)],
    rates: [
      [0.08, 0.08, 0.08, 0.08],
      [0.08, 0.11, 0.11, 0.11],
      [0.08, 0.15, 0.15, 0.25],
      [0.08, 0.15, 0.2, 0.38],
      [0.08, 0.15, 0.3, 0.45],
    ],
    source: "PFMC 2021, Table 6",
    note: "Abundance is the weakest sub-aggregate's parents as a share of full seeding; the second index is adult marine survival. Critical, 4 fish a mile, is taken coastwide (11.8%), and its 0 to 8% as 8%. By sub-aggregate it is 16.6% Northern, 8.5% North-Central and 13.5% South-Central.",
  },
  {
    kind: "matrix",
    name: "Lower Columbia coho",
    aliases: ["LCN", "LCN coho", "Lower Columbia"],
    rows: [from(0), from(0.3)],
    columns: [from(0), above(0.0006), above(0.0008), above(0.0017), above(0.004)],
    rates: [
      [0.1, 0.15, 0.18, 0.23, 0.3],
      [0.1, 0.15, 0.18, 0.23, 0.3],
    ],
    source: "PFMC 2021, Table 5",
    note: "Abundance is parents as a share of full seeding; the second index is jacks per hatchery smolt. Below 30% seeding the rates are upper limits.",
  },
  {
    kind: "lower of two",
    name: "Upriver Bright",
    aliases: ["URB"],
    tiers: [
      { from: 0, rate: 0.215 },
      { from: 60_000, rate: 0.27 },
      { from: 120_000, rate: 0.3125 },
      { ...above(200_000), rate: 0.45 },
    ],
    secondTiers: [
      { from: 0, rate: 0.215 },
      { from: 1000, rate: 0.27 },
      { from: 2000, rate: 0.3125 },
      { from: 5000, rate: 0.3325 },
      { from: 6000, rate: 0.38 },
      { from: 8000, rate: 0.45 },
    ],
    source: "US v. Oregon agreement for 2018-2027; PFMC 2021, Table 7",
    note: "Abundance is the Upriver Bright run and the second index the Snake River natural run, both at the river mouth. Table 7 prints 21.25% where its parts add to the 31.25% used here.",
  },
  ...[0, 0.07, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2].map(soncc),
  adopted("SONCC Trinity", 0.16, "the Trinity unit"),
  { ...adopted("SONCC coho", 0.15, "every unit but the Trinity"), aliases: ["SONCC other"] },
];
