import * as model from "../../src/core/lower-bounds/index.ts";
import { finish, thisThread } from "../../src/core/task.ts";
import { call, labelled, spill } from "../support/product.ts";

const { AGREEMENT_1999, GROUPS, STOCKS } = model;
const settings = { years: 100_000, burnIn: 1000, seed: 1 };
const DROPS = [0, 0.1, 0.2, 0.3, 0.4, 0.5];
const GOALS_AS_BOUNDS = [[75_000], [12_100], [7000, 2900, 12_900], [5800]];
const TABLE_6_1_BOUNDS = [[24_000], [8100], [3200, 2500, 3750], [4200]];
const SHARE_OF_GOAL_BOUNDS = [3300, 1400, 6100];

/** By group, at drops of 0 to 40%. */
const TABLE_5_2 = [
  [0.502, 0.603, 0.72, 0.838, 0.944],
  [0.325, 0.497, 0.725, 0.916, 0.995],
  [0.424, 0.578, 0.755, 0.91, 0.988],
  [0.295, 0.481, 0.731, 0.923, 0.994],
];
const SECTION_6_3 = {
  0.3: [0.297, 0.608, 0.518, 0.641],
  0.4: [0.565, 0.929, 0.893, 0.85],
  0.5: [0.93, 0.999, 0.999, 0.999],
};
const TABLE_5_3 = [0.976, 0.98, 0.984, 0.989, 0.992];
const TABLE_5_4 = [undefined, 0.016, 0.008, 0.003, 0.001];

function once(work) {
  let result;
  return () => (result ??= work());
}

/** By group, set of bounds (Table 5.1, Table 6.1, then Oregon's shares of goals) and drop. */
const chances = once(() =>
  GROUPS.map((group, i) => {
    const boundSets = [GOALS_AS_BOUNDS[i], TABLE_6_1_BOUNDS[i], ...(i === 2 ? [SHARE_OF_GOAL_BOUNDS] : [])];
    return finish(model.responseChances.steps({ group, boundSets, drops: DROPS, settings })).chances;
  }),
);

const curves = once(() =>
  GROUPS.map((group) => finish(model.boundCurve.steps({ group, spread: "equal frequency", drop: 0.4, settings }))),
);

function solved(risk, overfishedGroups) {
  const chance = model.chanceForRisk(GROUPS, curves(), { risk, overfishedGroups }, AGREEMENT_1999);
  return GROUPS.flatMap((group, i) => model.boundsAt(group, curves()[i], chance));
}

const simulatedRisk = (set, drop, overfishedGroups) => {
  const at = (index) => chances().map((group) => group[set][index]);
  return model.managementRisk(at(0), at(DROPS.indexOf(drop)), overfishedGroups, AGREEMENT_1999);
};

const dropName = (drop) => (drop === 0 ? "no drop" : `${drop * 100}% drop`);
const row = (item, published, ours, within, decimals = 3) => ({ item, published, ours, within, decimals });
const cell = (item, column, ...rest) => ({ ...row(item, ...rest), column });
const twelve = (chances, others) => [[...chances, ...Array(12 - chances.length).fill(others)]];
const missed = async (chances, others) => 1 - (await call("AMA.RISK", twelve(chances, others)));
const fromTable52 = (column, overfishedGroups) =>
  labelled("AMA.ERRORS", [TABLE_5_2.map((p) => p[0])], [TABLE_5_2.map((p) => p[column])], overfishedGroups);
const fromSection63 = (drop, overfishedGroups) =>
  labelled("AMA.ERRORS", [Array(4).fill(0.045)], [SECTION_6_3[drop]], overfishedGroups);

/** The risks that section 6.3 quotes for the bounds of Table 6.1. */
const QUOTED = [
  [0.5, 2, "highest", 0.045],
  [0.5, 2, "lowest", 0.001],
  [0.4, 2, "highest", 0.367, "slip"],
  [0.4, 2, "lowest", 0.11],
  [0.4, 3, "highest", 0.077],
  [0.3, 2, "highest", 0.635],
  [0.3, 3, "highest", 0.378, "slip"],
];
const quotedName = (drop, groups, end) => `Type II, ${groups} groups, ${dropName(drop)}, ${end}`;

const ASSUMED = "The return rates of every stock but the Columbia Summers are assumed, since the report omits them.";

export default [
  {
    title: "Lower bounds: risk from the report's own probabilities",
    source: "CTC 2002, sections 5.2 to 6.3, Tables 5.3 and 5.4",
    note: "Within 0.001, but for three maxima that do not follow from the report's own inputs: its 0.367 comes from the mean 0.809 in place of Columbia Falls' 0.850, its 0.378 is for three groups that are not the worst three, and no one group gives its 0.985. The Oregon probability at a 10% drop is 0.587 in the worked sums and 0.578 in Table 5.2; each row uses its own source's.",
    rows: async () => [
      row("5.2: no or one group responds", 0.023, await missed([0.502, 0.325, 0.424, 0.295], 0.387), 0.001),
      row("5.2: Type I, Oregon overfished", 0.982, 1 - (await missed([0.502, 0.325, 0.587, 0.295], 0.387)), 0.001),
      row("5.2: Type I, 10% drop, highest", 0.985, (await fromTable52(1, 1))["highest risk"]),
      row("5.3: Type II, Fraser and Oregon", 0.015, await missed([0.603, 0.325, 0.587, 0.295], 0.387), 0.001),
      row("5.3: Type II, 10% drop, lowest", 0.014, (await fromTable52(1, 2))["lowest risk"], 0.001),
      ...(await Promise.all(
        TABLE_5_3.map(async (risk, i) =>
          row(`Table 5.3: ${dropName(DROPS[i])}`, risk, (await fromTable52(i, i ? 1 : 0))["lowest risk"], 0.001),
        ),
      )),
      ...(await Promise.all(
        [1, 2, 3, 4].map(async (i) =>
          row(`Table 5.4: ${dropName(DROPS[i])}`, TABLE_5_4[i], (await fromTable52(i, 2))["highest risk"], 0.001),
        ),
      )),
      row("6.3: Type II, Fraser and Oregon, 40% drop", 0.326, await missed([0.565, 0.893], 0.045), 0.001),
      row("6.3: Type II, Fraser and 0.809, 40% drop", 0.367, await missed([0.565, 0.809], 0.045), 0.001),
      row("6.3: Type II, Fraser, Oregon and Falls, 30% drop", 0.378, await missed([0.297, 0.518, 0.641], 0.045), 0.001),
      ...(await Promise.all(
        QUOTED.map(async ([drop, groups, end, risk, slip]) =>
          row(
            `6.3: ${quotedName(drop, groups, end)}`,
            risk,
            (await fromSection63(drop, groups))[`${end} risk`],
            slip ? undefined : 0.001,
          ),
        ),
      )),
    ],
  },
  {
    title: "Lower bounds: each group's share of a 10% Type I risk",
    source: "CTC 2002, Table 7.1",
    note: "Within 0.0001.",
    rows: () =>
      Promise.all(
        [
          [12, 0.0452, 0.0087],
          [15, 0.036, 0.007],
          [20, 0.027, 0.0052],
        ].flatMap(([groups, two, one]) =>
          [two, one].map(async (chance, i) =>
            cell(`${groups} groups`, `trigger ${2 - i}`, chance, await call("AMA.TARGET", 0.1, groups, 2 - i), 1e-4, 4),
          ),
        ),
      ),
  },
  {
    title: "Lower bounds: S_MSY and harvest rates for MSY",
    source: "CTC 2002, Tables 2.2, 2.3, 2.5 and 2.8, and section 2.3",
    note: "Within 0.5% and 0.003: ours are exact, and most of the report's are approximations. The common Oregon rate is missed; the built-in stocks use the report's 0.72.",
    rows: () => [
      ...[
        [75_100, 0.61],
        [12_143, 0.756],
        [7310, 0.714],
        [2988, 0.817],
        [15_113, 0.67],
        [6038, 0.793],
      ].flatMap(([spawners, rate], i) => [
        cell(STOCKS[i].name, "S_MSY", spawners, model.optimum(STOCKS[i]).spawners, 0.005 * spawners, 0),
        cell(STOCKS[i].name, "harvest rate", rate, model.optimum(STOCKS[i]).harvestRate, 0.003),
      ]),
      cell(GROUPS[2].name, "harvest rate", 0.72, model.commonOptimalRate(GROUPS[2].stocks)),
    ],
  },
  {
    title: "Lower bounds: chance of requiring a response, with goals as bounds",
    source: "CTC 2002, Table 5.2",
    note: `Fraser Late within 0.01 and Columbia Falls within 0.04. Oregon is within 0.04 when overfished and misses by 0.08 with no drop. The Columbia Summers miss by up to 0.1 with every parameter as printed. ${ASSUMED}`,
    rows: () =>
      GROUPS.flatMap(({ name }, i) =>
        TABLE_5_2[i].map((chance, drop) => {
          const within = [0.01, undefined, drop === 0 ? undefined : 0.04, 0.04][i];
          return cell(name, dropName(DROPS[drop]), chance, chances()[i][0][drop].value, within);
        }),
      ),
  },
  {
    title: "Lower bounds: simulated risks, with goals as bounds",
    source: "CTC 2002, Tables 5.3, 5.4 and E.2",
    note: "Within 0.01, from our own simulated chances.",
    rows: () => [
      ...TABLE_5_3.map((risk, i) =>
        cell("Lowest Type I", dropName(DROPS[i]), risk, simulatedRisk(0, DROPS[i], i ? 1 : 0).lowest, 0.01),
      ),
      ...[1, 2, 3, 4].map((i) =>
        cell("Highest Type II", dropName(DROPS[i]), TABLE_5_4[i], simulatedRisk(0, DROPS[i], 2).highest, 0.01),
      ),
    ],
  },
  {
    title: "Lower bounds: chance of requiring a response at the bounds of Table 6.1",
    source: "CTC 2002, Table 6.1 and section 6.3",
    note: `Mostly missed, so only Fraser Late and Columbia Falls with no drop are checked, within 0.01. These are tail probabilities, which depend on the spread of escapement. ${ASSUMED}`,
    rows: () =>
      GROUPS.flatMap(({ name }, i) => [
        cell(name, "no drop", [0.0458, 0.0486, 0.0458, 0.0458][i], chances()[i][1][0].value, i % 3 ? undefined : 0.01),
        ...[0.3, 0.4, 0.5].map((drop) =>
          cell(name, dropName(drop), SECTION_6_3[drop][i], chances()[i][1][DROPS.indexOf(drop)].value),
        ),
      ]),
  },
  {
    title: "Lower bounds: simulated Type II risks at the bounds of Table 6.1",
    source: "CTC 2002, section 6.3",
    note: "Not checked: they carry the misses of the chances above.",
    rows: () =>
      QUOTED.map(([drop, groups, end, risk]) =>
        row(quotedName(drop, groups, end), risk, simulatedRisk(1, drop, groups)[end]),
      ),
  },
  {
    title: "Lower bounds: bounds from risk",
    source: "CTC 2002, Table 6.1, and the readings of Figures 6.1 and E.1 in section 6.2 and the summary",
    note: "The Lewis is checked, within 5%. The Harrison is lower than published, the Columbia Summers much lower and the Oregon stocks much higher. The report's Type I curve with one group overfished takes that group to be the Harrison; ours takes the worst.",
    rows: () =>
      [
        ["Type I 10%", 0.1, 0, TABLE_6_1_BOUNDS.flat()],
        ["Type I 20%", 0.2, 0, [28_000, 8650, 3500, 2700, 4200, 4400]],
        ["Type I 20%, 1 group down 40%", 0.2, 1, [22_000, 7700, 3050, 2400, 3600, 4100]],
        ["Type II 20%, 2 groups down 40%", 0.2, 2, [30_000, 8800, 3650, 2800, 4500, 4550]],
      ].flatMap(([column, risk, overfished, published]) =>
        solved(risk, overfished).map((bound, i) =>
          cell(
            STOCKS[i].name,
            column,
            published[i],
            bound,
            i === 5 && !overfished ? 0.05 * published[i] : undefined,
            0,
          ),
        ),
      ),
  },
  {
    title: "Lower bounds: the two rules for spreading the Oregon group's risk",
    source: "CTC 2002, section 6.2",
    note: "Missed, like the group's other tail figures. Frequencies are years in 100 that meet the criterion at the report's bounds; its Siletz figure under equal shares is 'less than one', shown as 1.",
    async rows() {
      const bounds = await spill("BOUND.SOLVE", "Oregon North Coastal", 0.1, [["spread", "equal share of goal"]]);
      return GROUPS[2].stocks.flatMap(({ name }, i) => [
        cell(name, "bound, equal share", SHARE_OF_GOAL_BOUNDS[i], bounds[i][1], undefined, 0),
        cell(name, "frequency, equal share", [9, 1, 24][i], 100 * chances()[2][2][0].byUnit[i], undefined, 1),
        cell(name, "frequency, equal frequency", 8, 100 * chances()[2][1][0].byUnit[i], undefined, 1),
      ]);
    },
  },
  {
    title: "Lower bounds: overfishing the Lewis by productivity or by harvest",
    source: "CTC 2002, section 7.1",
    note: "Not checked: our means are 3 to 6% lower with no overfishing, and about 20% lower with it. As in the report, the two kinds of overfishing give the same escapement. The probability is the stock's own, at a bound of 2,000.",
    rows: async () =>
      (
        await Promise.all(
          [
            [0, 0.804, 6078, 24_937],
            [0.5, 0.804, 1013, 4157, 0.934],
            [0, 0.902, 1013, 9328, 0.934],
          ].map(async ([drop, harvestRate, escapement, harvest, chance]) => {
            const input = { stock: { ...STOCKS[5], harvestRate }, bounds: [2000], indexReduction: 0, drop, settings };
            const [{ withoutAction: ours }] = await thisThread.run(model.actionEffects, input);
            const item = `${dropName(drop)}, harvest rate ${harvestRate}`;
            return [
              cell(item, "mean escapement", escapement, ours.escapement.value, undefined, 0),
              cell(item, "mean harvest", harvest, ours.harvest.value, undefined, 0),
              ...(chance ? [cell(item, "probability", chance, ours.criterionMet.value)] : []),
            ];
          }),
        )
      ).flat(),
  },
];
