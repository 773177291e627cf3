export { ruleCells } from "./cells.ts";
export { oneRule, ruleCell, ruleEntries, type RuleEntry, ruleGrid } from "./shapes.ts";
