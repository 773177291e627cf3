import { allSections, type Prepared } from "../analyses/run.ts";
import { VERSION } from "../core/version.ts";
import { whole } from "../core/wording.ts";
import { locationText } from "../inputs/address.ts";
import { isBlank, widthOf } from "../inputs/index.ts";
import type { Chart, Report } from "../report/index.ts";
import { SheetBuilder } from "./builder.ts";
import { writeChartData } from "./chart-data.ts";
import { writeSection } from "./input-sections.ts";
import { spelledOut } from "./input-sheet.ts";
import { CHART_DATA_TITLE, headingText, markerText, NOT_COPIED_PREFIX, PROVENANCE_TITLE } from "./markers.ts";
import type { PlacedSeries, SheetPlan } from "./plan.ts";
import { writeReportTable } from "./report-table.ts";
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

/** The finding, warnings, tables and charts; then all that is needed to repeat the run; then the charts' data. */
export function resultSheet(prepared: Prepared, report: Report, when: Date): SheetPlan {
  const { analysis } = prepared;
  const sheet = new SheetBuilder();
  sheet.paragraph(`${analysis.title}: results`, STYLES.title);
  for (const finding of report.findings) sheet.paragraph(finding, STYLES.finding);
  for (const warning of report.warnings) sheet.paragraph(`Warning: ${warning}`, STYLES.warning);
  sheet.gap();

  const charts: Chart[] = [];
  const chartSeries: PlacedSeries[][] = [];
  const placeWaitingCharts = (): void => void chartSeries.push(...sheet.chartRows(charts.slice(chartSeries.length)));
  for (const section of report.sections) {
    if (section.kind === "table") {
      placeWaitingCharts();
      writeReportTable(sheet, section);
    } else if (section.series.length > 0) charts.push(section);
  }
  placeWaitingCharts();

  sheet.paragraph(PROVENANCE_TITLE, STYLES.heading);
  sheet.paragraph(`Method: ${analysis.method}`, STYLES.text);
  const time = `${when.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  sheet.paragraph(
    `Salmon Sheets ${VERSION}, ${time}. The inputs follow; running them again gives the same numbers.`,
    STYLES.text,
  );
  writeInputs(sheet, prepared);
  sheet.endOfPrint();

  if (charts.length > 0) sheet.paragraph(headingText(CHART_DATA_TITLE), STYLES.heading);
  charts.forEach((chart, i) => chartSeries[i]!.push(...writeChartData(sheet, chart)));
  return sheet.finish(`${analysis.title} results`);
}
