import {
  abundanceBased,
  allowedRate,
  amendment16,
  type Breakpoint,
  BUILT_IN_RULES,
  needsSecondIndex,
  oceanRateLeft,
  type Rule,
  SONCC_RATES,
  STATUS_YEARS,
  stockStatus,
  totalRate,
  yearsOverLimit,
} from "../core/control-rules/index.ts";
import { ModelError, NoAnswerError } from "../core/errors.ts";
import { exactPercent, percent } from "../core/wording.ts";
import { ruleCells, ruleGrid } from "../inputs/control-rules/index.ts";
import { amount, findBuiltIn, list, matrix, rate, text, unknownBuiltIn } from "../inputs/index.ts";
import { broadcast } from "./broadcast.ts";
import { defineFunction, each, type FunctionFamily, one, optionalRange, options, range } from "./define.ts";

/**
 * A matrix on fractions would read 0.05, meant as 0.05%, as its top class without a word. A built-in's classes span
 * its index, so it has a closer limit than a matrix whose top class may begin anywhere.
 */
function checkScale(
  name: string,
  value: number,
  breakpoints: readonly Breakpoint[],
  rule: Rule,
  builtInLimit: number,
): void {
  const top = breakpoints.at(-1)!.from;
  if (top > 0 && top < 1 && (rule.source ? value >= builtInLimit : value > 20 * top)) {
    const guess = value <= 200 ? ` Did you mean ${value}%?` : "";
    throw new ModelError(
      `${name} is ${value}, but ${rule.name} takes a fraction, and its top class begins at ${exactPercent(top)}.${guess}`,
    );
  }
}

function rateUnder(rule: Rule, abundance: number, secondIndex: number | undefined): number {
  if (needsSecondIndex(rule) && secondIndex === undefined)
    throw new ModelError(`second_index is missing, and ${rule.name} needs it. ${rule.note ?? ""}`.trim());
  if (rule.kind === "matrix") {
    checkScale("abundance", abundance, rule.rows, rule, 5);
    checkScale("second_index", secondIndex!, rule.columns, rule, 5 * rule.columns.at(-1)!.from);
  }
  return allowedRate(rule, abundance, secondIndex);
}

const ABUNDANCE_HELP =
  "The run that the rule is read against. For a matrix, parent spawners as a share of full seeding.";
const SECOND_INDEX_HELP = "For a matrix, marine survival. For the lower of two schedules, the second one's run.";

const RATE = defineFunction({
  name: "HCR.RATE",
  description: "The exploitation rate that a harvest control rule allows at an abundance.",
  returns: "A rate, or one for each abundance given.",
  parameters: [
    range(
      "rule",
      "A built-in's name, such as \"Klamath fall\", a constant rate, or a rule's table. HCR.RULE() lists the built-ins.",
      ruleGrid,
    ),
    range("abundance", ABUNDANCE_HELP, matrix(amount("abundance", { help: ABUNDANCE_HELP }).optional())),
    optionalRange(
      "second_index",
      SECOND_INDEX_HELP,
      matrix(amount("second_index", { help: SECOND_INDEX_HELP }).optional()),
    ),
  ],
  example: { args: ["Sacramento fall", 200_000], gives: 0.39, source: "Amendment 16, by hand: 1 - 122,000 / 200,000." },
  run([rules, abundances, secondIndices = [[undefined]]]) {
    if (abundances.flat().every((value) => value === undefined))
      throw new ModelError("abundance is blank or missing, but must be a number.");
    return broadcast(["rule", "abundance", "second_index"], [rules, abundances, secondIndices]).map((row) =>
      row.map(([rule, abundance, secondIndex]) =>
        rule && abundance !== undefined ? rateUnder(rule, abundance, secondIndex) : null,
      ),
    );
  },
});

const RULE = defineFunction({
  name: "HCR.RULE",
  description:
    "A built-in harvest control rule, to copy and edit. Every formula that takes a rule accepts it back as a range.",
  returns: "The rule's table, with its source; without a name, a list of the built-ins.",
  parameters: [one(text("name", { help: 'A built-in\'s name, such as "Skagit coho".' }).optional())],
  example: { args: ["Skagit coho"], at: [2, 1], gives: 22_857, source: "PFMC 2009, attachment 4, Table 1." },
  run([name]) {
    if (name === undefined)
      return [
        ["rule", "kind", "source", "note"],
        ...BUILT_IN_RULES.map((rule) => [rule.name, rule.kind, rule.source, rule.note]),
      ];
    const rule = findBuiltIn(BUILT_IN_RULES, name);
    if (!rule) throw new ModelError(`name: ${unknownBuiltIn("rule", BUILT_IN_RULES, name)}`);
    return ruleCells(rule);
  },
});

const msst = amount("msst", { help: "The minimum stock size threshold, in spawners.", above: 0 });

const AMENDMENT16 = defineFunction({
  name: "HCR.AMENDMENT16",
  description:
    "Builds the Amendment 16 rule from a stock's reference points, for years in which they differ from the built-ins'.",
  returns: "A rule's table.",
  parameters: [
    one(amount("s_msy", { help: "Spawners at maximum sustainable yield.", above: 0 })),
    one(msst),
    one(rate("f_abc", { help: "The highest exploitation rate allowed.", min: 0.25, below: 1 })),
  ],
  example: {
    args: [122_000, 91_500, 0.7],
    at: [4, 1],
    gives: 106_750,
    source: "Sacramento fall as adopted in 2012. By hand, 25% is reached at (91,500 + 122,000) / 2.",
  },
  run: ([msySpawners, threshold, maximumRate]) =>
    ruleCells(amendment16("Amendment 16", msySpawners, threshold, maximumRate)),
});

const SONCC = defineFunction({
  name: "HCR.SONCC",
  description:
    "Builds the SONCC abundance-based rule from past runs: a moderate rate across their middle half, ramping to none below and to a maximum at the highest run.",
  returns: "A rule's table.",
  parameters: [
    range(
      "abundances",
      "Past runs before fishing. Missing years are left out. Give a run of none as 1, since a 0 may be a blank cell.",
      list(amount("abundances", { help: "A past run.", above: 0 }).optional()),
    ),
    options({
      moderateRate: rate("moderate rate", {
        help: "The rate between the lower and upper quartiles.",
        above: 0,
      }).default(SONCC_RATES.moderateRate),
      maximumRate: rate("maximum rate", { help: "The rate at and above the highest past run.", above: 0 }).default(
        SONCC_RATES.maximumRate,
      ),
      closure: amount("closure", { help: "The run at which the rate reaches zero." }).default(SONCC_RATES.closure),
    }),
  ],
  example: {
    args: [[[1000], [5000], [2000], [9000], [3000]]],
    at: [2, 1],
    gives: 2000,
    source: "Illustrative, not agency data. By hand, the lower quartile is 2,000.",
  },
  run: ([abundances, rates]) =>
    ruleCells(
      abundanceBased(
        "Abundance-based",
        abundances.filter((value) => value !== undefined),
        rates,
      ),
    ),
});

const STATUS = defineFunction({
  name: "HCR.STATUS",
  description:
    "Stock status: a stock is overfished when the geometric mean of its last three years' spawners is below MSST.",
  returns: "Rows: status, geometric mean, MSST, share of MSST, and the three years used.",
  parameters: [
    range(
      "spawners",
      "Spawners by year, oldest first. The last three are used.",
      list(amount("spawners", { help: "A year's spawners.", above: 0 }).optional()),
    ),
    one(msst),
  ],
  example: {
    args: [[[40_000], [80_000], [160_000]], 91_500],
    at: "geometric mean",
    gives: 80_000,
    source: "Illustrative, not agency data. By hand, the cube root of 40,000 x 80,000 x 160,000.",
  },
  run([spawners, threshold]) {
    if (spawners.length < STATUS_YEARS)
      throw new ModelError(`status needs three years of spawners, and there are ${spawners.length}.`, spawners);
    const missing = spawners.indexOf(undefined, -STATUS_YEARS);
    if (missing >= 0)
      throw new ModelError(
        "spawners is missing or 0, and status needs each of the last three years. End the range at the latest count.",
        spawners,
        missing,
      );
    const recent = spawners.slice(-STATUS_YEARS) as number[];
    const { geometricMean, overfished } = stockStatus(recent, threshold);
    return [
      ["status", overfished ? "overfished" : "not overfished"],
      ["geometric mean", geometricMean],
      ["MSST", threshold],
      ["share of MSST", geometricMean / threshold],
      ...recent.map((value, i) => [["two years before", "year before", "last year"][i], value]),
    ];
  },
});

const EXCEEDANCE = defineFunction({
  name: "HCR.EXCEEDANCE",
  description:
    "How often past exploitation rates were above a limit: a guide to how often that limit would constrain fisheries.",
  returns: "A table with a row for each limit: the years above it, the years counted, and the share.",
  parameters: [
    range(
      "rates",
      "Past exploitation rates. Write NA for a missing year: Excel may send a blank cell as 0, which counts as a year.",
      list(rate("rates", { help: "A past rate." }).optional()),
    ),
    range("limit", "A limit, or a row or column of them.", list(rate("limit", { help: "A limit on the rate." }))),
  ],
  example: {
    args: [[[0.161], [0.237], [0.128], [0.253], [0.119]], 0.16],
    at: [1, 1],
    gives: 3,
    source: "The Trinity in 2012-2016 (PFMC 2021, Table D-4). By hand, three years are above 16%.",
  },
  run([rates, limits]) {
    const known = rates.filter((value) => value !== undefined);
    if (known.length === 0) throw new NoAnswerError("rates has no year with a rate.");
    const over = limits.map((limit) => yearsOverLimit(known, limit));
    return [
      ["limit", "years above", "years", "share"],
      ...limits.map((limit, i) => [limit, over[i], known.length, over[i]! / known.length]),
    ];
  },
});

const FRESHWATER_HELP = "Freshwater fishing deaths as a share of the river run.";

const TOTALRATE = defineFunction({
  name: "HCR.TOTALRATE",
  description:
    "The total exploitation rate from the ocean rate and freshwater fishing mortality, which acts on the fish that the ocean leaves.",
  returns: "A rate, or one for each pair given.",
  parameters: [
    each(rate("ocean rate", { help: "The ocean exploitation rate." })),
    each(rate("freshwater mortality", { help: FRESHWATER_HELP })),
  ],
  example: { args: [0.05, 0.1], gives: 0.145, source: "PFMC 2021, appendix I, by hand: 5% + 10% x 95%." },
  run: ([ocean, freshwater]) => totalRate(ocean, freshwater),
});

const OCEANRATE = defineFunction({
  name: "HCR.OCEANRATE",
  description: "The ocean exploitation rate left under a cap on the total rate, for the unit that constrains it most.",
  returns: "A rate; #N/A if a unit's freshwater mortality alone is over its cap.",
  parameters: [
    range(
      "cap",
      "The limit on the total rate: one for all units, or one for each.",
      list(rate("cap", { help: "A limit on the total rate." })),
    ),
    range(
      "freshwater_mortality",
      `${FRESHWATER_HELP} One for each unit.`,
      list(rate("freshwater_mortality", { help: FRESHWATER_HELP, below: 1 })),
    ),
  ],
  example: {
    args: [
      [[0.16], [0.15]],
      [[0.125], [0.06]],
    ],
    gives: 0.04,
    source: "Illustrative mortalities under the adopted SONCC caps. By hand: (16% - 12.5%) / 87.5%.",
  },
  run([caps, mortalities]) {
    if (caps.length !== 1 && caps.length !== mortalities.length) {
      throw new ModelError(
        `cap has ${caps.length} values and freshwater_mortality has ${mortalities.length}. Give one cap, or one for each unit.`,
      );
    }
    const left = mortalities.map((mortality, unit) => oceanRateLeft(caps[unit % caps.length]!, mortality));
    const least = Math.min(...left);
    if (least >= 0) return least;
    const unit = left.indexOf(least);
    throw new NoAnswerError(
      `${percent(mortalities[unit]!)} in freshwater is already over the cap of ${percent(caps[unit % caps.length]!)}, so no ocean rate is left.`,
      mortalities,
      unit,
    );
  },
});

export const controlRulesFunctions: FunctionFamily = {
  title: "Harvest control rules",
  page: "control-rules",
  functions: [RATE, RULE, AMENDMENT16, SONCC, STATUS, EXCEEDANCE, TOTALRATE, OCEANRATE],
};
