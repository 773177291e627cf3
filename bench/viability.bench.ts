import { abundanceBased, constantRule } from "../src/core/control-rules/index.ts";
import { thisThread } from "../src/core/task.ts";
import {
  BUILT_IN_POPULATIONS,
  compareStrategies,
  type Population,
  REPORT_CONVENTIONS,
  sameRuleForAll,
  type Strategy,
} from "../src/core/viability/index.ts";
import { type Benchmark, peakMegabytes, timed, underSeconds } from "./harness.ts";

const TABLE_18_RATES = [0, 0.07, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2];

const compare = (
  populations: readonly Population[],
  strategies: readonly Strategy[],
  iterations: number,
  changes = {},
) =>
  compareStrategies(
    {
      populations,
      strategies,
      conventions: { ...REPORT_CONVENTIONS, iterations, ...changes },
      years: 100,
      shortYears: 20,
    },
    thisThread,
  );

const benchmark: Benchmark = async () => {
  const all = BUILT_IN_POPULATIONS;
  const table18 = await timed(() =>
    compare(
      all,
      TABLE_18_RATES.map((rate) => sameRuleForAll(constantRule(rate), all)),
      1000,
    ),
  );

  const six = all.slice(0, 6);
  const rules = Array.from({ length: 10 }, (_, i) => {
    const rule = abundanceBased(`Rule ${i}`, [3000, 6000, 9000, 13_000, 30_000], {
      moderateRate: 0.1 + 0.01 * i,
      maximumRate: 0.25,
      closure: 0,
    });
    return sameRuleForAll(rule, six, i % 2 === 0 ? "sum" : "weakest");
  });
  const joint = await timed(() => compare(six, rules, 10_000, { correlation: 0.5, forecastError: 0.5 }), 2);
  const memory = peakMegabytes();

  return [
    underSeconds("Table 18: 9 populations x 10 rates x 1,000 iterations x 100 years, one thread", table18.seconds, 1),
    underSeconds(
      "Joint run: 6 populations x 10 abundance-based rules x 10,000 iterations x 100 years, one thread",
      joint.seconds,
      5,
    ),
    {
      name: "Joint run: peak memory of the whole process",
      result: `${memory.toFixed(0)} MB`,
      target: "under 200 MB",
      met: memory < 200,
    },
  ];
};

export default benchmark;
