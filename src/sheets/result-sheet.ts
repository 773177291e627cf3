import { allSections, type Prepared } from "../analyses/run.ts";
import { VERSION } from "../core/version.ts";
import { whole } from "../core/wording.ts";
import { locationText } from "../inputs/address.ts";
import { isBlank, widthOf } from "../inputs/index.ts";
import type { Report } from "../report/index.ts";
import type { SheetBuilder } from "./builder.ts";
import { writeSection } from "./input-sections.ts";
import { spelledOut } from "./input-sheet.ts";
import { headingText, markerText, NOT_COPIED_PREFIX, PROVENANCE_TITLE } from "./markers.ts";
import type { SheetPlan } from "./plan.ts";
import { writeKeyResults } from "./key-results.ts";
import { reportSheet } from "./report-sheet.ts";
import { STYLES } from "./styles.ts";

const MOST_CELLS_COPIED = 100_000;

/** The inputs in an input sheet's layout, so that a result sheet can itself be run. */
function writeInputs(sheet: SheetBuilder, { analysis, blocks }: Prepared): void {
  sheet.paragraph(markerText(analysis.name), STYLES.note);
  for (const [key, section] of Object.entries(allSections(analysis))) {
    const { cells: given = [], origin } = blocks[key] ?? {};
    const cells = spelledOut(section, given);
    const headerRows = section.shape.layout === "table" && !section.shape.required ? 1 : 0;
    if (cells.filter((row) => !row.every(isBlank)).length <= headerRows) continue;
    if (cells.length * widthOf(cells) <= MOST_CELLS_COPIED) writeSection(sheet, section, cells, false);
    else {
      sheet.paragraph(headingText(section.title), STYLES.heading);
      sheet.paragraph(
        `${NOT_COPIED_PREFIX}${whole(cells.length)} rows${origin ? `, from ${locationText(origin)}` : ""}.`,
        STYLES.note,
      );
      sheet.gap();
    }
  }
}

/** The report, then all that is needed to repeat the run and to compare it with another. */
export function resultSheet(prepared: Prepared, report: Report, when: Date): SheetPlan {
  const { analysis } = prepared;
  return reportSheet(`${analysis.title}: results`, `${analysis.title} results`, report, (sheet) => {
    sheet.paragraph(PROVENANCE_TITLE, STYLES.heading);
    sheet.paragraph(`Method: ${analysis.method}`, STYLES.text);
    const time = `${when.toISOString().slice(0, 16).replace("T", " ")} UTC`;
    sheet.paragraph(
      `Salmon Sheets ${VERSION}, ${time}. The inputs follow; running them again gives the same numbers.`,
      STYLES.text,
    );
    writeInputs(sheet, prepared);
    sheet.endOfPrint();
    writeKeyResults(sheet, report.figures);
  });
}
