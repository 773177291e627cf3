import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ANALYSES } from "../../../src/analyses/catalogue.ts";
import { excelWorkbook as workbook } from "../../../src/hosts/excel/workbook.ts";
import { columnChart, PALETTE, xyChart } from "../../../src/report/index.ts";
import { SheetBuilder } from "../../../src/sheets/builder.ts";
import { writeChartData } from "../../../src/sheets/chart-data.ts";
import { template } from "../../../src/sheets/input-sheet.ts";
import { startExcel } from "../../support/office/in-node.ts";

const plan = (name, parts = {}) => ({ ...new SheetBuilder().finish(name), ...parts });
const area = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const filled = (rows) =>
  rows.flatMap((cells, row) => cells.flatMap((cell, column) => (cell === null ? [] : [[row, column, cell]])));

async function painted(parts) {
  const excel = await startExcel();
  await workbook.addSheets([plan("New", parts)]);
  return excel;
}

describe("cells", () => {
  test("text stays text, whatever it looks like", async () => {
    const texts = [
      "=1+1",
      "+a",
      "-b",
      "007",
      "1-2",
      "13%",
      "1e5",
      " 5",
      "TRUE",
      "false",
      "'a",
      "''",
      "#N/A",
      "Mar 5",
      "<b>x</b>",
      "Rogue",
    ];
    const values = [texts, [], [0, -1.5, true, null, 1e-300]];
    await painted({ values });
    expect(filled((await workbook.readSheet("New")).cells)).toEqual(filled(values));
  });

  test("more than 5 MB of numbers goes there and back", async () => {
    const values = Array.from({ length: 14_000 }, (_, row) =>
      Array.from({ length: 20 }, (_, column) => Math.sqrt(row * 20 + column)),
    );
    const excel = await painted({ values });
    const expected = JSON.stringify(values);
    expect(expected.length).toBeGreaterThan(5e6);
    expect(JSON.stringify((await workbook.readSheet("New")).cells) === expected).toBe(true);
    expect(excel.refused).toEqual([]);
  });

  test("so does more than 5 MB of text in few cells", async () => {
    const values = Array.from({ length: 100 }, (_, row) => ["鮭".repeat(20_000) + row]);
    await painted({ values });
    expect((await workbook.readSheet("New")).cells).toEqual(values);
  });

  test("styles are applied in order, with sizes, merges and print set-up", async () => {
    const style = { bold: true, italic: true, size: 13, colour: "#112233", fill: "#445566", rule: "#778899" };
    const excel = await painted({
      values: [["Title"], [1, 2]],
      formulas: [{ row: 2, column: 0, formula: "=A2+B2" }],
      styles: [
        {
          area: area(0, 0, 2, 2),
          style: { ...style, align: "right", verticalAlign: "center", wrap: true, format: "0.0%" },
        },
        { area: area(1, 1), style: { indent: 1, bold: false, fill: "#FFFFFF" } },
      ],
      merges: [area(0, 0, 1, 2)],
      columnWidths: [10, 20],
      rowHeights: [{ row: 1, height: 30 }],
      printArea: area(0, 0, 3, 2),
    });
    const sheet = excel.sheet("New");
    expect(sheet.formatAt(1, 1)).toEqual({
      ...{ FontBold: false, FontItalic: true, FontSize: 13, FontColor: "#112233", FillColor: "#FFFFFF" },
      ...{ HorizontalAlignment: "Right", VerticalAlignment: "Center", WrapText: true, NumberFormat: "0.0%" },
      ...{ EdgeBottomStyle: "Continuous", EdgeBottomColor: "#778899" },
      ...{ InsideHorizontalStyle: "Continuous", InsideHorizontalColor: "#778899" },
      ColumnWidth: 108.75, // 20 characters are 145 pixels.
      RowHeight: 30,
      IndentLevel: 1,
    });
    expect(sheet).toMatchObject({ merges: [area(0, 0, 1, 2)], printArea: area(0, 0, 3, 2), set: { Gridlines: false } });
    expect(sheet.PageLayout.set).toEqual({
      Orientation: "Landscape",
      Zoom: { horizontalFitToPages: 1, verticalFitToPages: 0 },
    });
    expect(sheet.cell(2, 0)).toEqual({ formula: "=A2+B2" });
  });

  test("checks warn, and a list that Excel cannot hold keeps only its prompt", async () => {
    const validations = [
      { kind: "number", min: 0, max: 1, whole: false },
      { kind: "number", min: 1, whole: true },
      { kind: "list", choices: ["Ricker", "hockey stick"] },
      { kind: "list", choices: ["Rogue"], open: true },
      { kind: "list", choices: ["a, b"] },
      { kind: "list", choices: Array(60).fill("Rogue") },
    ];
    const rules = validations.map((validation, row) => ({
      area: area(row, 1),
      validation,
      title: "T",
      prompt: "P",
      message: "M",
    }));
    const excel = await painted({ rules });
    const checks = rules.map((_, row) => excel.sheet("New").formatAt(row, 1));
    expect(checks.map(({ Rule }) => Rule)).toEqual([
      { decimal: { operator: "Between", formula1: 0, formula2: 1 } },
      { wholeNumber: { operator: "GreaterThanOrEqualTo", formula1: 1 } },
      { list: { inCellDropDown: true, source: "Ricker,hockey stick" } },
      { list: { inCellDropDown: true, source: "Rogue" } },
      undefined,
      undefined,
    ]);
    expect(checks[0].ErrorAlert).toEqual({ showAlert: true, style: "Warning", title: "T", message: "M" });
    expect(checks[3].ErrorAlert.showAlert).toBe(false);
    expect(checks[5].Prompt).toEqual({ showPrompt: true, title: "T", message: "P" });
  });

  test("every template reads back as it was planned", async () => {
    const excel = await startExcel();
    expect(ANALYSES.length).toBeGreaterThan(0);
    for (const analysis of ANALYSES) {
      const sheet = template(analysis);
      await workbook.addSheets([{ ...sheet, name: analysis.name }]);
      expect(filled((await workbook.readSheet(analysis.name)).cells)).toEqual(filled(sheet.values));
    }
    expect(excel.refused).toEqual([]);
  });
});

describe("charts", () => {
  async function drawn(...charts) {
    const sheet = new SheetBuilder();
    sheet.chartRows(charts).forEach((series, i) => series.push(...writeChartData(sheet, charts[i])));
    return (await painted(sheet.finish("New"))).charts("New");
  }
  const axes = { x: { title: "Rate", format: "0%", min: 0 }, y: { title: "Risk", max: 1 } };

  test("each style of series has its own line and markers, and gaps stay gaps", async () => {
    const styles = [undefined, "dashed", "marked", "points", "dots"];
    const series = styles.map((style, i) => ({
      name: `S${i}`,
      style,
      x: [i, 9],
      y: [0.5, NaN],
      colour: i === 1 ? 0 : undefined,
    }));
    const [chart] = await drawn(xyChart({ title: "Risk", ...axes, series }));
    expect(chart).toMatchObject({
      type: "XYScatterLines",
      title: "Risk",
      legend: true,
      DisplayBlanksAs: "NotPlotted",
      Height: 270,
    });
    expect(chart).toMatchObject({
      x: { title: "Rate", NumberFormat: "0%", Minimum: 0 },
      y: { title: "Risk", Maximum: 1 },
    });
    expect(chart.series).toMatchObject([
      {
        name: "S0",
        x: [0, 9],
        y: [0.5, ""],
        line: { LineStyle: "Continuous", Color: PALETTE[0] },
        MarkerStyle: "None",
      },
      { name: "S1", x: [1, 9], line: { LineStyle: "Dash", Color: PALETTE[0] }, MarkerStyle: "None" },
      { line: { LineStyle: "Continuous" }, MarkerStyle: "Circle", MarkerBackgroundColor: PALETTE[2] },
      { line: { LineStyle: "None" }, MarkerStyle: "Circle", MarkerSize: 6 },
      { line: { LineStyle: "None" }, MarkerSize: 3, MarkerForegroundColor: PALETTE[4] },
    ]);
  });

  test("columns stand side by side or stacked, and names stay text", async () => {
    const spec = { title: "=Catch", ...axes, categories: ["1-2", "007"], series: [{ name: "=1+1", y: [3, 4] }] };
    const [columns, stacked] = await drawn(columnChart(spec), columnChart(spec, true));
    expect(columns).toMatchObject({
      type: "ColumnClustered",
      title: "\u200B=Catch",
      legend: false,
      corner: { row: 0, column: 0 },
    });
    expect(columns.series).toMatchObject([{ name: "\u200B=1+1", x: ["1-2", "007"], y: [3, 4], fill: PALETTE[0] }]);
    expect(stacked.type).toBe("ColumnStacked");
    expect(stacked.corner.column).toBeGreaterThan(0);
  });

  test("a chart whose markers Excel refuses keeps its data, titles and place", async () => {
    const excel = await startExcel();
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const chart = xyChart({ title: "Risk", ...axes, series: [{ name: "Rogue", x: [1], y: [2] }] });
    const sheet = new SheetBuilder();
    sheet.chartRows([chart])[0].push(...writeChartData(sheet, chart));
    excel.failAt("MarkerStyle");
    await workbook.addSheets([sheet.finish("New")]);
    expect(excel.charts("New")).toMatchObject([
      { title: "Risk", x: { title: "Rate" }, series: [{ y: [2] }], Height: 270 },
    ]);
    expect(warn).toHaveBeenCalledOnce();
  });

  test("a chart with more series than Excel takes says so", async () => {
    const series = Array.from({ length: 300 }, (_, i) => ({ name: `S${i}`, x: [1], y: [i] }));
    const [chart] = await drawn(xyChart({ title: "Many", ...axes, series }));
    expect([chart.title, chart.series.length]).toEqual(["Many (first 254 series)", 254]);
  });
});

describe("all or nothing", () => {
  const two = [plan("First", { values: [[1]] }), plan("Second", { merges: [area(0, 0, 1, 2)] })];

  test("the first new sheet becomes active, and no range is left tracked", async () => {
    const excel = await startExcel();
    await workbook.addSheets(two);
    expect(await workbook.sheetNames()).toEqual(["Sheet1", "First", "Second"]);
    expect(await workbook.activeSheetName()).toBe("First");
    await vi.waitFor(() => expect(excel.workbook.references.size).toBe(0));
  });

  test("a failure in the middle takes every new sheet away", async () => {
    const excel = await startExcel();
    excel.failAt("Merge");
    await expect(workbook.addSheets(two)).rejects.toThrow(/Merge was made to fail.*The workbook is as it was/);
    expect(excel.sheetNames()).toEqual(["Sheet1"]);
  });

  test("sheets that cannot be taken away are named", async () => {
    const excel = await startExcel();
    excel.failAt("Merge");
    excel.failAt("Delete");
    await expect(workbook.addSheets(two)).rejects.toThrow('Delete what was left unfinished: "First", "Second".');
  });

  test("a name that was taken meanwhile costs nobody their sheet", async () => {
    const excel = await startExcel();
    excel.fill("SECOND", [["mine"]]);
    await expect(workbook.addSheets(two)).rejects.toThrow('already a sheet called "Second"');
    expect(excel.sheetNames()).toEqual(["Sheet1", "SECOND"]);
    expect(excel.cells("SECOND")).toEqual([["mine"]]);
  });

  test("a protected workbook is told how to allow new sheets", async () => {
    const excel = await startExcel();
    excel.workbook.Protection.Protected = true;
    await expect(workbook.addSheets(two)).rejects.toThrow("turn off Protect Workbook");
    expect(excel.sheetNames()).toEqual(["Sheet1"]);
  });

  test("results are kept where printing cannot be set up", async () => {
    const excel = await startExcel();
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    excel.failAt("Orientation");
    await workbook.addSheets(two);
    expect(excel.cells("First")).toEqual([[1]]);
    expect(warn).toHaveBeenCalled();
  });
});
