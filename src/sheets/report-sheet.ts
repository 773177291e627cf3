import type { Chart, Report } from "../report/index.ts";
import { SheetBuilder } from "./builder.ts";
import { writeChartData } from "./chart-data.ts";
import { CHART_DATA_TITLE, headingText } from "./markers.ts";
import type { PlacedSeries, SheetPlan } from "./plan.ts";
import { writeReportTable } from "./report-table.ts";
import { STYLES } from "./styles.ts";

/** The findings, warnings, tables and charts; then what `writeFoot` adds; then the charts' data. */
export function reportSheet(
  title: string,
  name: string,
  report: Report,
  writeFoot: (sheet: SheetBuilder) => void,
): SheetPlan {
  const sheet = new SheetBuilder();
  sheet.paragraph(title, STYLES.title);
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
  writeFoot(sheet);

  if (charts.length > 0) sheet.paragraph(headingText(CHART_DATA_TITLE), STYLES.heading);
  charts.forEach((chart, i) => chartSeries[i]!.push(...writeChartData(sheet, chart)));
  return sheet.finish(name);
}
