import {
  fishingDeaths,
  framSteps,
  OCEAN_SPORT_FISHERY,
  rateOf,
  schedule,
} from "../../src/core/mark-selective/index.ts";
import { call, spill } from "../support/product.ts";

const RATES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
const MOSTLY_MARKED = { name: "78% marked", marked: 10_710, unmarked: 3000 };
const HALF_MARKED = { name: "50% marked", marked: 6860, unmarked: 6860 };
const markRate = ({ marked, unmarked }) => marked / (marked + unmarked);

/** The expected landings, total deaths and rates, each for marked and then unmarked fish. */
async function encounters(fish, rate, escalation = 1) {
  const rows = await spill("MSF.COMPARE", fish.marked, fish.unmarked, rate * fish.marked, 1, [
    ["escalation", escalation],
  ]);
  const [marked, unmarked] = rows.slice(-2);
  return [2, 5, 6].flatMap((column) => [marked[column], unmarked[column]]);
}

const simulated = async (fish, rate) =>
  (await spill("MSF.SIMULATE", fish.marked, fish.unmarked, rate * fish.marked)).find(
    ([label]) => label === "unmarked exploitation rate",
  )[1];

const UNMARKED = [
  [MOSTLY_MARKED, [0.024, 0.052, 0.081, 0.114, 0.153, 0.198]],
  [HALF_MARKED, [0.026, 0.052, 0.079, 0.109, 0.146, 0.188]],
];
const MARKED = [
  [MOSTLY_MARKED, [0.11, 0.218, 0.326, 0.432, 0.538, 0.642]],
  [HALF_MARKED, [0.108, 0.215, 0.32, 0.424, 0.527, 0.628]],
];
const LINEAR = [MOSTLY_MARKED, HALF_MARKED].map((fish) => [fish, [0.023, 0.046, 0.069, 0.092, 0.114, 0.137]]);

const table3 = (what, columns, ours, within) =>
  columns.flatMap(([fish, values]) =>
    RATES.map(async (rate, i) => ({
      item: `${what}, ${fish.name}`,
      column: `harvest ${rate}`,
      published: values[i],
      ours: await ours(fish, rate),
      within,
      decimals: 3,
    })),
  );

const COLUMNS = [
  "marked landed",
  "unmarked landed",
  "marked deaths",
  "unmarked deaths",
  "marked rate",
  "unmarked rate",
];

/** Null stands where the table prints nothing. */
const appendixRow = (item, published, ours, fishWithin, rateWithin) =>
  published.flatMap((value, i) =>
    value === null
      ? []
      : {
          item,
          column: COLUMNS[i],
          published: value,
          ours: ours[i],
          within: i < 4 ? fishWithin : rateWithin,
          decimals: i < 4 ? 0 : 4,
        },
  );

// Each run: the fish, then a row for each step (its catch input first), then the totals when there are several steps.
const FRAM_RUNS = [
  [MOSTLY_MARKED, [[1077, 1071, 6, 1138, 66, 0.1102, 0.0229]]],
  [
    MOSTLY_MARKED,
    [
      [539, 536, 3, 570, 33],
      [539, 536, 3, 569, 34],
    ],
    [1072, 6, 1139, 67, 0.1102, 0.0233],
  ],
  [
    MOSTLY_MARKED,
    [
      [254, 253, 1, 268, 15],
      [737, 733, 4, 779, 45],
      [86, 85, 1, 91, 6],
    ],
    [1071, 6, 1138, 66, 0.1102, 0.0233],
  ],
  [MOSTLY_MARKED, [[6464, 6426, 38, 6825, 395, 0.6469, 0.137]]],
  [
    MOSTLY_MARKED,
    [
      [3232, 3213, 19, 3413, 198],
      [3232, 3206, 26, 3406, 269],
    ],
    [6419, 45, 6819, 467, 0.6421, 0.1612],
  ],
  [
    MOSTLY_MARKED,
    [
      [1524, 1515, 9, 1610, 93],
      [4423, 4393, 30, 4666, 307],
      [518, 512, 6, 544, 65],
    ],
    [6420, 45, 6820, 465, 0.645, 0.1614],
  ],
  [HALF_MARKED, [[701, 686, 15, 729, 152, 0.1105, 0.023]]],
  [
    HALF_MARKED,
    [
      [351, 344, 7, 365, 75],
      [351, 343, 8, 364, 79],
    ],
    [687, 15, 729, 154, 0.1105, 0.0236],
  ],
  [
    HALF_MARKED,
    [
      [166, 162, 3, 172, 36],
      [480, 470, 10, 499, 105],
      [56, 55, 1, 58, 13],
    ],
    [687, 14, 729, 154, 0.1104, 0.0234],
  ],
  [HALF_MARKED, [[4204, 4116, 88, 4372, 908, 0.6479, 0.1373]]],
  [
    HALF_MARKED,
    [
      [2102, 2058, 44, 2185, 453],
      [2102, 2043, 59, 2170, 613],
    ],
    [4101, null, null, null, 0.6414, 0.161],
  ],
  [
    HALF_MARKED,
    [
      [991, 970, 21, 1031, 215],
      [2876, 2808, 68, 2982, 704],
      [337, 323, 14, 343, 148],
    ],
    [4101, 103, 4356, 1067, 0.6443, 0.161],
  ],
];

function framRows([fish, steps, totals]) {
  const catches = steps.map(([input]) => input);
  const quota = catches.reduce((a, b) => a + b);
  const run = framSteps(OCEAN_SPORT_FISHERY, fish, quota, schedule(catches));
  const inFish = ({ marked, unmarked }) => [
    marked.landed * fish.marked,
    unmarked.landed * fish.unmarked,
    fishingDeaths(marked) * fish.marked,
    fishingDeaths(unmarked) * fish.unmarked,
  ];
  const name = `${fish.name}, quota ${quota}`;
  const overall = [...inFish(run), rateOf(run.marked), rateOf(run.unmarked)];
  if (!totals) return appendixRow(`${name}, one step`, steps[0].slice(1), overall, 3, 0.0015);
  return [
    ...steps.flatMap((step, i) =>
      appendixRow(`${name}, step ${i + 1} of ${steps.length}`, step.slice(1), inFish(run.steps[i]), 3),
    ),
    ...appendixRow(`${name}, all ${steps.length} steps`, totals, overall, 3, 0.0015),
  ];
}

const ENCOUNTER_RUNS = [
  [MOSTLY_MARKED, 0.1, 1, [1064, 7, 1130, 70, 0.1095, 0.0243]],
  [MOSTLY_MARKED, 0.1, 0.843, [1064, 7, 1127, 73, 0.1092, 0.0253]],
  [MOSTLY_MARKED, 0.6, 1, [6371, 55, 6775, 576, 0.6422, 0.1984]],
  [MOSTLY_MARKED, 0.6, 0.843, [6369, 57, 6771, 623, 0.6418, 0.2146]],
  [HALF_MARKED, 0.1, 1, [669, 18, 712, 168, 0.1078, 0.0255]],
  [HALF_MARKED, 0.6, 1, [3990, 126, 4241, 1246, 0.6279, 0.1879]],
];

export default [
  {
    title: "Multiple encounters: exploitation rates",
    source: "PFMC 2009, attachment 1, Table 3",
    note: "Multiple-encounter rates within 0.006; the report's are means of 100 simulations. FRAM's within 0.0015.",
    rows: () =>
      Promise.all([
        ...table3("Unmarked, expected", UNMARKED, (fish, rate) => call("MEMER", rate, markRate(fish)), 0.006),
        ...table3("Unmarked, simulated", UNMARKED, simulated, 0.006),
        ...table3("Marked, expected", MARKED, async (fish, rate) => (await encounters(fish, rate))[4], 0.006),
        ...table3("Unmarked, one FRAM step", LINEAR, (fish, rate) => call("MSF.FRAM", rate, markRate(fish)), 0.0015),
      ]),
  },
  {
    title: "Mark-selective fisheries: FRAM's linear steps",
    source: "PFMC 2009, attachment 1, Appendix Tables 1 and 2",
    note: "Within 3 fish, and rates within 0.0015.",
    rows: () => FRAM_RUNS.flatMap(framRows),
  },
  {
    title: "Multiple encounters: catch and deaths",
    source: "PFMC 2009, attachment 1, Appendix Tables 1 and 2",
    note: "Rates within 0.006. Fish are shown and not checked: the report's simulations kill up to 9% more unmarked fish than the expected value, which is about the standard deviation of one replicate.",
    rows: async () =>
      (
        await Promise.all(
          ENCOUNTER_RUNS.map(async ([fish, rate, escalation, published]) =>
            appendixRow(
              `${fish.name}, harvest ${rate}, b = ${escalation}`,
              published,
              await encounters(fish, rate, escalation),
              undefined,
              0.006,
            ),
          ),
        )
      ).flat(),
  },
];
