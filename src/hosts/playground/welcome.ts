import { FORMATS } from "../../report/index.ts";
import { SheetBuilder } from "../../sheets/builder.ts";
import type { SheetPlan } from "../../sheets/plan.ts";
import { STYLES } from "../../sheets/styles.ts";

const { wholePercent, percent, whole } = FORMATS;

/** The first sheet: three formulas that are live, with inputs to play with. */
export function welcomeSheet(): SheetPlan {
  const sheet = new SheetBuilder();
  const line = (row: number, columns: number, column = 1) => ({ row, column, rows: 1, columns });
  /** Returns the row's number as a formula writes it. */
  const inputs = (label: string, values: readonly (number | string)[], format?: string): number => {
    sheet.row([label, ...values]);
    sheet.style(line(sheet.nextRow - 1, values.length), { ...STYLES.input, align: "right", format });
    return sheet.nextRow;
  };
  const result = (label: string, formula: string, columns: number): void => {
    const row = sheet.nextRow;
    sheet.row([label]);
    sheet.formula(row, 1, formula);
    sheet.style(line(row, columns + 1, 0), STYLES.formula);
    sheet.style(line(row, columns), { format: percent, align: "right" });
    sheet.remark(row, 6, formula, STYLES.note);
    sheet.gap();
  };
  const topic = (question: string, note: string): void => {
    sheet.paragraph(question, STYLES.heading);
    sheet.paragraph(note, STYLES.note);
  };

  sheet.paragraph("Welcome to Salmon Sheets", STYLES.title);
  sheet.paragraph(
    "The blue rows are live formulas: change a yellow cell and they follow. For a full analysis with tables and charts, choose one in the pane.",
    STYLES.text,
  );
  sheet.gap();

  topic(
    "What is the chance of falling below the critical threshold?",
    "Southern Oregon and Northern California coho (PFMC 2021). Try Scott, Freshwater or Trinity.",
  );
  const population = inputs("Population", ["Rogue"]);
  const rates = inputs("Exploitation rate", [0, 0.07, 0.13, 0.2], wholePercent);
  result("Risk within 20 years", `=RISK20(B${population}, B${rates}:E${rates})`, 4);

  topic(
    "How many unmarked fish does a mark-selective fishery kill?",
    "The Multiple Encounter Model (PFMC 2009), which counts fish that are caught and released more than once.",
  );
  const harvest = inputs("Marked harvest rate", [0.2, 0.4, 0.6, 0.8], wholePercent);
  result("Unmarked exploitation rate", `=MEMER(B${harvest}:E${harvest})`, 4);

  topic("What share of spawners was lost to fishing?", "The figures are illustrative, not agency data.");
  sheet.row(["Age", 2, 3, 4]);
  sheet.style(line(sheet.nextRow - 1, 4, 0), STYLES.note);
  const spawners = inputs("Spawners", [120, 2400, 310], whole);
  const unfished = inputs("Spawners without fishing", [120, 2950, 520], whole);
  result("Spawner reduction rate", `=SRR(B${spawners}:D${spawners}, B${unfished}:D${unfished})`, 1);

  for (let column = 1; column <= 4; column++) sheet.widen(column, 13);
  return sheet.finish("Welcome");
}
