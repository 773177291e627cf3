import { findAnalysis } from "../analyses/catalogue.ts";
import type { Analysis, Section, SectionCells } from "../analyses/define.ts";
import { allSections } from "../analyses/run.ts";
import { capitalised } from "../core/wording.ts";
import { defaultCell, type Field, type Grid, shown, Source } from "../inputs/index.ts";
import type { Handoff } from "../report/index.ts";
import { SheetBuilder } from "./builder.ts";
import { writeSection } from "./input-sections.ts";
import { GUIDE_TITLE, headingText, markerText } from "./markers.ts";
import type { SheetPlan } from "./plan.ts";
import { STYLES } from "./styles.ts";

const INSTRUCTIONS =
  "Fill in the yellow cells, then press Run in the Salmon Sheets pane. Insert or delete rows as you need, and keep the " +
  "[headings] and the grey line above. Rates are fractions or percentages: 0.13 or 13%. The guide at the foot explains every column.";

/** What a field means, what it takes, and what a blank does. */
export function describeField({ help, expects, fallback }: Field<unknown>): string {
  const blank = fallback?.value === undefined ? "" : `If blank: ${shown(defaultCell(fallback.value))}.`;
  return [help, expects === "text" ? "" : `${capitalised(expects)}.`, fallback ? blank : "Required."]
    .filter(Boolean)
    .join(" ");
}

/** A section's cells with its defaults written out, where it has any. */
export const spelledOut = ({ title, shape }: Section<unknown>, cells: Grid): Grid =>
  shape.spelledOut?.(new Source(title, { cells })) ?? cells;

function writeGuide(sheet: SheetBuilder, sections: readonly Section<unknown>[]): void {
  sheet.paragraph(headingText(GUIDE_TITLE), STYLES.heading);
  for (const { title, shape } of sections.filter((section) => section.shape.layout !== "settings")) {
    sheet.paragraph(title, { bold: true });
    for (const field of [...shape.fields, ...(shape.across ? [shape.across] : [])]) {
      sheet.row([field.label]);
      sheet.style({ row: sheet.nextRow - 1, column: 0, rows: 1, columns: 1 }, { verticalAlign: "center" });
      sheet.remark(sheet.nextRow - 1, 1, describeField(field), STYLES.note);
    }
  }
}

/** An input sheet that holds these cells. `about` says where they came from. */
export function inputSheet(analysis: Analysis, cells: SectionCells, about: string): SheetPlan {
  const sheet = new SheetBuilder();
  sheet.paragraph(`${analysis.title}: inputs`, STYLES.title);
  sheet.paragraph(markerText(analysis.name), STYLES.note);
  sheet.paragraph(`${analysis.summary} ${INSTRUCTIONS}`, STYLES.text);
  sheet.paragraph(about, STYLES.warning);
  sheet.gap();
  const sections = allSections(analysis);
  for (const [key, section] of Object.entries(sections)) {
    // A section that is left for the user gets the example's headings, and none of its figures.
    const headings = section.shape.layout === "table" ? analysis.example.cells[key]?.slice(0, 1) : undefined;
    writeSection(sheet, section, spelledOut(section, cells[key] ?? headings ?? []), true);
  }
  writeGuide(sheet, Object.values(sections));
  return sheet.finish(`${analysis.title} inputs`);
}

/** The input sheet with its worked example. */
export function template(analysis: Analysis): SheetPlan {
  const { cells, source, illustrative } = analysis.example;
  return inputSheet(
    analysis,
    cells,
    `Worked example${illustrative ? " (illustrative, not agency data)" : ""}: ${source}`,
  );
}

/** The input sheet that carries one analysis's results into another. */
export function handoffSheet(from: Analysis, { analysis: name, cells }: Handoff): SheetPlan {
  const analysis = findAnalysis(name);
  if (!analysis) throw new Error(`${from.name} hands over to ${name}, which is not in the catalogue.`);
  return inputSheet(
    analysis,
    cells,
    `Filled in from a run of ${from.title}. Check it, and complete what is still blank.`,
  );
}
