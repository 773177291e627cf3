import * as model from "../../core/mark-selective/index.ts";
import { capitalised, counted, percent, whole } from "../../core/wording.ts";
import { type Chart, columnChart, FORMATS, type Table, table } from "../../report/index.ts";
import { guidelinesOf, type Outcome, type Plan } from "./outcome.ts";

const SIMULATED_MODEL = "Multiple encounters, simulated";
const fishColumns = (...headings: string[]) => headings.map((heading) => ({ heading, format: FORMATS.whole }));
const rateColumns = (...headings: string[]) => headings.map((heading) => ({ heading, format: FORMATS.finePercent }));

export function ratesTable({ models, expected, simulated, fish, quota, linearQuota }: Outcome): Table {
  const truth = model.rateOf(expected.unmarked);
  const row = (name: string, landed: number, marked: number, unmarked: number) => {
    const bias = name.startsWith("FRAM") ? truth - unmarked : null;
    const share = bias === null || truth === 0 ? null : bias / truth;
    return [
      name,
      landed,
      marked,
      name === model.EXPECTED_MODEL ? { value: unmarked, tone: "strong" as const } : unmarked,
      bias,
      share,
    ];
  };
  const { marked, unmarked } = simulated;
  return table({
    title: "Exploitation rates and bias",
    note:
      "Bias is how far a model falls below the expected unmarked rate." +
      (linearQuota - quota >= 0.5
        ? ` As in PFMC 2009, the linear steps land ${whole(quota)} marked fish plus the unmarked kept by mistake. Give a quota to have every model land the same catch.`
        : ""),
    columns: [
      { heading: "Model" },
      ...fishColumns("Landed"),
      ...rateColumns("Marked rate", "Unmarked rate", "Bias"),
      { heading: "Bias, share of rate", format: FORMATS.wholePercent },
    ],
    rows: [
      ...models.map(({ model: name, fates }) =>
        fates
          ? row(name, model.landedCatch(fish, fates), model.rateOf(fates.marked), model.rateOf(fates.unmarked))
          : [name, "cannot be landed", null, null, null, null],
      ),
      row(SIMULATED_MODEL, marked.landed.mean + unmarked.landed.mean, marked.rate.mean, unmarked.rate.mean),
    ],
  });
}

const DEATH_KINDS = [
  ["landed", "Landed"],
  ["releaseDeaths", "Release deaths"],
  ["dropOffDeaths", "Drop-off deaths"],
] as const;

export function deathsTable({ models, simulated, fish }: Outcome, mark: model.Mark): Table {
  const { landed, releaseDeaths, dropOffDeaths, deaths, released, escapement } = simulated[mark];
  return table({
    title: `Deaths of ${mark} fish`,
    columns: [
      { heading: "Model" },
      ...fishColumns(...DEATH_KINDS.map(([, label]) => label), "Total deaths", "Releases", "Escapement"),
    ],
    rows: [
      ...models.flatMap(({ model: name, fates }) => {
        const of = fates?.[mark];
        if (!of) return [];
        const shares = [
          of.landed,
          of.releaseDeaths,
          of.dropOffDeaths,
          model.fishingDeaths(of),
          of.released,
          of.escapement,
        ];
        return [[name, ...shares.map((share) => share * fish[mark])]];
      }),
      [
        SIMULATED_MODEL,
        ...[landed, releaseDeaths, dropOffDeaths, deaths, released, escapement].map(({ mean }) => mean),
      ],
    ],
  });
}

export function deathsChart({ models, fish }: Plan): Chart {
  const shown = models.flatMap(({ model: name, fates }) =>
    fates && !name.includes("corrected") ? { name, fates } : [],
  );
  const series = DEATH_KINDS.map(([kind, name]) => ({
    name,
    y: shown.map(({ fates }) => fates.unmarked[kind] * fish.unmarked),
  }));
  return columnChart(
    {
      title: "Deaths of unmarked fish",
      x: { title: "Model" },
      y: { title: "Fish", format: FORMATS.whole },
      categories: shown.map(({ name }) => name),
      series,
    },
    true,
  );
}

export const simulationTable = ({ simulated, spec }: Outcome): Table =>
  table({
    title: "Spread between replicates",
    note: `${counted(spec.iterations, "replicate")}. The middle 95% show the luck of which fish bite, not doubt about the mortality rates.`,
    columns: ["Measure", "Mean", "Monte Carlo error", "2.5%", "97.5%"].map((heading) => ({ heading })),
    rows: model.SIMULATED_MEASURES.flatMap(([key, label]) =>
      model.MARKS.map((mark) => {
        const { mean, error, low, high } = simulated[mark][key];
        const format = key === "rate" ? FORMATS.finePercent : FORMATS.oneDecimal;
        const values = [mean, spec.iterations > 1 ? error : null, low, high];
        return [capitalised(`${mark} ${label}`), ...values.map((value) => ({ value, format }))];
      }),
    ),
  });

export const guidelineTable = (plan: Plan): Table =>
  table({
    title: "Guidelines for low-level selective fishing",
    note: "Set by the Council's Scientific and Statistical Committee. PFMC 2009 finds FRAM's bias notable above 10% in one time step, and above 30% over two or more.",
    columns: [
      { heading: "Applies to" },
      { heading: "Guideline", format: FORMATS.wholePercent },
      ...rateColumns("Marked rate"),
      { heading: "Status" },
    ],
    rows: guidelinesOf(plan).map(({ name, limit, markedRate }) => [
      capitalised(name),
      limit,
      markedRate,
      markedRate > limit ? { value: "above", tone: "bad" } : { value: "within", tone: "good" },
    ]),
  });

export function quotaTable({ fishery, fish, schedule }: Plan, ceiling: number): Table {
  const quotas = [
    ...model.schedulesToCompare(schedule).map((steps) => ({
      name: model.framModelName(steps),
      quota: model.largestFramQuota(fishery, fish, ceiling, steps),
    })),
    { name: model.EXPECTED_MODEL, quota: model.largestQuota(fishery, fish, ceiling) },
  ];
  return table({
    title: "Largest quota under the ceiling",
    note: `The quota each model would allow at ${percent(ceiling)}, and what it would do once repeat encounters are counted.`,
    columns: [
      { heading: "Model" },
      ...fishColumns("Quota"),
      ...rateColumns("Share of marked fish", "Expected unmarked rate"),
      { heading: "Status" },
    ],
    rows: quotas.map(({ name, quota }) => {
      const fates = model.expectedEncounters(fishery, fish, quota);
      const rate = fates && model.rateOf(fates.unmarked);
      const within = rate !== undefined && rate <= ceiling + 1e-12;
      const status = within ? "within" : fates ? "above" : "cannot be landed";
      return [name, quota, quota / fish.marked, rate, { value: status, tone: within ? "good" : "bad" }];
    }),
  });
}

export function stepsTables({ inputs, fishery, fish, schedule, linearQuota }: Plan): Table[] {
  const stepped = inputs.steps.length > 1 && model.framSteps(fishery, fish, linearQuota, schedule);
  if (!stepped) return [];
  return [
    table({
      title: "FRAM's linear steps, one by one",
      note: `The fish were counted at the start of ${inputs.steps[schedule.countedIn]!.name}. To change that, set "counted in step".`,
      columns: [
        { heading: "Time step" },
        ...fishColumns("Quota", "Marked landed", "Unmarked landed", "Marked deaths", "Unmarked deaths"),
      ],
      rows: stepped.steps.map((step, i) => [
        inputs.steps[i]!.name,
        model.landedCatch(fish, step),
        ...model.MARKS.map((mark) => step[mark].landed * fish[mark]),
        ...model.MARKS.map((mark) => model.fishingDeaths(step[mark]) * fish[mark]),
      ]),
    }),
  ];
}
