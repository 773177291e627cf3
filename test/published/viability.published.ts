import { abundanceBased, constantRule } from "../../src/core/control-rules/index.ts";
import { thisThread } from "../../src/core/task.ts";
import {
  BUILT_IN_POPULATIONS,
  compareStrategies,
  REPORT_CONVENTIONS,
  sameRuleForAll,
} from "../../src/core/viability/index.ts";

const RATES = [0, 7, 13, 14, 15, 16, 17, 18, 19, 20];
const ones = RATES.map(() => 1);

// prettier-ignore
const TABLE_18 = {
  risk: {
    Rogue: [0.498, 0.609, 0.716, 0.732, 0.749, 0.756, 0.774, 0.792, 0.803, 0.819],
    Bogus: [0.999, ...ones.slice(1)],
    Scott: [0.318, 0.450, 0.577, 0.590, 0.618, 0.647, 0.660, 0.694, 0.719, 0.735],
    Shasta: ones,
    Trinity: [0.993, 0.999, ...ones.slice(2)],
    Freshwater: [0.033, 0.058, 0.099, 0.104, 0.111, 0.124, 0.136, 0.154, 0.169, 0.189],
    "Population A": [0.005, 0.009, 0.017, 0.019, 0.020, 0.023, 0.026, 0.028, 0.031, 0.037],
    "Population B": [0.015, 0.021, 0.044, 0.051, 0.057, 0.066, 0.071, 0.082, 0.089, 0.099],
    "Population C": [0.085, 0.176, 0.258, 0.275, 0.297, 0.328, 0.352, 0.378, 0.406, 0.428],
  },
  shortRisk: {
    Rogue: [0.135, 0.172, 0.210, 0.222, 0.234, 0.239, 0.252, 0.261, 0.272, 0.285],
    Bogus: [0.747, 0.811, 0.857, 0.864, 0.871, 0.880, 0.887, 0.894, 0.902, 0.907],
    Scott: [0.079, 0.115, 0.155, 0.164, 0.170, 0.186, 0.194, 0.206, 0.216, 0.224],
    Shasta: ones,
    Trinity: [0.640, 0.725, 0.792, 0.800, 0.810, 0.826, 0.835, 0.845, 0.850, 0.855],
    Freshwater: [0.001, 0.004, 0.007, 0.009, 0.012, 0.013, 0.013, 0.014, 0.014, 0.014],
    "Population A": [0.000, 0.000, 0.001, 0.001, 0.001, 0.001, 0.001, 0.001, 0.001, 0.004],
    "Population B": [0.000, 0.001, 0.003, 0.007, 0.007, 0.008, 0.009, 0.010, 0.011, 0.014],
    "Population C": [0.008, 0.023, 0.033, 0.036, 0.039, 0.043, 0.046, 0.048, 0.050, 0.055],
  },
  medianSpawners: {
    Rogue: [5600, 5260, 4930, 4820, 4820, 4700, 4700, 4590, 4592, 4480],
    Bogus: [70, 70, 60, 60, 60, 60, 60, 50, 50, 50],
    Scott: [700, 640, 600, 600, 590, 570, 570, 560, 560, 550],
    Shasta: [10, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    Trinity: [1190, 1060, 860, 860, 860, 790, 790, 790, 730, 730],
    Freshwater: [440, 410, 380, 380, 370, 360, 360, 350, 340, 340],
    "Population A": [4800, 4400, 4000, 3900, 3900, 3800, 3800, 3700, 3600, 3600],
    "Population B": [2820, 2580, 2280, 2280, 2220, 2160, 2160, 2100, 2040, 1980],
    "Population C": [900, 760, 640, 620, 600, 580, 560, 540, 520, 500],
  },
  harvest: {
    Rogue: [0, 504, 937, 1009, 1081, 1153, 1225, 1297, 1369, 1440],
    Bogus: [0, 7, 12, 13, 14, 14, 15, 16, 17, 18],
    Scott: [0, 60, 112, 121, 129, 138, 146, 154, 163, 171],
    Shasta: [0, 1, 3, 3, 3, 3, 4, 4, 4, 4],
    Trinity: [0, 152, 271, 289, 307, 324, 341, 357, 373, 389],
    Freshwater: [0, 38, 71, 76, 81, 86, 91, 96, 102, 107],
    "Population A": [0, 401, 732, 786, 839, 892, 944, 996, 1047, 1098],
    "Population B": [0, 234, 424, 454, 484, 514, 543, 571, 599, 627],
    "Population C": [0, 71, 121, 129, 135, 142, 148, 153, 158, 164],
  },
};

const HATCHERY_DEPENDENT = ["Bogus", "Shasta", "Trinity"];

const simulate = (populations, rules, conventions = {}) =>
  compareStrategies(
    {
      populations,
      strategies: rules.map((rule) => sameRuleForAll(rule, populations)),
      conventions: { ...REPORT_CONVENTIONS, ...conventions },
      years: 100,
      shortYears: 20,
    },
    thisThread,
  );

let table18;

const fromTable18 = (measure, title, isRisk) => ({
  title: `Viability: ${title}`,
  source: "PFMC 2021, Table 18",
  note: `${isRisk ? "Within 0.04" : "Within 5% or one fish"}, at 10,000 iterations. Bogus, Shasta and Trinity are not held to this: they depend on hatchery strays, whose variance the report does not give.`,
  async rows() {
    const { outcomes } = await (table18 ??= simulate(
      BUILT_IN_POPULATIONS,
      RATES.map((rate) => constantRule(rate / 100)),
    ));
    return BUILT_IN_POPULATIONS.flatMap(({ name }, population) =>
      TABLE_18[measure][name].map((published, i) => ({
        item: name,
        column: `${RATES[i]}%`,
        published,
        ours: outcomes[population][i][measure].value,
        within: HATCHERY_DEPENDENT.includes(name) ? undefined : isRisk ? 0.04 : Math.max(1, 0.05 * published),
        decimals: isRisk ? 3 : 0,
      })),
    );
  },
});

/** Table 13, broods 1996 to 2015. */
const ROGUE_RECRUITS = [
  1637, 11995, 13528, 10749, 8608, 27972, 11035, 4512, 5933, 470, 2842, 4356, 5194, 6440, 13813, 2782, 5042, 7950, 4936,
  9525,
];

// prettier-ignore
const TABLE_G1 = [
  [0, 0, 0.630, 0.177, 7213, 4820, 1121, 0.155, 0.392, 0.368, 0.240, 0.000],
  [0.5, 0, 0.629, 0.176, 7212, 4930, 1078, 0.149, 0.367, 0.366, 0.267, 0.000],
  [1, 0, 0.626, 0.176, 7211, 5040, 1046, 0.145, 0.392, 0.289, 0.308, 0.010],
  [1.5, 0, 0.636, 0.176, 7211, 4930, 1028, 0.143, 0.418, 0.230, 0.316, 0.036],
  [0, 0.3, 0.623, 0.181, 7213, 4820, 1122, 0.156, 0.392, 0.368, 0.240, 0.000],
  [0.5, 0.3, 0.622, 0.175, 7211, 4930, 1079, 0.150, 0.367, 0.366, 0.267, 0.000],
  [1, 0.3, 0.627, 0.174, 7211, 4930, 1048, 0.145, 0.392, 0.289, 0.308, 0.010],
  [1.5, 0.3, 0.636, 0.178, 7211, 4930, 1029, 0.143, 0.418, 0.230, 0.316, 0.036],
  [0, 0.5, 0.63, 0.188, 7213, 4820, 1134, 0.157, 0.392, 0.368, 0.240, 0.000],
  [0.5, 0.5, 0.629, 0.18, 7211, 4930, 1090, 0.151, 0.367, 0.366, 0.267, 0.000],
  [1, 0.5, 0.634, 0.181, 7211, 4930, 1058, 0.147, 0.392, 0.289, 0.309, 0.010],
  [1.5, 0.5, 0.64, 0.183, 7210, 4930, 1039, 0.144, 0.418, 0.230, 0.316, 0.036],
];
const G1_COLUMNS = [
  "100-year risk",
  "20-year risk",
  "mean run",
  "median spawners",
  "mean harvest",
  "effective rate",
  "tier 1",
  "tier 2",
  "tier 3",
  "tier 4",
];

async function tableG1() {
  const rule = abundanceBased("Rule 8", ROGUE_RECRUITS);
  const rows = [];
  for (const [forecastError, implementationError, ...published] of TABLE_G1) {
    const [[outcome]] = (
      await simulate(BUILT_IN_POPULATIONS.slice(0, 1), [rule], { forecastError, implementationError })
    ).outcomes;
    const ours = [
      outcome.risk,
      outcome.shortRisk,
      outcome.run,
      outcome.medianSpawners,
      outcome.harvest,
      outcome.effectiveRate,
      ...outcome.tiers,
    ];
    for (const [i, column] of G1_COLUMNS.entries()) {
      const isShare = /risk|tier/.test(column);
      const item = `forecast CV ${forecastError}, fishery CV ${implementationError}`;
      rows.push({
        item,
        column,
        published: published[i],
        ours: ours[i].value,
        within: isShare ? 0.04 : 0.05 * published[i],
        decimals: published[i] < 1 ? 3 : 0,
      });
    }
  }
  return rows;
}

export default [
  fromTable18("shortRisk", "20-year risk", true),
  fromTable18("risk", "100-year risk", true),
  fromTable18("medianSpawners", "median spawners", false),
  fromTable18("harvest", "mean harvest", false),
  {
    title: "Viability: Rogue under an abundance-based rule, with forecast and implementation error",
    source: "PFMC 2021, Table G-1",
    note: "Risks and tier frequencies within 0.04, the rest within 5%. The report does not print the rule's breakpoints; ours are built from Rogue's recruits in its Table 13.",
    rows: tableG1,
  },
];
