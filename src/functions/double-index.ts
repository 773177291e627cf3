import {
  pooledGroup,
  type ReturnTest,
  selectiveShares,
  type TagGroup,
  testReturns,
  verdict,
} from "../core/double-index/index.ts";
import { ModelError, NoAnswerError } from "../core/errors.ts";
import { sum } from "../core/statistics.ts";
import { listed } from "../core/wording.ts";
import { confidence, countFields, taggedCatches, tagPairs, varianceFields } from "../inputs/double-index.ts";
import { type Field, list, shown } from "../inputs/index.ts";
import { defineFunction, type FunctionFamily, one, options, range } from "./define.ts";

/** Not an empty cell, which later formulas could take for 0. */
const NO_ANSWER = { error: "#N/A" } as const;

function counts(field: Field<number>) {
  const { name } = one(field);
  return range(name, `${field.help} A range is summed.`, list({ ...field, label: name }));
}

function checked(mark: string, group: TagGroup, subject: object, key: string | number): TagGroup {
  if (group.returned <= group.released) return group;
  throw new ModelError(
    `${shown(group.returned)} ${mark} fish returned, but only ${shown(group.released)} were released. Are the two the wrong way round?`,
    subject,
    key,
  );
}

const results = (test: ReturnTest, level: number) =>
  [
    ["odds ratio", test.oddsRatio ?? NO_ANSWER],
    ["z", test.z ?? NO_ANSWER],
    ["p", test.p ?? NO_ANSWER],
    ["odds ratio lower", test.interval?.[0] ?? NO_ANSWER],
    ["odds ratio upper", test.interval?.[1] ?? NO_ANSWER],
    ["unmarked proportion", test.unmarkedProportion],
    ["marked proportion", test.markedProportion],
    ["lambda at release", test.ratioAtRelease],
    ["lambda at escapement", test.ratioAtReturn ?? NO_ANSWER],
    ["verdict", verdict(test, level)],
  ] as const;

const TEST = defineFunction({
  name: "DIT.TEST",
  description:
    "Tests whether the unmarked and marked halves of a double-index tag group returned at the same rate. An odds ratio above 1 points to selective fishing.",
  returns:
    "Label and value rows: odds ratio, z, p (two-sided), the ratio's interval, return proportions, lambda at release and at escapement, and a verdict.",
  parameters: [
    counts(countFields.unmarkedReturned),
    counts(countFields.unmarkedReleased),
    counts(countFields.markedReturned),
    counts(countFields.markedReleased),
    options({ ...varianceFields, confidence }),
  ],
  example: {
    args: [414, 226752, 285, 227193],
    gives: 1.4545,
    within: 0.002,
    at: "odds ratio",
    source: "CTC 2014, Table 4.5: Lower River Hatchery, brood 2007. Its returns are printed rounded.",
  },
  run([unmarkedReturned, unmarkedReleased, markedReturned, markedReleased, settings]) {
    const lengths = [unmarkedReturned, unmarkedReleased, markedReturned, markedReleased].map(({ length }) => length);
    if (new Set(lengths).size > 1) {
      throw new ModelError(`The four ranges have ${listed(lengths)} values. Give all four for each tag pair.`);
    }
    const pooled = (mark: string, returns: number[], releases: number[], variance: number): TagGroup => {
      returns.forEach((returned, i) => checked(mark, { returned, released: releases[i]!, variance }, returns, i));
      return { returned: sum(returns), released: sum(releases), variance };
    };
    const unmarked = pooled("unmarked", unmarkedReturned, unmarkedReleased, settings.unmarkedVariance);
    const marked = pooled("marked", markedReturned, markedReleased, settings.markedVariance);
    if (unmarked.returned + marked.returned === 0) {
      throw new NoAnswerError("unmarked_returned and marked_returned are both 0, so there is nothing to compare.");
    }
    const test = testReturns(unmarked, marked, settings.confidence);
    const variance =
      unmarked.variance + marked.variance > 0
        ? "binomial plus sampling"
        : "binomial only: p is too small if returns were expanded from a sample";
    return [...results(test, settings.confidence), ["variance", variance], ["pairs pooled", lengths[0]]];
  },
});

const TABLE = defineFunction({
  name: "DIT.TABLE",
  description: "DIT.TEST for each row of a table of double-index tag pairs, and for all of them pooled.",
  returns: "A table with a row for each pair, then one for their summed releases and returns.",
  parameters: [
    range("pairs", "A table with a header row, and one tag pair on each row.", tagPairs),
    options({ confidence }),
  ],
  example: {
    args: [
      [
        ["stock", "brood year", "unmarked returned", "unmarked released", "marked returned", "marked released"],
        ["SKS", 2003, 340, 75418, 243, 74590],
        ["SKS", 2004, 720, 71942, 466, 73668],
      ],
    ],
    gives: 1.5801,
    within: 0.003,
    at: [2, 2],
    source: "CTC 2014, Table 4.5: the odds ratio for Skagit springs, brood 2004. Its returns are printed rounded.",
  },
  run([pairs, settings]) {
    const halves = (mark: "unmarked" | "marked"): TagGroup[] =>
      pairs.map((row) => {
        const group = {
          returned: row[`${mark}Returned`],
          released: row[`${mark}Released`],
          variance: row[`${mark}Variance`],
        };
        return checked(mark, group, row, `${mark}Returned`);
      });
    const [unmarked, marked] = [halves("unmarked"), halves("marked")];
    const tested = (a: TagGroup, b: TagGroup) => results(testReturns(a, b, settings.confidence), settings.confidence);
    const pooled = tested(pooledGroup(unmarked), pooledGroup(marked));
    return [
      ["stock", "brood year", ...pooled.map(([label]) => label)],
      ...pairs.map((row, i) => [
        row.stock,
        row.broodYear,
        ...tested(unmarked[i]!, marked[i]!).map(([, value]) => value),
      ]),
      ["All pooled", null, ...pooled.map(([, value]) => value)],
    ];
  },
});

const SHARE = defineFunction({
  name: "MSF.SHARE",
  description:
    "The share of tagged and marked landed catch that was taken in mark-selective fisheries, by stock and year.",
  returns: "A table with a row for each stock and year: the catch, the part in selective fisheries, and their ratio.",
  parameters: [range("catches", "A table with a header row, and a row for each fishery or recovery.", taggedCatches)],
  example: {
    args: [
      [
        ["stock", "year", "selective", "catch"],
        ["Example River", 2011, true, 150],
        ["Example River", 2011, false, 400],
        ["Example River", 2011, true, 50],
      ],
    ],
    gives: 1 / 3,
    at: [1, 4],
    source: "Illustrative, not agency data. By hand: (150 + 50) / 600.",
  },
  run: ([catches]) => [
    ["stock", "year", "catch", "selective catch", "selective share"],
    ...selectiveShares(catches).map((row) => [
      row.stock,
      row.year,
      row.landed,
      row.landedInSelective,
      row.share ?? NO_ANSWER,
    ]),
  ],
});

export const doubleIndexFunctions: FunctionFamily = {
  title: "Double-index tags",
  page: "double-index",
  functions: [TEST, TABLE, SHARE],
};
