import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { differences } from "../../../src/hosts/files/differences.ts";
import { blankSheet, cellAt } from "../../../src/hosts/files/document.ts";
import { withFrozenCalls, withLiveCalls } from "../../../src/hosts/files/our-formulas.ts";
import { readDocument } from "../../../src/hosts/files/read-document.ts";
import { readFile } from "../../../src/hosts/files/read-file.ts";
import { withoutTables } from "../../../src/hosts/files/table-references.ts";
import { writeDocument } from "../../../src/hosts/files/write-document.ts";
import { writeXlsx } from "../../../src/hosts/files/write-xlsx.ts";
import { parseReference } from "../../../src/inputs/address.ts";
import { SheetBuilder } from "../../../src/sheets/builder.ts";
import { writeChartData } from "../../../src/sheets/chart-data.ts";
import { excelFile } from "./excel-file.ts";

const area = (address) => parseReference(address).area;
const at = (sheet, address) => sheet.cells[area(address).row]?.[area(address).column];
const open = async (bytes) => withLiveCalls((await readDocument("a.xlsx", bytes)).document);
const sheetXml = (bytes) => strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);

describe.each([
  ["as Excel wrote it", () => open(excelFile())],
  ["saved and opened again", async () => open(await writeDocument(await open(excelFile())))],
])("a workbook %s", (_, load) => {
  test("keeps values, text and formulas", async () => {
    const [sheet] = (await load()).sheets;
    expect(["D1", "E1", "D2", "D3", "E3", "B5"].map((cell) => at(sheet, cell).value)).toEqual([
      "007",
      "=1+1",
      0.13,
      true,
      { error: "#N/A" },
      450,
    ]);
    expect(["E1", "E3", "A6"].map((cell) => at(sheet, cell).formula)).toEqual([undefined, undefined, undefined]);
    expect(
      ["C2", "A4", "B4", "A5", "C6", "A7", "C7"].map((cell) => [at(sheet, cell).formula, at(sheet, cell).value]),
    ).toEqual([
      ["='Coho'!$B$2-A2", 150],
      ["=SRR(A2,B2)", 0.25],
      ["=SUM('Coho'!$A$2:$A$3)*Rate", 97.5],
      ["=SORT(A2:B2,1,-1,TRUE)", 600],
      ["=LET(x,A2,x*2)", 900],
      ["=SRR(A3,B2)", 0.5],
      ["=B2+1", 601],
    ]);
    expect(at(sheet, "A5").fills).toEqual({ rows: 1, columns: 2 });
  });

  test("keeps formats, sizes, names, lists and hidden sheets", async () => {
    const { sheets, names } = await load();
    const [sheet] = sheets;
    // Half way from 0165C9 to white.
    const fill = "#80B2E4";
    const borders = { bottom: { kind: "double", colour: "#000000" } };
    expect(at(sheet, "A1").style).toEqual({
      bold: true,
      font: "Georgia",
      size: 14,
      colour: "#FF0000",
      fill,
      borders,
      align: "center",
      wrap: true,
    });
    expect(at(sheet, "D2").style).toEqual({ format: "0.00%" });
    expect([sheet.columns[1].pixels, sheet.columns[6].hidden, sheet.rows[0].pixels]).toEqual([140, true, 40]);
    expect([sheet.merges, sheet.frozen]).toEqual([[area("E1:F2")], { rows: 1, columns: 0 }]);
    expect(sheet.checks).toMatchObject([
      { areas: [area("D4"), area("D6:D7")], choices: ["Rogue", "Scott"], severity: "stop" },
    ]);
    expect(sheets.map(({ name, hidden }) => [name, hidden])).toEqual([
      ["Coho", false],
      ["Bob's lists", true],
    ]);
    expect(Object.fromEntries(names.map(({ name, reference }) => [name, reference]))).toEqual({
      Rate: "Coho!$D$2",
      Broods: "'Coho'!$A$1:$B$3",
    });
  });
});

test("all that is left out is named, with its sheet", async () => {
  const { notes } = await readDocument("a.xlsx", excelFile());
  for (const what of ["charts", "pictures", "conditional formats", "pivot tables", "links to other workbooks"])
    expect(notes).toContainEqual(expect.stringContaining(`Left out of "Coho": ${what}`));
  expect(notes).toContain("Macros were left out.");
});

test("our formulas are saved as values, with a record of them", async () => {
  const { document, count, record } = withFrozenCalls(await open(excelFile()));
  const bytes = await writeDocument(document);
  expect(count).toBe(2);
  expect(sheetXml(bytes)).not.toContain("SRR");
  const { sheets } = await readFile("a.xlsx", bytes);
  expect(sheets[0].cells[3][0]).toBe(0.25);
  expect(sheets.find(({ name }) => name === record).cells.map((row) => row.slice(0, 2))).toContainEqual([
    "Coho!A4",
    "=SRR(A2,B2)",
  ]);
});

test("newer functions and their variables are marked as Excel marks them", async () => {
  const xml = sheetXml(await writeDocument(await open(excelFile())));
  expect(xml).toContain(">_xlfn.LET(_xlpm.x,A2,_xlpm.x*2)<");
  expect(xml).toContain(">_xlfn._xlws.SORT(A2:B2,1,-1,TRUE)<");
});

test("a name that holds on one sheet stays there", async () => {
  const names = [{ name: "Rate", reference: "'Bob''s'!$A$1", scope: "Bob's" }];
  expect(
    (await open(await writeDocument({ sheets: [blankSheet("First"), blankSheet("Bob's")], names }))).names,
  ).toEqual(names);
});

test("results keep their types, and only formulas that need it are marked as arrays", async () => {
  const sheet = blankSheet("S");
  const cases = [
    ["=B1-B1", 0],
    ['="007"', "007"],
    ["=B1>0", false],
    ["=1/B1", { error: "#DIV/0!" }],
    ["=SUM(B1:B3, 2)/2", 1],
    ["=SUM(B1:B3*C1:C3)", 0],
    ["=Rates*2", 0],
  ];
  cases.forEach(([formula, value], row) => Object.assign(cellAt(sheet, row, 0), { formula, value }));
  const bytes = await writeDocument({ sheets: [sheet], names: [] });
  expect((await readFile("a.xlsx", bytes)).sheets[0].cells).toEqual(cases.map(([, value]) => [value]));
  expect(sheetXml(bytes).match(/(?<=t="array" ref=")\w+/g)).toEqual(["A6", "A7"]);
});

describe("result charts and long lists", () => {
  const axes = { kind: "chart", x: { title: "Rate & <year>" }, y: { title: "Risk", format: "0%", min: 0 } };
  const styles = ["line", "dashed", "marked", "points", "dots"];
  const charts = [
    {
      ...axes,
      title: "Lines",
      type: "xy",
      series: styles.map((style, colour) => ({ name: style, style, colour, x: [1, 2], y: [colour / 7, null] })),
    },
    {
      ...axes,
      title: "Stack",
      type: "stacked",
      categories: ["007", "b"],
      series: [{ name: "=1+1", colour: 3, y: [3, 4] }],
    },
  ];
  const choices = ["Klamath, lower", "Trinity"];
  async function result() {
    const builder = new SheetBuilder();
    builder.chartRows(charts).forEach((series, i) => series.push(...writeChartData(builder, charts[i])));
    builder.rule({ area: area("A1"), validation: { kind: "list", choices }, title: "t", prompt: "p", message: "m" });
    return open(await writeXlsx([builder.finish("Bob's results")]));
  }
  const chartsOf = ({ sheets }) => sheets[0].charts.map(({ chart }) => chart);

  test("come back from a file, and their numbers are not written twice", async () => {
    const first = await result();
    const rows = first.sheets[0].cells.length;
    const second = await open(await writeDocument(first));
    expect([chartsOf(first), chartsOf(second)]).toEqual([charts, charts]);
    expect(second.sheets.map(({ cells, checks }) => [cells.length, checks[0].choices])).toEqual([[rows, choices]]);
  });

  test("a chart whose numbers were deleted is saved as it is drawn", async () => {
    const document = await result();
    document.sheets[0].cells.length = 0;
    expect(chartsOf(await open(await writeDocument(document)))).toEqual(charts);
  });
});

test.each([
  ["T[b]", "'S'!$C$3:$C$4"],
  ["T", "'S'!$B$3:$D$4"],
  ["T[#All]", "'S'!$B$2:$D$5"],
  ["T[[#Totals],[a]:[b]]", "'S'!$B$5:$C$5"],
  ["T[[#Headers],[#Data],['# fish]]", "'S'!$D$2:$D$4"],
  ['"T[b]"&T(1)&T!A1&T[z]', '"T[b]"&T(1)&T!A1&T[z]'],
])("the table reference %s", (written, plain) => {
  const table = {
    name: "T",
    sheet: "S",
    area: area("B2:D5"),
    headerRows: 1,
    totalsRows: 1,
    columns: ["a", "b", "# fish"],
  };
  expect(withoutTables(written, [table], 2)).toBe(plain);
});

test.each(["xls", "ods"])("an .%s file gives its cells, and says what such files lose", async (bookType) => {
  const book = utils.book_new(utils.aoa_to_sheet([["007", 0.5]]), "Data");
  const { document, notes } = await readDocument("a", new Uint8Array(write(book, { bookType, type: "array" })));
  expect(document.sheets[0].cells[0].map(({ value }) => value)).toEqual(["007", 0.5]);
  expect(notes.join()).toMatch(/Fonts, colours.* were left out/);
});

test("text files open as one sheet, and damaged or oversized files are refused", async () => {
  const [sheet] = (await readDocument("a/b.csv", strToU8("code;rate\n007;0,5\n"))).document.sheets;
  expect([sheet.name, at(sheet, "A2").value, at(sheet, "B2").value]).toEqual(["a b", "007", 0.5]);
  await expect(readDocument("a.xlsx", excelFile().subarray(0, 900))).rejects.toThrow("a.xlsx is damaged");
  await expect(readDocument("a.csv", new Uint8Array(30_000_001))).rejects.toThrow("the limit is 30 MB");
  const many = '<table:table-cell office:value-type="float" table:number-columns-repeated="1000001"/>';
  await expect(readDocument("a.xlsx", excelFile({ "content.xml": many }))).rejects.toThrow("more than 1,000,000 cells");
});

test("a result that differs from the file's is reported, in a spill too", async () => {
  const [saved, now] = [await open(excelFile()), await open(excelFile())];
  at(now.sheets[0], "B4").value += 1e-12;
  expect(differences(saved, now)).toBeUndefined();
  at(now.sheets[0], "B5").value = 451;
  expect(differences(saved, now)).toMatch(/1 formula .*: Coho!B5 was 450 and is 451\.$/);
});
