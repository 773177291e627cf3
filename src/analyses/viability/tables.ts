import type { Breakpoint, Rule } from "../../core/control-rules/index.ts";
import type { Estimate, Outcome } from "../../core/viability/index.ts";
import { capitalised, exactPercent, whole } from "../../core/wording.ts";
import { type Column, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import type { Measure, Study } from "./study.ts";

const TOGETHER = "All together";

const withError = (heading: string, format: string, errorFormat: string): Column[] => [
  { heading: capitalised(heading), format },
  { heading: "± error", format: errorFormat },
];

const pair = (estimate: Estimate | undefined): TableCell[] => [estimate?.value, estimate?.error];

/** Each population's outcomes by strategy, then those of all together when there are several. */
function everyone({
  populations,
  outcomes,
  together,
}: Study): { name: string; outcomes: readonly (Outcome & { medianSpawners?: Estimate })[] }[] {
  return [
    ...populations.map(({ name }, i) => ({ name, outcomes: outcomes[i]! })),
    ...(populations.length > 1 ? [{ name: TOGETHER, outcomes: together }] : []),
  ];
}

function noteOn({ key }: Measure, { conventions, populations, years }: Study): string {
  const several = populations.length > 1;
  if (key === "medianSpawners") return `Natural-origin spawners, over all ${years} years of every iteration.`;
  if (key === "harvest") return "Natural-origin fish killed by fishing in a year, landed or not.";
  if (key === "effectiveRate") return "All harvest over all runs.";
  const together = several ? ` "${TOGETHER}" is the chance that at least one population does.` : "";
  return `The chance that natural-origin spawners, averaged over a generation, fall below the ${conventions.threshold} threshold.${together}`;
}

/** Populations down and rules across, as in the report's Table 18. */
export const overviewTables = (study: Study): Table[] =>
  study.measures
    .filter(({ key }) => key !== "effectiveRate" || study.varying.length > 0)
    .map((measure) =>
      table({
        title: capitalised(measure.name),
        note: noteOn(measure, study),
        columns: [
          { heading: "Population" },
          ...study.strategies.map(({ name }) => ({
            heading: name,
            format: measure.format,
            heat: /risk/i.test(measure.key),
          })),
        ],
        rows: everyone(study)
          .filter(({ outcomes }) => outcomes[0]![measure.key])
          .map(({ name, outcomes }) => [name, ...outcomes.map((outcome) => outcome[measure.key]?.value)]),
      }),
    );

export const detailTable = (study: Study): Table =>
  table({
    title: "Every result with its Monte Carlo error",
    note: `Errors are one standard error, from ${whole(study.conventions.iterations)} iterations. They measure the simulation's noise, not uncertainty about the populations.`,
    columns: [
      { heading: "Population" },
      { heading: "Rule" },
      ...study.measures.flatMap(({ name, format, errorFormat }) => withError(name, format, errorFormat)),
      ...withError("mean run", FORMATS.whole, FORMATS.oneDecimal),
    ],
    rows: everyone(study).flatMap(({ name, outcomes }) =>
      outcomes.map((outcome, i) => [
        name,
        study.strategies[i]!.name,
        ...study.measures.flatMap(({ key }) => pair(outcome[key])),
        ...pair(outcome.run),
      ]),
    ),
  });

export function differenceTables(study: Study): Table[] {
  const [first, ...others] = study.strategies;
  if (others.length === 0) return [];
  const changes = study.measures.flatMap((measure) =>
    measure.key === "medianSpawners" || measure.key === "effectiveRate"
      ? []
      : { ...measure, change: `${measure.key}Change` as const },
  );
  return [
    table({
      title: `Differences from ${first!.name}`,
      note: "Every rule meets the same simulated years, so these errors are those of paired differences. A difference in bold is more than twice its error.",
      columns: [
        { heading: "Population" },
        { heading: "Rule" },
        ...changes.flatMap(({ name, format, errorFormat }) => withError(`change in ${name}`, format, errorFormat)),
      ],
      rows: everyone(study).flatMap(({ name, outcomes }) =>
        others.map((strategy, i) => [
          name,
          strategy.name,
          ...changes.flatMap(({ change }): TableCell[] => {
            const { value, error = 0 } = outcomes[i + 1]![change];
            return [Math.abs(value) > 2 * error ? { value, tone: "strong" } : value, error];
          }),
        ]),
      ),
    }),
  ];
}

export function rangeText(breakpoints: readonly Breakpoint[], index: number): string {
  const text = (value: number): string => (breakpoints.at(-1)!.from < 10 ? exactPercent(value) : whole(value));
  const [{ from, exclusive }, next] = [breakpoints[index]!, breakpoints[index + 1]];
  if (!next) return index === 0 ? "any" : exclusive ? `above ${text(from)}` : `${text(from)} or more`;
  return index === 0
    ? `${next.exclusive ? "up to" : "below"} ${text(next.from)}`
    : `${text(from)} to ${text(next.from)}`;
}

/** In the order in which the simulation counts them. */
function tierNames(rule: Rule): string[] {
  const ranges = (breakpoints: readonly Breakpoint[]): string[] => breakpoints.map((_, i) => rangeText(breakpoints, i));
  if (rule.kind === "constant") return [];
  if (rule.kind === "matrix")
    return ranges(rule.rows).flatMap((row) =>
      ranges(rule.columns).map((column) => `parents ${row}, survival ${column}`),
    );
  return [
    ...ranges(rule.tiers),
    ...(rule.kind === "lower of two" ? ranges(rule.secondTiers).map((range) => `second index ${range}`) : []),
  ];
}

export function tierTables({ strategies, populations, outcomes, varying }: Study): Table[] {
  const rows = varying.flatMap((s) =>
    populations.flatMap(({ name }, p) => {
      const { rules, basis, name: ruleName } = strategies[s]!;
      const names = rules[p] ? tierNames(rules[p]) : [];
      return outcomes[p]![s]!.tiers.map((share, tier) => [
        names[tier],
        ruleName,
        basis === "sum" ? "Summed run" : name,
        ...pair(share),
      ]);
    }),
  );
  const columns = [
    { heading: "Tier" },
    { heading: "Rule" },
    { heading: "Population" },
    ...withError("share of years", FORMATS.threeDecimals, FORMATS.fourDecimals),
  ];
  return rows.length === 0
    ? []
    : [
        table({
          title: "Tier frequencies",
          note: "The share of years in which the forecast fell in each tier.",
          columns,
          rows,
        }),
      ];
}

export function limitTables({ limits, populations, horizons }: Study): Table[] {
  if (!limits) return [];
  return [
    table({
      title: `Highest constant rate with a risk of at most ${exactPercent(limits.limit)}`,
      note: 'Rounded down to a tenth of a percentage point. "None" means that the risk is over the limit with no fishing.',
      columns: [
        { heading: "Population" },
        ...horizons.flatMap((years) => withError(`over ${years} years`, FORMATS.percent, FORMATS.finePercent)),
      ],
      rows: populations.map(({ name }, i) => [
        name,
        ...limits.rates[i]!.flatMap((found): TableCell[] =>
          found ? [found.rate, found.error] : [{ value: "none", tone: "bad" }, null],
        ),
      ]),
    }),
  ];
}
