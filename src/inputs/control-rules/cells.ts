import type { Rule, Tier } from "../../core/control-rules/index.ts";
import type { Cell } from "../cells.ts";
import { breakpointCell } from "./fields.ts";

/** A rule as a table that can be edited and is accepted back. Only the columns that it uses are given. */
export function ruleCells(rule: Rule): Cell[][] {
  const tierRows = (tiers: readonly Tier[], index: number | null): Cell[][] =>
    tiers.map((tier) => [
      breakpointCell(tier),
      tier.rate,
      tier.endRate ?? null,
      tier.escapementGoal ?? null,
      tier.marginalRate ?? null,
      index,
    ]);
  const tierHeader = ["from", "rate", "end rate", "escapement goal", "marginal rate", "index"];
  const [header, ...body] = ((): Cell[][] => {
    switch (rule.kind) {
      case "constant":
        return [["rate"], [rule.rate]];
      case "schedule":
        return [tierHeader, ...tierRows(rule.tiers, null)];
      case "lower of two":
        return [tierHeader, ...tierRows(rule.tiers, 1), ...tierRows(rule.secondTiers, 2)];
      case "matrix":
        return [
          ["from", ...rule.columns.map(({ from, exclusive }) => (exclusive ? `>${from}` : `from ${from}`))],
          ...rule.rows.map((row, i) => [breakpointCell(row), ...rule.rates[i]!]),
        ];
    }
  })() as [Cell[], ...Cell[][]];
  const source = [rule.source, rule.note].filter(Boolean).join(". ") || null;
  const rows = [
    ["rule", ...header, "source"],
    ...body.map((cells, i) => [rule.name, ...cells, i === 0 ? source : null]),
  ];
  return rows.map((cells) => cells.filter((_, column) => rows.slice(1).some((other) => other[column] !== null)));
}
