import { readFileSync } from "node:fs";
import {
  bestTradeOff,
  criticalCurve,
  errorScalar,
  gainPerLoss,
  goalCurve,
  highestCatch,
  instabilitySpread,
  lowestWithin,
  lowRateCurve,
  nearlyHighest,
  normalRateCurve,
  STOCKS,
} from "../../src/core/breakpoints/index.ts";
import { thisThread } from "../../src/core/task.ts";
import { whole } from "../../src/core/wording.ts";
import { SKAGIT_ERRORS } from "../../src/inputs/breakpoints/index.ts";
import { call, labelled } from "../support/product.ts";

const [SKAGIT, STILLAGUAMISH, SNOHOMISH] = STOCKS;
const SOURCE = "PFMC 2009, attachment 4";

// Skagit Tables 2 to 9. In Tables 2 to 4 a catch is the mean of the three printed seeds. A case is a survival pattern,
// then the low rate and low/normal breakpoint (Table 4) or the minimum survival (Tables 5 to 9).
const PRINTED = readFileSync(new URL("breakpoints-skagit-tables.csv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => {
    const [table, name, ...numbers] = line.split(",");
    const [tried, meanCatch, meanEscapement, unstable] = numbers.map(Number);
    return { table: Number(table), name, tried, meanCatch, meanEscapement, unstable };
  });

const modelOf = (stock, settings = {}) => ({
  stock,
  errors: SKAGIT_ERRORS,
  settings: {
    years: 25,
    iterations: 10_000,
    seed: 1,
    cycleYears: 24,
    cycleAmplitude: 0.5,
    rateStep: 0.05,
    ...settings,
  },
});

const ITERATIONS = 4000;
const PROPOSED = { normalBreakpoint: 25_000, lowRate: 0.3, normalRate: 0.6 };
const fixedAt = (instability) => ({ instability, instabilityShare: undefined });

// Tables 4 to 9 are run as the memorandum describes them, as its figures behave, and with our defaults.
const READINGS = {
  text: { title: "as the text says", stock: { ...SKAGIT, slopeDraws: "normal" }, settings: {} },
  defaults: { title: "with the defaults", stock: SKAGIT, settings: {} },
  tables: {
    title: "as the tables behave",
    stock: SKAGIT,
    settings: { methodOneCeiling: "normal ceiling" },
  },
};

function simulate(table, name, reading) {
  const [pattern, first, second] = name.split(" ");
  if (table === 2) return goalCurve(modelOf(SKAGIT), pattern, thisThread);
  if (name === "symmetrical") return lowRateCurve(modelOf({ ...SKAGIT, maximumSurvival: 0.074 }), "random", thisThread);
  if (table === 3) return lowRateCurve(modelOf(SKAGIT), pattern, thisThread);
  const { stock: skagit, settings: conventions } = READINGS[reading];
  const settings = { ...conventions, iterations: ITERATIONS, years: { 5: 10, 6: 40 }[table] ?? 25 };
  if (table === 4) {
    const known = { lowRate: first / 100, normalBreakpoint: Number(second) };
    return normalRateCurve(modelOf(skagit, settings), pattern, known, thisThread);
  }
  const stock = { ...skagit, minimumSurvival: (first ?? 1) / 100, ...{ 8: fixedAt(3000), 9: fixedAt(8000) }[table] };
  return criticalCurve(modelOf(stock, settings), pattern, PROPOSED, thisThread);
}

const curves = new Map();
function curveFor(table, name, reading = "text") {
  const key = table + name + reading;
  if (!curves.has(key)) curves.set(key, simulate(table, name, reading));
  return curves.get(key);
}

const isRate = (table) => table === 3 || table === 4;

const beside = (rows, reading) =>
  Promise.all(
    rows.map(async (row) => {
      const tried = isRate(row.table) ? row.tried / 100 : row.tried;
      return [row, (await curveFor(row.table, row.name, reading)).find((point) => point.tried === tried)];
    }),
  );

/** `tolerance` gives a share of the published catch, or nothing for a miss. */
const catches = async (table, column, tolerance = () => undefined, keep = () => true, reading = "text") =>
  (
    await beside(
      PRINTED.filter((row) => row.table === table && keep(row)),
      reading,
    )
  ).map(([row, point]) => ({
    item: isRate(table) ? `${row.tried}%` : whole(row.tried),
    column: column(row.name.split(" ")),
    published: row.meanCatch,
    ours: point.meanCatch.value,
    within: tolerance(row) && tolerance(row) * row.meanCatch,
    decimals: 0,
  }));

// Each is the published figure, ours, and the standard deviation between single futures.
const spreadOf = ({ error }) => error * Math.sqrt(ITERATIONS);
const MEASURES = {
  catch: (row, { meanCatch }) => [row.meanCatch, meanCatch.value, spreadOf(meanCatch)],
  escapement: (row, { meanEscapement }) => [row.meanEscapement, meanEscapement.value, spreadOf(meanEscapement)],
  "unstable runs in 1,000": ({ unstable }, { instabilityRisk: { value } }) => {
    const higher = Math.max(unstable / 1000, value);
    return [unstable, 1000 * value, 1000 * Math.sqrt(higher * (1 - higher))];
  },
};

/** Four Monte Carlo errors of the difference between the report's 1,000 futures and ours. */
const chanceDifference = (spread) => 4 * spread * Math.sqrt(1 / 1000 + 1 / ITERATIONS);

const methodOne = async (reading, keep, measures = Object.keys(MEASURES)) =>
  (
    await beside(
      PRINTED.filter((row) => row.table >= 5 && keep(row)),
      reading,
    )
  ).flatMap(([row, point]) =>
    measures.map((column) => {
      const [published, ours, spread] = MEASURES[column](row, point);
      const item = `Table ${row.table}, ${row.name.replace(/ (.+)/, ", at least $1%")}: ${whole(row.tried)}`;
      const within = reading === "tables" ? chanceDifference(spread) : undefined;
      return { item, column, published, ours, within, decimals: 0 };
    }),
  );

const AT_LIMITS = 'With smolts per spawner drawn "at the limits", the default';
const AS_TABLES = `${AT_LIMITS} and Method 1's forecast at the "normal ceiling". Both were inferred from these tables. Checked within four Monte Carlo errors.`;
const AS_TEXT =
  "With the normal draws of the report's text. Not reproduced: our catches are higher, and our unstable runs mostly fewer.";

const METHOD_ONE = {
  5: "10 years",
  6: "40 years",
  7: "25 years",
  8: "instability at 3,000",
  9: "instability at 8,000",
};

const compared = (item, published, ours, decimals, within) => ({ item, published, ours, decimals, within });

const DECIDED = [
  [STILLAGUAMISH, { normalBreakpoint: 10_000, lowRate: 0.35 }, { low: [0.35, 54.1], normal: [0.5, 2.3] }],
  [SNOHOMISH, { normalBreakpoint: 50_000, lowRate: 0.4 }, { low: [0.4, 52.5], normal: [0.6, 4] }],
];

export default [
  {
    title: "Coho breakpoints: catch by escapement goal at low survival",
    source: `${SOURCE}, Skagit Table 2`,
    note: "Against the mean of the three printed seeds. Checked within 6% for fixed survival and for cyclic survival from 15,000 up, and otherwise within 10%. Our copy has no figures for two further variants.",
    rows: () =>
      catches(
        2,
        ([pattern]) => pattern,
        ({ name, tried }) => (name === "fixed" || (name === "cyclic" && tried >= 15_000) ? 0.06 : 0.1),
      ),
  },
  {
    title: "Coho breakpoints: catch by target rate at low survival",
    source: `${SOURCE}, Skagit Table 3`,
    note: "Checked within 3% for fixed survival up to 60%, 5% for cyclic survival, and otherwise 10%. Missed: the report's catch of 2 fish at a rate of 0. Symmetrical is random survival held between 1% and 7.4%.",
    rows: () =>
      catches(
        3,
        ([pattern]) => pattern,
        ({ name, tried }) => {
          if (name === "fixed" && tried <= 60) return tried > 0 ? 0.03 : undefined;
          return name === "cyclic" ? 0.05 : 0.1;
        },
      ),
  },
  ...["tables", "text"].flatMap((reading) =>
    ["random", "cyclic"].map((pattern) => ({
      title: `Coho breakpoints: catch by normal rate, ${pattern} survival, ${READINGS[reading].title}`,
      source: `${SOURCE}, Skagit Table 4`,
      note: `${reading === "tables" ? `${AT_LIMITS}, checked within 5%.` : "With the normal draws of the report's text. All misses: our catches are higher."} Columns are the low ceiling and the low/normal breakpoint.`,
      rows: () =>
        catches(
          4,
          ([, rate, breakpoint]) => `${rate}%, ${whole(Number(breakpoint))}`,
          () => (reading === "tables" ? 0.05 : undefined),
          ({ name }) => name.startsWith(pattern),
          reading,
        ),
    })),
  ),
  ...Object.entries(METHOD_ONE).map(([table, what]) => ({
    title: `Coho breakpoints: Method 1, ${what}, ${READINGS.tables.title}`,
    source: `${SOURCE}, Skagit Table ${table}`,
    note: `${AS_TABLES} Every fifth critical breakpoint is shown.`,
    rows: () =>
      methodOne("tables", (row) => row.table === Number(table) && (row.tried === 1000 || row.tried % 5000 === 0)),
  })),
  {
    title: `Coho breakpoints: Method 1, ${READINGS.text.title}`,
    source: `${SOURCE}, Skagit Tables 5 to 9`,
    note: `${AS_TEXT} Three critical breakpoints are shown.`,
    rows: () => methodOne("text", (row) => [1000, 10_000, 25_000].includes(row.tried)),
  },
  {
    title: `Coho breakpoints: Method 1, ${READINGS.defaults.title}`,
    source: `${SOURCE}, Skagit Tables 5 to 9`,
    note: `${AT_LIMITS}, and Method 1's forecast at the "low ceiling", which tests the rule that is adopted. Not held to the tables. Three critical breakpoints are shown.`,
    rows: () => methodOne("defaults", (row) => [1000, 10_000, 25_000].includes(row.tried)),
  },
  ...["tables", "text"].flatMap((reading) =>
    Object.keys(MEASURES).map((measure) => ({
      title: `Coho breakpoints: Method 1, every row, ${measure}, ${READINGS[reading].title}`,
      source: `${SOURCE}, Skagit Tables 5 to 9`,
      note: `${reading === "tables" ? AS_TABLES : AS_TEXT} In our copy, part of Table 5 is missing, and Table 6's block for 5.4% stops at 12,000.`,
      summaryOnly: true,
      rows: () => methodOne(reading, () => true, [measure]),
    })),
  ),
  {
    title: "Coho breakpoints: what the Skagit searches conclude",
    source: `${SOURCE}, Skagit results`,
    note: "Conclusions that we reach are checked exactly. The others are misses: a goal of 20,000 beats the published 25,000 by about 1% of catch. The report's ranges were read by eye; ours hold the rates within 5% of the highest catch.",
    async rows() {
      const peak = async (table, name) => highestCatch(await curveFor(table, name)).tried;
      const critical = async (reading) => lowestWithin(await curveFor(7, "cyclic", reading), 0.05).tried;
      const low = nearlyHighest(await curveFor(3, "random"));
      const normal = nearlyHighest(await curveFor(4, "random 30 25000", "defaults"));
      return [
        compared("Low/normal breakpoint, fixed survival", 25_000, await peak(2, "fixed"), 0),
        compared("Low/normal breakpoint, random survival", 25_000, await peak(2, "random"), 0),
        compared("Low/normal breakpoint, cyclic survival", 25_000, await peak(2, "cyclic"), 0),
        compared("Low rate of highest catch, fixed survival", 0.5, await peak(3, "fixed"), 2, 0),
        compared("Low rates of like catch, from", 0.3, low[0].tried, 2, 0),
        compared("Low rates of like catch, to", 0.5, low.at(-1).tried, 2, 0),
        compared("Normal rates of like catch, from", 0.55, normal[0].tried, 2, 0),
        compared("Normal rates of like catch, to", 0.75, normal.at(-1).tried, 2, 0),
        compared("Method 1 at 5%, cyclic survival, as the text says", 12_000, await critical("text"), 0),
        compared("Method 1 at 5%, cyclic survival, with the defaults", 12_000, await critical("defaults"), 0),
        compared("Method 1 at 5%, cyclic survival, as the tables behave", 12_000, await critical("tables"), 0, 0),
        compared(
          "Method 2 at 5%",
          15_000,
          (await labelled("BREAK.SEARCH", "Skagit", null, [["iterations", 10]]))["critical breakpoint"],
          0,
          0,
        ),
      ];
    },
  },
  {
    title: "Coho breakpoints: Method 2",
    source: `${SOURCE}, Skagit Table 10`,
    note: "Within the printed rounding. The report finds the crossing on a grid of 200, and its deviation of instability is the mean of 20 samples, with a standard error of 14.",
    async rows() {
      const [error, instability] = [errorScalar(SKAGIT_ERRORS), instabilitySpread(SKAGIT)];
      const found = await labelled("BREAK.OVERLAP", 15_000, 8075, 1777, 1.119, 0.172);
      return [
        compared("Error scalar, mean", 1.119, error.mean, 3, 0.001),
        compared("Error scalar, standard deviation", 0.172, error.sd, 3, 0.001),
        compared("Point of instability, mean", 8075, instability.mean, 0, 1),
        compared("Point of instability, standard deviation", 1777, instability.sd, 0, 28),
        compared("Crossing, for a forecast of 15,000", 11_800, found.crossing, 0, 100),
        compared("Overlap", 0.045, found.overlap, 4, 0.0005),
      ];
    },
  },
  {
    title: "Coho breakpoints: Stillaguamish and Snohomish",
    source: `${SOURCE}, Stillaguamish and Snohomish Tables 4 to 6`,
    note: "Run with the Skagit's errors, since these stocks' own are printed only as histograms. The rates of highest catch are checked exactly. The rest are shown as they fall: a trade-off divides by a small difference between catches, so it is very sensitive.",
    async rows() {
      const rows = [];
      for (const [stock, known, tradeOffs] of DECIDED) {
        const model = modelOf(stock);
        const goal = highestCatch(await goalCurve(model, "random", thisThread)).tried;
        const low = await lowRateCurve(model, "random", thisThread);
        const normal = await normalRateCurve(model, "random", known, thisThread);
        const own = [
          compared("Low/normal breakpoint", known.normalBreakpoint, goal, 0),
          compared("Low rate of highest catch", 0.45, highestCatch(low).tried, 2, 0),
          compared("Normal rate of highest catch", 0.65, highestCatch(normal).tried, 2, 0),
          ...Object.entries({ low, normal }).flatMap(([tier, curve]) => [
            compared(`Best trade-off, ${tier} rate`, tradeOffs[tier][0], bestTradeOff(curve).tried, 2),
            compared(
              `Spawners gained per fish lost, ${tier} rate`,
              tradeOffs[tier][1],
              gainPerLoss(bestTradeOff(curve), highestCatch(curve)),
              1,
            ),
          ]),
        ];
        rows.push(...own.map((row) => ({ ...row, column: stock.name })));
      }
      return rows;
    },
  },
  {
    title: "Coho breakpoints: run sizes",
    source: `${SOURCE}, Table 1`,
    note: "To the nearest fish. The Skagit's 22,857 follows from the memorandum's low ceiling of 30%, although Table 1 prints 35% beside it.",
    rows: () =>
      Promise.all(
        [
          ["Skagit", "critical/low", 16_000, 0.3, 22_857],
          ["Skagit", "low/normal", 25_000, 0.6, 62_500],
          ["Stillaguamish", "critical/low", 6100, 0.35, 9385],
          ["Stillaguamish", "low/normal", 10_000, 0.5, 20_000],
          ["Snohomish", "critical/low", 31_000, 0.4, 51_667],
          ["Snohomish", "low/normal", 50_000, 0.6, 125_000],
          ["Hood Canal", "critical/low", 10_750, 0.45, 19_545],
          ["Hood Canal", "low/normal", 14_350, 0.65, 41_000],
        ].map(async ([item, column, escapement, rate, published]) => ({
          ...compared(item, published, await call("BREAK.RUNSIZE", escapement, rate), 0, 0.5),
          column,
        })),
      ),
  },
];
