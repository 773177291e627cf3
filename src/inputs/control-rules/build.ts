// Turns the rows of a rule's table into a Rule, and refuses a malformed one by cell.
import {
  type Breakpoint,
  BUILT_IN_RULES,
  constantRule,
  type MatrixRule,
  type Rule,
  type Tier,
} from "../../core/control-rules/index.ts";
import { findBuiltIn, unknownBuiltIn } from "../built-ins.ts";
import { shown } from "../cells.ts";
import type { Problems } from "../problems.ts";
import type { RuleRow } from "./fields.ts";

const MODIFIERS = { endRate: "end rate", escapementGoal: "escapement goal", marginalRate: "marginal rate" } as const;
const MODIFIER_KEYS = Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[];

const breakpointOf = (row: RuleRow): Breakpoint => row.from ?? { from: 0 };

function checkBreakpoints(rows: readonly RuleRow[], problems: Problems): void {
  rows.forEach((row, i) => {
    const { from, exclusive } = breakpointOf(row);
    const previous = rows[i - 1];
    if (row.to !== undefined && row.to <= from)
      problems.add(`to is ${shown(row.to)}, but must be above from (${shown(from)}).`, row, "to");
    else if (row.to !== undefined && i === rows.length - 1) {
      problems.add(
        `the rule leaves a gap above ${shown(row.to)}. Leave the last tier's to blank, or add a tier.`,
        row,
        "to",
      );
    }
    if (!previous) {
      const unsorted = rows.some((other) => breakpointOf(other).from < from);
      if (!unsorted && (from > 0 || exclusive))
        problems.add(`the rule leaves a gap from 0 to ${shown(from)}. Its first tier must be from 0.`, row, "from");
      return;
    }
    const earlier = breakpointOf(previous).from;
    // Tables of whole fish often run 0 to 999, then 1,000 to 1,999.
    const meets =
      previous.to === undefined ||
      previous.to === from ||
      (Number.isInteger(previous.to) && from > 10 && from === previous.to + 1);
    if (!row.from) problems.add("from is blank. Give the abundance at which this tier begins.", row, "from");
    else if (from <= earlier)
      problems.add(
        `from is ${shown(from)}, but must be above the row before (${shown(earlier)}). Sort the tiers from low to high.`,
        row,
        "from",
      );
    else if (!meets) {
      const fault =
        from < previous.to
          ? "overlaps the tier before, which runs"
          : "leaves a gap after the tier before, which runs only";
      problems.add(
        `from is ${shown(from)}, which ${fault} to ${shown(previous.to)}. Make the two the same.`,
        row,
        "from",
      );
    }
  });
}

function toTiers(rows: readonly RuleRow[], problems: Problems): Tier[] {
  checkBreakpoints(rows, problems);
  return rows.map((row, i) => {
    const [modifier, another] = MODIFIER_KEYS.filter((key) => row[key] !== undefined);
    if (modifier && another)
      problems.add(`a tier takes ${MODIFIERS[modifier]} or ${MODIFIERS[another]}, not both. Clear one.`, row, another);
    if (row.rate === undefined && modifier !== "escapementGoal")
      problems.add("rate is blank, but must be a rate between 0 and 1.", row, "rate");
    // Excel may send a blank rate as 0, so this could mean either no cap or no fishing.
    if (row.rate === 0 && modifier === "escapementGoal")
      problems.add(
        "rate is 0 or blank beside an escapement goal. Give the highest rate allowed (100% for no limit), or clear the goal to close the fishery.",
        row,
        "rate",
      );
    if (modifier === "endRate" && i === rows.length - 1)
      problems.add("a ramp needs a tier after it, to say where it ends. Add one.", row, modifier);
    return { ...breakpointOf(row), rate: row.rate ?? 1, ...(modifier && { [modifier]: row[modifier] }) };
  });
}

function toMatrix(
  name: string,
  rows: readonly RuleRow[],
  headings: readonly Breakpoint[],
  problems: Problems,
): MatrixRule {
  checkBreakpoints(rows, problems);
  const used = [...headings.keys()].filter((column) => rows.some(({ values }) => values[column] !== undefined));
  used.forEach((column, i) => {
    const { from, exclusive } = headings[column]!;
    if (i === 0 && (from > 0 || exclusive))
      problems.add(
        `the matrix leaves a gap from 0 to ${shown(from)}. Its first column must be from 0.`,
        headings,
        column,
      );
    if (i > 0 && from <= headings[used[i - 1]!]!.from)
      problems.add(`${shown(from)} is out of order. Sort the columns from low to high.`, headings, column);
  });
  const rates = rows.map((row) => {
    const stray = (["rate", "index", ...MODIFIER_KEYS] as const).find((key) => row[key] !== undefined);
    if (stray) problems.add("a matrix's rates are in its own columns. Clear this cell.", row, stray);
    return used.map((column) => {
      if (row.values[column] === undefined) problems.add("the matrix has a gap here. Give a rate.", row.values, column);
      return row.values[column] ?? 0;
    });
  });
  return {
    kind: "matrix",
    name,
    rows: rows.map(breakpointOf),
    columns: used.map((column) => headings[column]!),
    rates,
  };
}

const hasRates = ({ values }: RuleRow): boolean => values.some((value) => value !== undefined);

/** A row with no breakpoint and nothing to shape it: a constant rate, or a built-in's name. */
export const standsAlone = (row: RuleRow): boolean =>
  !hasRates(row) &&
  row.from === undefined &&
  row.to === undefined &&
  MODIFIER_KEYS.every((key) => row[key] === undefined);

export function buildRule(rows: readonly RuleRow[], headings: readonly Breakpoint[], problems: Problems): Rule {
  const first = rows[0]!;
  const builtIn = findBuiltIn(BUILT_IN_RULES, first.name ?? "");
  // The blank cells beside a built-in's name may reach a formula as zeros.
  const nameAlone = [first.rate, first.from?.from, first.escapementGoal, ...first.values].every((value) => !value);
  if (builtIn && rows.length === 1 && nameAlone) return builtIn;
  if (rows.length === 1 && standsAlone(first)) {
    if (first.rate === undefined)
      problems.add(
        first.name
          ? `${unknownBuiltIn("rule", BUILT_IN_RULES, first.name)} For your own, give its rate.`
          : "rate is blank. Give a rate.",
        first,
        "name",
      );
    return constantRule(first.rate ?? 0, first.name);
  }
  const name = first.name ?? "Your rule";
  if (rows.some(hasRates)) return toMatrix(name, rows, headings, problems);
  const [own, second] = [rows.filter(({ index }) => index !== 2), rows.filter(({ index }) => index === 2)];
  if (own.length === 0)
    problems.add("the rule has a second schedule and no first. Give some tiers an index of 1.", first, "index");
  const tiers = toTiers(own, problems);
  return second.length === 0
    ? { kind: "schedule", name, tiers }
    : { kind: "lower of two", name, tiers, secondTiers: toTiers(second, problems) };
}
