import { ModelError, NoAnswerError } from "../core/errors.ts";
import {
  AGREEMENT_2009,
  allowableCatch,
  answersFor,
  catchReduction,
  type GroupTest,
  overages,
  testGroup,
  testYear,
} from "../core/treaty-limits/index.ts";
import { exactPercent, listed } from "../core/wording.ts";
import { amount, choice, type Grid, year } from "../inputs/index.ts";
import {
  AABM_FISHERIES,
  aabmFishery,
  agreement,
  agreementCells,
  majority,
  scheduleFor,
  seasonRows,
  seasonsOf,
  stockGroups,
} from "../inputs/treaty-limits/index.ts";
import { defineFunction, each, type FunctionFamily, one, optionalRange, options, range } from "./define.ts";

const agreementArgument = optionalRange(
  "agreement",
  "2009, the default, or a table with a header row: abundance index and allowable catch, or lines as AABM.AGREEMENT spills them.",
  agreement,
);

const CATCH = defineFunction({
  name: "AABM.CATCH",
  description:
    "The allowable Chinook catch of SEAK, NBC or WCVI at an abundance index. The 2009 lines fit the CTC's published limits; their breakpoints and the lowest SEAK and WCVI lines are not checked against the treaty.",
  returns: "Fish, not rounded. The CTC publishes limits to the nearest 100, from an index with two decimals.",
  parameters: [
    each(aabmFishery),
    each(amount("abundance index", { help: "Abundance against the base period's, such as 1.33.", max: 20 })),
    agreementArgument,
  ],
  example: {
    args: ["SEAK", 1.33],
    gives: 218_800,
    within: 50,
    source: "CTC 2014, Tables 3.4 and 3.5: the 2009 preseason limit.",
  },
  run: ([fishery, index, given = AGREEMENT_2009]) => allowableCatch(scheduleFor(given, fishery), index),
});

const AGREEMENT = defineFunction({
  name: "AABM.AGREEMENT",
  description: "The lines of the 2009 Agreement's catch limits, as a table to edit and give to AABM.CATCH.",
  returns: "A table with a row for each line: its fishery, the index at which it starts, its intercept and its slope.",
  parameters: [],
  example: {
    args: [],
    gives: 130_000,
    at: [5, 4],
    source: "CTC 2014, Tables 3.4 and 3.5: NBC's limit of 130,000 at an index of 1.00, in 2000.",
  },
  run: () => agreementCells(AGREEMENT_2009),
});

const OVERAGE = defineFunction({
  name: "AABM.OVERAGE",
  description:
    "Each year's overage or underage against the postseason limit, split into management error and forecast error.",
  returns:
    "A table with a row for each fishery and year that has been fished, and a total for each fishery. An underage is negative.",
  parameters: [
    range(
      "seasons",
      "A table with a header row: fishery, year, observed catch, and the preseason and postseason limits or indices.",
      seasonRows(1),
    ),
    agreementArgument,
  ],
  example: {
    args: [
      [
        ["fishery", "year", "preseason index", "postseason index", "observed catch"],
        ["SEAK", 2011, 1.69, 1.62, 292_028],
        ["SEAK", 2012, 1.52, 1.24, 241_015],
      ],
    ],
    gives: 61_700,
    at: [2, 6],
    source: "CTC 2014, Table 4: SEAK's forecast error in 2012.",
  },
  run([rows, given = AGREEMENT_2009]) {
    const seasons = seasonsOf(rows, given);
    if (seasons.length === 0)
      throw new NoAnswerError("seasons has no year with an observed catch and a postseason limit or index.");
    return [
      [
        "fishery",
        "year",
        "preseason allowable catch",
        "postseason allowable catch",
        "observed catch",
        "management error",
        "forecast error",
        "overage",
        "overage share",
      ],
      ...overages(seasons).map((row) => [
        row.fishery,
        row.year ?? "Total",
        row.preseasonLimit,
        row.postseasonLimit,
        row.observedCatch,
        row.managementError,
        row.forecastError,
        row.overage,
        row.share ?? { error: "#N/A" },
      ]),
    ];
  },
});

const escapements = range(
  "escapements",
  "A table with a header row, and a row for each indicator stock and year.",
  stockGroups(1),
);
const plannedYear = year("year", { help: "The fishing year that is being planned." });

const ESCAPEMENTS: Grid = [
  ["stock group", "stock", "year", "goal", "escapement", "forecast"],
  ["North", "Alder", 2011, 1000, 800, null],
  ["North", "Alder", 2012, 1000, 700, null],
  ["South", "Birch", 2012, 5000, 4000, null],
  ["South", "Birch", 2013, 5000, null, 4100],
];
const BY_HAND = "Illustrative, not agency data. By hand:";

const STOCKS = defineFunction({
  name: "AMA.STOCKS",
  description:
    "Paragraph 13 of the 2009 Agreement: which indicator stocks are at least 15% below their goals two years running, or last year and in the forecast, and which stock groups that triggers.",
  returns:
    "A table with a row for each stock: yes, no, unknown or no goal, for the stock and for its group, and the reason.",
  parameters: [escapements, one(plannedYear), options({ majority })],
  example: {
    args: [ESCAPEMENTS, 2013],
    gives: "yes",
    at: [1, 2],
    source: `${BY_HAND} 800 and 700 are both under 850.`,
  },
  run: ([groups, planned, settings]) => [
    ["stock group", "stock", "meets criteria", "group triggers", "reason"],
    ...groups.flatMap((group) => {
      const { stocks, triggers } = testGroup(group, planned, settings.majority);
      return stocks.map(({ stock, meetsCriteria, reason }) => [group.name, stock, meetsCriteria, triggers, reason]);
    }),
  ],
});

const undecided = (tests: readonly GroupTest[]): string =>
  listed(
    tests.filter(({ triggers }) => triggers === "unknown").map(({ group }) => group.name),
    "and",
    4,
  );

const REDUCTION = defineFunction({
  name: "AMA.REDUCTION",
  description:
    "The cut in an AABM catch limit under paragraph 13 of the 2009 Agreement: 10% when two stock groups trigger, and 20% for three or more. WCVI is cut only if the Commission agrees.",
  returns: "0, 0.1 or 0.2, or #N/A when missing escapements could change it.",
  parameters: [
    escapements,
    each(plannedYear),
    options({
      fishery: choice("fishery", AABM_FISHERIES, {
        help: "Count only the groups that this fishery answers for. Needed if the table has a fisheries column.",
      }).optional(),
      majority,
    }),
  ],
  example: {
    args: [ESCAPEMENTS, 2013],
    gives: 0.1,
    source: `${BY_HAND} Alder is low twice, and Birch is low and forecast low, so two groups trigger.`,
  },
  run([groups, planned, { fishery, majority }]) {
    if (fishery === undefined && groups.some(({ fisheries }) => fisheries.length > 0)) {
      throw new ModelError(
        'escapements assigns groups to fisheries, so say which in options, such as {"fishery","SEAK"}.',
      );
    }
    const tests = groups
      .filter((group) => fishery === undefined || answersFor(fishery, group))
      .map((group) => testGroup(group, planned, majority));
    const { least, most } = catchReduction(tests);
    if (least === most) return least;
    throw new NoAnswerError(
      `The cut for ${planned} could be ${exactPercent(least)} or ${exactPercent(most)}: escapements are missing for ${undecided(tests)}. AMA.STOCKS shows which.`,
    );
  },
});

const ISBM = defineFunction({
  name: "AMA.ISBM",
  description:
    "Paragraphs 13(d) and 13(e): flags a stock that passed 85% of its goal only because ISBM fisheries were cut beyond their obligation, or missed it only because they exceeded it.",
  returns:
    "A table with a row for each stock and year that has a goal and an escapement: the paragraph that applies, whether it is flagged, and whether the year counts as low.",
  parameters: [escapements],
  example: {
    args: [
      [
        ["stock group", "stock", "year", "goal", "escapement", "ISBM mortality", "ISBM index", "obligation"],
        ["North", "Alder", 2012, 1000, 800, 300, 0.9, 0.6],
      ],
    ],
    gives: 900,
    at: [1, 4],
    source: `${BY_HAND} 800 + 300 x (1 - 0.6 / 0.9).`,
  },
  run: ([groups]) => [
    [
      "stock group",
      "stock",
      "year",
      "share of goal",
      "escapement at obligation",
      "paragraph",
      "flagged",
      "counts as low",
    ],
    ...groups.flatMap((group) =>
      group.stocks.flatMap(({ name, years }) =>
        years.flatMap((row) => {
          const test = testYear(row);
          if (!test) return [];
          const missing = "no ISBM data";
          return [
            [
              group.name,
              name,
              row.year,
              row.escapement! / row.goal!,
              row.escapementAtObligation ?? missing,
              test.paragraph,
              test.flagged ?? missing,
              test.countsAsLow,
            ],
          ];
        }),
      ),
    ),
  ],
});

export const treatyLimitsFunctions: FunctionFamily = {
  title: "Chinook treaty limits",
  page: "treaty-limits",
  functions: [CATCH, AGREEMENT, OVERAGE, STOCKS, REDUCTION, ISBM],
};
