import type { Breakpoint } from "../../core/control-rules/index.ts";
import { BUILT_IN_RULES } from "../../core/control-rules/index.ts";
import type { Value } from "../cells.ts";
import { amount, field, rate, text, type Values, wholeNumber } from "../fields.ts";
import type { Across } from "../table.ts";
import { numberFromText, Unreadable } from "../text-values.ts";

function parseBreakpoint(cell: Value): Breakpoint {
  const [, sign = "", rest = ""] = /^\s*(>=|≥|>|above|over|from)?\s*(.*)$/is.exec(String(cell))!;
  if (/^[<≤]/.test(rest)) throw new Unreadable("must say where the tier begins. For the lowest tier, that is 0.");
  const from = typeof cell === "number" ? cell : numberFromText(rest);
  if (!(from >= 0 && from < 1e100)) throw new Unreadable("must be at least 0.");
  return /^(>|above|over)$/i.test(sign) ? { from, exclusive: true } : { from };
}

/** A breakpoint as `parseBreakpoint` reads it. */
export const breakpointCell = ({ from, exclusive }: Breakpoint): Value => (exclusive ? `>${from}` : from);

const breakpoint = (label: string, help: string, aliases: readonly string[] = []) =>
  field({ label, help, aliases, expects: 'a number, or a number after ">"', parse: parseBreakpoint });

/** One row of a rule's table: a constant rate, a built-in's name, a tier, or a row of a matrix. */
export const ruleFields = {
  name: text("rule", {
    help: "The rule's name, on its first row. A built-in's name needs nothing else on the row.",
    aliases: ["name", "control rule", "alternative"],
    suggestions: BUILT_IN_RULES.map(({ name }) => name),
  }).optional(),
  rate: rate("rate", {
    help: "The exploitation rate in this tier, or at its start. Without a from, a constant rate.",
    aliases: ["exploitation rate", "ER", "harvest rate", "ceiling", "maximum ER", "start rate"],
  }).optional(),
  from: breakpoint(
    "from",
    "The abundance at which the tier begins, lowest first. With > the breakpoint belongs to the tier below.",
    ["abundance", "breakpoint", "abundance from", "from abundance", "run size", "lower"],
  ).optional(),
  to: amount("to", {
    help: "Where the tier ends. It is only a check: the next tier must begin there.",
    aliases: ["abundance to", "upper"],
    above: 0,
  }).optional(),
  endRate: rate("end rate", {
    help: "Makes the tier a ramp, from its rate to this at the next tier.",
    above: 0,
  }).optional(),
  escapementGoal: amount("escapement goal", {
    help: "Take only the fish above this escapement, at no more than the tier's rate if it has one.",
    aliases: ["goal"],
    above: 0,
  }).optional(),
  marginalRate: rate("marginal rate", {
    help: "The rate on the fish above from. The tier's rate applies to those up to it.",
    above: 0,
  }).optional(),
  index: wholeNumber("index", {
    help: "2 for the tiers of a second schedule, on the second index. The lower of the two rates applies.",
    min: 1,
    max: 2,
  }).optional(),
};

export const matrixColumns: Across<Breakpoint, number | undefined> = {
  heading: breakpoint("a breakpoint of the second index", "Where the column begins."),
  value: rate("matrix rate", {
    help: 'For a matrix, add a column for each class of the second index, headed by where it begins ("from 0", ">4.5%"), and put the rates there.',
  }).optional(),
  optional: true,
};

export type RuleRow = Values<typeof ruleFields> & { readonly values: readonly (number | undefined)[] };
