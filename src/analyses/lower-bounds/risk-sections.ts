import { type BoundSet, type Overfishing, riskType } from "../../core/lower-bounds/index.ts";
import { exactPercent, listed, percent } from "../../core/wording.ts";
import { type Chart, FORMATS, type Table, table, xyChart, type XySeries } from "../../report/index.ts";
import type { Plan } from "./plan.ts";
import { curveName, namedSets, type Results, riskIn, unitsOf } from "./results.ts";

function boundsTable(plan: Plan, { solved, proposed }: Results): Table {
  const offered = proposed && unitsOf(plan, proposed);
  return table({
    title: "Lower bounds",
    note: `With these bounds each group requires a response in ${percent(solved.chance, 2)} of years when it is not overfished. The criterion is met after two years in a row below the bound.`,
    columns: [
      { heading: "Stock" },
      { heading: "Group" },
      { heading: "Lower bound", format: FORMATS.whole },
      { heading: "Monte Carlo error", format: FORMATS.whole },
      { heading: "Goal", format: FORMATS.whole },
      { heading: "Share of goal", format: FORMATS.wholePercent },
      { heading: "Years meeting criterion", format: FORMATS.percent },
      ...(offered
        ? [
            { heading: "Proposed bound", format: FORMATS.whole },
            { heading: "Years meeting it, as proposed", format: FORMATS.percent },
          ]
        : []),
    ],
    rows: unitsOf(plan, solved).map(({ name, group, bound, goal, criterionMet }, i) => [
      name,
      group,
      { value: bound.value, tone: "strong" },
      bound.error,
      goal,
      bound.value / goal,
      criterionMet,
      ...(offered ? [offered[i]!.bound.value, offered[i]!.criterionMet] : []),
    ]),
  });
}

/** As in the report's Figure E.1, Type I risk with some groups overfished is drawn for one drop only. */
const charted = ({ situations, agreement, target }: Plan): Overfishing[] =>
  situations.filter(({ groups, drop }) => groups === 0 || groups >= agreement.trigger || drop === target.drop);

const firstBound = (set: BoundSet): number => set.bounds[0]![0]!.value;

/** The report's label for a curve: "II/40/2" is Type II risk with a 40% drop in 2 groups. */
const curveLabel = ({ agreement }: Plan, { groups, drop }: Overfishing): string =>
  `${riskType(groups, agreement).replace("Type ", "")}/${exactPercent(drop).replace("%", "")}/${groups}`;

/** The curves at the drop in the settings, named in full, and beside them every curve, as in Figure E.1. */
function tradeOffCharts(plan: Plan, { menu, solved, drops }: Results): Chart[] {
  const sets = [...menu, solved].sort((a, b) => firstBound(a) - firstBound(b));
  const { trigger } = plan.agreement;
  const at = firstBound(solved);
  const chart = (title: string, situations: readonly Overfishing[], nameOf: typeof curveName): Chart =>
    xyChart({
      title,
      x: { title: `Lower bound for ${unitsOf(plan, solved)[0]!.name} (spawners)`, format: FORMATS.whole },
      y: { title: "Risk in any year", format: FORMATS.wholePercent, min: 0, max: 1 },
      series: [
        ...situations.map((situation): XySeries => ({
          name: nameOf(plan, situation),
          x: sets.map(firstBound),
          y: sets.map((set) => riskIn(plan, set, situation).highest),
          colour: situation.groups < trigger ? 0 : drops.indexOf(situation.drop),
          style: situation.groups === 0 || situation.groups === trigger ? "marked" : "dashed",
        })),
        { name: "Solved bounds", x: [at, at], y: [0, 1], colour: 9 },
      ],
    });
  const atTheDrop = charted(plan).filter(({ groups, drop }) => groups === 0 || drop === plan.target.drop);
  return [
    chart("Higher bounds trade Type II risk for Type I", atTheDrop, curveName),
    chart("Every curve: type / % drop / groups overfished", charted(plan), curveLabel),
  ];
}

/** Both tables have a column for each set of bounds, so that the eye runs down from a bound to its risks. */
function menuTables(plan: Plan, { menu }: Results): Table[] {
  const columns = (first: string, format: string) => [
    { heading: first },
    ...plan.risks.map((risk) => ({ heading: `Set for ${exactPercent(risk)}`, format })),
    { heading: "Largest Monte Carlo error", format },
  ];
  const units = menu.map((set) => unitsOf(plan, set));
  return [
    table({
      title: "Bounds to read the charts by",
      note: "Each column is one set of bounds, named by its Type I risk with no group overfished. Find a chart's bound in the first row and read down for the other stocks.",
      columns: columns("Stock", FORMATS.whole),
      rows: units[0]!.map(({ name }, i) => {
        const bounds = units.map((set) => set[i]!.bound);
        return [name, ...bounds.map(({ value }) => value), Math.max(...bounds.map(({ error }) => error))];
      }),
    }),
    table({
      title: "Risks of each set",
      note: "The charts' curves. Each takes the overfished groups to be those that make the risk highest.",
      columns: columns("Risk", FORMATS.percent),
      rows: charted(plan).map((situation) => {
        const risks = menu.map((set) => riskIn(plan, set, situation));
        const error = Math.max(...risks.map((risk) => risk.error));
        return [curveName(plan, situation), ...risks.map(({ highest }) => highest), error];
      }),
    }),
  ];
}

const riskTable = (plan: Plan, name: string, set: BoundSet): Table =>
  table({
    title: `Risk with the ${name.toLowerCase()} bounds`,
    note: "Type I is action that was not needed; Type II is no action when it was needed. The range is over which of the simulated groups are the overfished ones.",
    columns: [
      { heading: "Situation" },
      { heading: "Groups that give the highest risk" },
      { heading: "Lowest risk", format: FORMATS.percent },
      { heading: "Highest risk", format: FORMATS.percent, heat: true },
      { heading: "Monte Carlo error", format: FORMATS.finePercent },
    ],
    rows: plan.situations.map((situation, i) => {
      const { lowest, highest, error, worst } = set.risks[i]!;
      const which = listed(worst.map((group) => plan.groups[group]?.name ?? `group ${group + 1}`));
      return [curveName(plan, situation), highest - lowest > 5e-4 ? which : null, lowest, highest, error];
    }),
  });

const chanceTable = (plan: Plan, results: Results): Table =>
  table({
    title: "Chance that each group requires a response",
    note: "In any year, with productivity as estimated and lowered. No action is taken in these runs.",
    columns: [
      { heading: "Group" },
      { heading: "Bounds" },
      ...results.drops.map((drop) => ({
        heading: drop === 0 ? "As estimated" : `Down ${exactPercent(drop)}`,
        format: FORMATS.percent,
        heat: true,
      })),
      { heading: "Largest Monte Carlo error", format: FORMATS.finePercent },
    ],
    rows: namedSets(results).flatMap(([name, { chances }]) =>
      chances.map((byDrop, group) => [
        plan.groups[group]!.name,
        name,
        ...byDrop.map(({ value }) => value),
        Math.max(...byDrop.map(({ error }) => error)),
      ]),
    ),
  });

export const riskSections = (plan: Plan, results: Results): (Table | Chart)[] => [
  boundsTable(plan, results),
  ...tradeOffCharts(plan, results),
  ...menuTables(plan, results),
  ...namedSets(results).map(([name, set]) => riskTable(plan, name, set)),
  chanceTable(plan, results),
];
