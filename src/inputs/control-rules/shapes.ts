import { BUILT_IN_RULES, constantRule, type Rule } from "../../core/control-rules/index.ts";
import { findBuiltIn } from "../built-ins.ts";
import { field, type Fields, type Values } from "../fields.ts";
import { Headings } from "../headings.ts";
import { sameLabel, suggestion } from "../labels.ts";
import { derivedFrom, locate } from "../problems.ts";
import { matrix } from "../ranges.ts";
import { type Shape, shape } from "../shape.ts";
import type { Source } from "../source.ts";
import { wideTable } from "../table.ts";
import { Unreadable } from "../text-values.ts";
import { buildRule, standsAlone } from "./build.ts";
import { matrixColumns, ruleFields, type RuleRow } from "./fields.ts";

/** A constant rate, or a built-in's name. */
export const ruleCell = field<Rule>({
  label: "exploitation rate",
  help: "A constant rate, or the name of a built-in rule.",
  expects: "a rate between 0 and 1, or a built-in rule's name",
  validation: { kind: "list", choices: BUILT_IN_RULES.map(({ name }) => name), open: true },
  parse(cell) {
    if (typeof cell !== "string" || !/\p{L}{2}/u.test(cell)) return constantRule(ruleFields.rate.parse(cell)!);
    const builtIn = findBuiltIn(BUILT_IN_RULES, cell);
    if (builtIn) return builtIn;
    throw new Unreadable(
      `must be a number or a built-in rule's name. ${suggestion(
        cell,
        BUILT_IN_RULES.map(({ name }) => name),
      )}`,
    );
  },
});

export interface RuleEntry<Extra extends Fields> {
  readonly rule: Rule;
  /** The rule's rows. They are empty when it was given as a bare rate or name. */
  readonly rows: readonly (RuleRow & Values<Extra>)[];
}

export interface RuleTableOptions<Extra extends Fields> {
  /** Further columns, which a model reads from each rule's rows. */
  readonly extra: Extra;
  /** Rows of one rule that differ in this column are separate entries. */
  readonly splitBy?: keyof Extra & string;
  readonly strict?: boolean;
}

/** A blank name carries on the rule above, unless the row is a constant rate of its own. */
function groupRows<Row extends RuleRow>(rows: readonly Row[], splitBy: keyof Row | undefined): Row[][] {
  const groups: Row[][] = [];
  let current: Row[] | undefined;
  for (const row of rows) {
    const lead = current?.[0];
    const name =
      row.name ??
      (lead && (row[splitBy!] !== undefined || (!standsAlone(lead) && !standsAlone(row))) ? lead.name : undefined);
    const part = row[splitBy!] ?? (row.name === undefined && name !== undefined ? lead?.[splitBy!] : undefined);
    const named = derivedFrom(row, { ...row, name, ...(splitBy && { [splitBy]: part }) });
    current = groups.find(([other]) =>
      name === undefined
        ? other === lead &&
          other!.name === undefined &&
          !standsAlone(other!) &&
          !standsAlone(row) &&
          other![splitBy!] === part
        : other!.name !== undefined && sameName(other!.name, name) && other![splitBy!] === part,
    );
    if (current) current.push(named);
    else groups.push((current = [named]));
  }
  return groups;
}

/** "1.5%" and "15%" are different names, although they are the same label. */
const sameName = (a: string, b: string): boolean =>
  sameLabel(a, b) && a.replace(/[^\d.]/g, "") === b.replace(/[^\d.]/g, "");

/**
 * Rules, as rows. A range of bare rates or built-in names keeps its own layout, with undefined for its blank cells.
 * A table, which has a header row, gives one rule a row.
 */
export function ruleEntries<Extra extends Fields>({
  extra,
  splitBy,
  strict,
}: RuleTableOptions<Extra>): Shape<(RuleEntry<Extra> | undefined)[][]> {
  const fields = { ...ruleFields, ...extra };
  const headings = new Headings(fields);
  const asTable = wideTable(fields, matrixColumns, { strict, mayOpenWithZeros: true }).map((given, { problems }) =>
    groupRows(given.rows as unknown as (RuleRow & Values<Extra>)[], splitBy).map((rows) => [
      derivedFrom(rows[0]!, { rule: buildRule(rows, given.headings, problems), rows }),
    ]),
  );
  const readBare = (source: Source): (RuleEntry<Extra> | undefined)[][] => {
    const cell = source.filled().length > 1 ? ruleCell.default(undefined as never) : ruleCell;
    return matrix<Rule | undefined>(cell)
      .read(source)
      .map((rules, row) =>
        rules.map((rule, column) => rule && locate({ rule, rows: [] }, () => source.place({ row, column }))),
      );
  };
  return shape({
    ...asTable,
    read: (source) =>
      source.cells.some((cells) => cells.some((cell) => headings.find(cell))) ? asTable.read(source) : readBare(source),
  });
}

/** A `rule` argument that may hold several rules: see `ruleEntries`. */
export const ruleGrid: Shape<(Rule | undefined)[][]> = ruleEntries({ extra: {}, strict: true }).map((rows) =>
  rows.map((entries) => entries.map((entry) => entry?.rule)),
);

/** Exactly one rule: a constant rate, a built-in's name, or a table. */
export const oneRule: Shape<Rule> = ruleGrid.map((rows, source) => {
  const rules = rows.flat().filter((rule) => rule !== undefined);
  if (rules.length > 1)
    source.refuse(
      `${source.name} holds ${rules.length} rules, but must hold one. A rule with breakpoints needs a header row: from, rate.`,
    );
  return rules[0]!;
});
