import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { readReference } from "../../../src/hosts/files/file-book.ts";
import { readFile } from "../../../src/hosts/files/read-file.ts";
import { writeXlsx } from "../../../src/hosts/files/write-xlsx.ts";
import { elementsNamed } from "../../../src/hosts/files/xml.ts";
import { areaAddress, cellAddress } from "../../../src/inputs/address.ts";
import { PALETTE } from "../../../src/report/index.ts";
import { SheetBuilder } from "../../../src/sheets/builder.ts";
import { find } from "../../support/sheets.ts";
import { inputPlan, MANY_RIVERS, resultPlan } from "./plans.ts";

let book;
let part;

beforeAll(async () => {
  const bytes = await writeXlsx([resultPlan, inputPlan]);
  const parts = unzipSync(bytes);
  book = await readFile("out.xlsx", bytes);
  part = (path) => strFromU8(parts[`xl/${path}.xml`]);
});

const filled = (rows) =>
  rows.flatMap((cells, row) => cells.flatMap((cell, column) => (cell === null ? [] : [[row, column, cell]])));
const children = (xml, name) => xml.match(new RegExp(`<${name}[ >].*?</${name}>`, "g")) ?? [];

describe("cells", () => {
  it("holds every value exactly, with text as text and no formula", () => {
    expect(filled(book.sheets[0].cells)).toEqual(filled(resultPlan.values));
    expect(filled(book.sheets[1].cells)).toEqual(filled(inputPlan.values));
    expect(part("worksheets/sheet1")).not.toContain("<f>");
  });

  it("lays styles over one another", () => {
    const address = cellAddress(find(inputPlan, 0.13));
    const { s: index } = elementsNamed(part("worksheets/sheet2"), "c").find(({ r }) => r === address);
    const styles = part("styles");
    const { numFmtId, fillId } = elementsNamed(children(styles, "cellXfs")[0], "xf")[index];
    expect(elementsNamed(styles, "numFmt").find((format) => format.numFmtId === numFmtId).formatCode).toBe("0.0###%");
    expect(children(styles, "fill")[fillId]).toContain("FFFBE6");
  });

  it("has the plan's merges, widths and heights, no gridlines, and prints one page wide", () => {
    const xml = part("worksheets/sheet2");
    expect(
      elementsNamed(xml, "mergeCell")
        .map(({ ref }) => ref)
        .sort(),
    ).toEqual(inputPlan.merges.map(areaAddress).sort());
    expect(Math.floor(elementsNamed(xml, "col")[0].width)).toBe(inputPlan.columnWidths[0]);
    for (const { row, height } of inputPlan.rowHeights) {
      expect(Math.abs(elementsNamed(xml, "row").find(({ r }) => Number(r) === row + 1).ht - height)).toBeLessThan(0.75);
    }
    expect(elementsNamed(xml, "sheetView")[0].showGridLines).toBe("0");
    expect(elementsNamed(xml, "pageSetup")[0]).toMatchObject({ orientation: "landscape", fitToHeight: "0" });
  });

  it("writes a formula where the plan has one", async () => {
    const sheet = new SheetBuilder();
    sheet.row([1, 2]);
    sheet.formula(0, 2, "=A1+B1");
    const xml = strFromU8(unzipSync(await writeXlsx([sheet.finish("Sums")]))["xl/worksheets/sheet1.xml"]);
    expect(xml).toContain("<f>A1+B1</f>");
  });
});

describe("validation", () => {
  const rule = (title) =>
    children(part("worksheets/sheet2"), "dataValidation").find((xml) => xml.includes(`promptTitle="${title}"`));

  it("checks numbers and lists choices", () => {
    expect(rule("Rate")).toMatch(/type="decimal".*<formula1>0<\/formula1><formula2>1<\/formula2>/);
    expect(rule("Age")).toMatch(/type="whole".*<formula1>2<\/formula1>/);
    expect(rule("Gear")).toMatch(/type="list".*showErrorMessage="1".*<formula1>&quot;sport,troll&quot;/);
    expect(elementsNamed(rule("River"), "dataValidation")[0]).toMatchObject({
      showErrorMessage: "0",
      prompt: 'Its "name" <in full>.',
    });
  });

  it("keeps a list too long for a rule on a hidden sheet", () => {
    const reference = /<formula1>(.*)<\/formula1>/.exec(rule("River"))[1].replaceAll("&apos;", "'");
    expect(readReference(book, reference).cells.flat()).toEqual(MANY_RIVERS);
    expect(book.sheets.map(({ hidden }) => hidden)).toEqual([false, false, true]);
  });

  it("comes where the schema has it", () => {
    expect(part("worksheets/sheet2")).toMatch(/<\/mergeCells><dataValidations .*<\/dataValidations><pageMargins/);
  });
});

describe("charts", () => {
  it("draws each style of series in its colour, with the line before the marker", () => {
    const series = children(part("charts/chart1"), "c:ser");
    expect(series.map((xml) => elementsNamed(xml, "srgbClr")[0].val)).toEqual(
      PALETTE.slice(0, 5).map((hex) => hex.slice(1)),
    );
    expect(series.map((xml) => elementsNamed(xml, "size")[0]?.val)).toEqual([undefined, undefined, "5", "6", "3"]);
    expect(series.map((xml) => xml.includes("prstDash"))).toEqual([false, true, false, false, false]);
    expect(series.map((xml) => xml.includes("<a:ln w="))).toEqual([true, true, true, false, false]);
    for (const xml of series) expect(xml).toMatch(/<\/c:tx><c:spPr>.*<\/c:spPr><c:marker>.*<\/c:marker><c:xVal>/);
  });

  it("saves the values with the chart, and leaves gaps", () => {
    const [first] = children(part("charts/chart1"), "c:yVal");
    expect([...first.matchAll(/idx="(\d)"><c:v>(.*?)</g)].map(([, i, y]) => [Number(i), Number(y)])).toEqual([
      [0, -1],
      [1, 0.5],
      [3, 1.25],
      [4, 2],
    ]);
    expect(part("charts/chart1")).toContain('<c:dispBlanksAs val="gap"/>');
  });

  it("keeps titles as text, and sets the axes", () => {
    const xml = part("charts/chart1");
    expect(children(xml, "a:t")).toEqual(
      ["Coho!A1 &amp; $&amp;", "Rate", "Coho!B2"].map((text) => `<a:t>${text}</a:t>`),
    );
    expect(children(xml, "c:valAx")[0]).toMatch(/<c:max val="0.4"\/><c:min val="0"\/>.*formatCode="0%"/);
  });

  it("draws columns side by side or stacked, and a legend only for several series", () => {
    expect(part("charts/chart2")).toMatch(/Side by side.*grouping val="clustered".*<c:legend>/);
    expect(part("charts/chart3")).toMatch(
      /Stacked.*grouping val="stacked".*<c:gapWidth val="60"\/><c:overlap val="100"\/>/,
    );
    expect(part("charts/chart4")).not.toContain("<c:legend>");
  });

  it("starts a page at a chart that would be cut in two", () => {
    expect(elementsNamed(part("worksheets/sheet1"), "brk").map(({ id }) => Number(id))).toEqual([
      resultPlan.charts[2].area.row,
    ]);
  });
});
