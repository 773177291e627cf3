// What the formulas and the pane share, for as long as the workbook is open.
import { FormulaRunner } from "../../runner/formula-runner.ts";
import { browserPool } from "../browser/pool.ts";
import { calculator } from "./formulas.ts";

export const pool = browserPool();

export const calculate = calculator(new FormulaRunner(pool));
