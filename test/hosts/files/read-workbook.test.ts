import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readReference } from "../../../src/hosts/files/file-book.ts";
import { readFile } from "../../../src/hosts/files/read-file.ts";

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const links = (...pairs) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${pairs
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;
const override = (part, type) =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

/** A workbook written out by hand, for what no library at hand writes. Style 1 is a date. */
function xlsx(rows, { properties = "", after = "", parts = {}, level = 6 } = {}) {
  const data = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, i) => `<c r="${"ABCDEF"[i]}${row + 1}"${cell}</c>`).join("")}</row>`,
  );
  const all = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${override("workbook", "sheet.main")}${override("worksheets/sheet1", "worksheet")}${override("styles", "styles")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}">${properties}<sheets><sheet name="Coho &amp; chum" sheetId="1" r:id="rId1"/></sheets>${after}</workbook>`,
    "xl/_rels/workbook.xml.rels": links(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${MAIN}><dimension ref="A1"/><sheetData>${data.join("")}</sheetData></worksheet>`,
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(all).map(([path, xml]) => [path, strToU8(xml)])), { level });
}

const value = (number) => `><v>${number}</v>`;
const cellsOf = async (bytes) => (await readFile("book.xlsx", bytes)).sheets[0].cells;
const uncalculated = { error: expect.stringContaining("a formula with no saved value") };

describe.each(["xlsx", "xls", "ods"])("a workbook that LibreOffice saved as .%s", (extension) => {
  // The name is wrong on purpose: the bytes say what a file is.
  const open = () => readFile("rivers.csv", fixture(`rivers.${extension}`));

  it("gives values, dates as serial numbers, formulas' results and errors", async () => {
    expect((await open()).sheets[0].cells).toEqual([
      [],
      [null, "river", "rate", "tag", "date", "double", "fault", "open"],
      // 2024-09-01 is 45,536 days after 1899-12-30.
      [null, "Rivière", 0.13, "063412", 45536, 0.26, { error: "#DIV/0!" }, true],
      [null, "=1+1", 0, "007", 45537, 0, { error: "#N/A" }, false],
    ]);
  });

  it("gives a named range, with its place", async () => {
    expect(readReference(await open(), "rates")).toEqual({
      cells: [[0.13], [0]],
      origin: { sheet: "My rivers", row: 2, column: 2 },
    });
  });

  it.each([0.1, 0.5, 0.9])("refuses it when cut to %d of its length", async (share) => {
    const bytes = fixture(`rivers.${extension}`);
    await expect(cellsOf(bytes.subarray(0, Math.floor(bytes.length * share)))).rejects.toThrow(
      "book.xlsx is damaged or cut short",
    );
  });

  it("refuses it when it has a password", async () => {
    await expect(cellsOf(fixture(`password.${extension}`))).rejects.toThrow("book.xlsx is protected by a password");
  });
});

describe("cells of an .xlsx file", () => {
  it("moves the dates of a 1904 workbook, and no other numbers", async () => {
    const bytes = xlsx([[` s="1"${value(44074)}`, value(44074)]], { properties: '<workbookPr date1904="1"/>' });
    expect(await cellsOf(bytes)).toEqual([[45536, 44074]]);
  });

  it("never reads a formula with no saved value as 0 or blank", async () => {
    const formulas = [
      "><f>1+1</f>",
      "><f>1+1</f><v/>",
      "><f>1+1</f><v></v>",
      ' t="n"><f>1+1</f>',
      "><f>1-1</f><v>0</v>",
      ' t="str"><f>""</f><v></v>',
    ];
    expect(await cellsOf(xlsx([formulas]))).toEqual([[uncalculated, uncalculated, uncalculated, uncalculated, 0]]);
  });

  it("does not trust a formula's 0 in a workbook that waits to be calculated", async () => {
    const bytes = xlsx([["><f>1+1</f><v>0</v>", value(0)]], { after: '<calcPr fullCalcOnLoad="1"/>' });
    expect(await cellsOf(bytes)).toEqual([[uncalculated, 0]]);
  });

  it("keeps newer errors as errors", async () => {
    expect(await cellsOf(xlsx([[` t="e"${value("#SPILL!")}`]]))).toEqual([[{ error: expect.stringMatching(/^#/) }]]);
  });
});

describe("references", () => {
  const names = { Both: "'Coho &amp; chum'!$A$1,'Coho &amp; chum'!$B$2", Moving: "OFFSET(A1,1,1)" };
  const open = () =>
    readFile(
      "book.xlsx",
      xlsx(
        [1, 2, 3].map((row) => [value(row), value(row * 10)]),
        {
          after: `<definedNames>${Object.entries(names)
            .map(([name, formula]) => `<definedName name="${name}">${formula}</definedName>`)
            .join("")}</definedNames>`,
          parts: {
            "xl/worksheets/_rels/sheet1.xml.rels": links(["table", "../tables/table1.xml"]),
            "xl/tables/table1.xml": `<table ${MAIN} id="1" name="Table1" displayName="Returns" ref="A1:B3" totalsRowCount="1"></table>`,
          },
        },
      ),
    );

  it.each([
    [
      "returns",
      [
        [1, 10],
        [2, 20],
      ],
    ],
    ["B:B", [[10], [20], [30]]],
    ["'Coho & chum'!$A$2:B2", [[2, 20]]],
    [
      "coho & chum",
      [
        [1, 10],
        [2, 20],
        [3, 30],
      ],
    ],
  ])("reads %s", async (reference, cells) => expect(readReference(await open(), reference).cells).toEqual(cells));

  it.each([
    ["Retrns", 'has no sheet, table or range "Retrns". Did you mean "Returns"?'],
    ["Coho!A1", 'has no sheet "Coho". Did you mean "Coho & chum"?'],
    ["Both", "which is not one block of cells"],
    ["Moving", "which is not one block of cells"],
  ])("refuses %s", async (reference, message) => {
    const book = await open();
    expect(() => readReference(book, reference)).toThrow(message);
  });
});

describe("archives", () => {
  /** Changes the unzipped size that the archive's directory gives for the sheet. */
  function withDeclaredSize(size, level) {
    const bytes = Buffer.from(xlsx([[value(1)], [value(2)]], { level }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
    return bytes;
  }

  it("refuses one that would unzip past the limit", async () => {
    await expect(cellsOf(withDeclaredSize(900e6, 0))).rejects.toThrow(
      "is 901 MB when unzipped, and the limit is 200 MB",
    );
  });

  it("refuses a sheet that is longer than it says, and does not read a part of it", async () => {
    await expect(cellsOf(withDeclaredSize(150))).rejects.toThrow("is damaged");
  });

  it("refuses a sheet in which a digit has changed", async () => {
    const bytes = Buffer.from(xlsx([[value(4321)]], { level: 0 }));
    expect(await cellsOf(bytes)).toEqual([[4321]]);
    bytes.write("5", bytes.indexOf("4321"));
    await expect(cellsOf(bytes)).rejects.toThrow("is damaged");
  });

  it("refuses an .ods file that repeats a cell past the limit", async () => {
    const cell = '<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>';
    const content = `<table:table-row table:number-rows-repeated="1000000">${cell}</table:table-row>`;
    const bytes = zipSync({ ...unzipSync(fixture("rivers.ods")), "content.xml": strToU8(content) });
    await expect(cellsOf(bytes)).rejects.toThrow("more than 25,000,000 cells");
  });

  it("refuses one that is not a workbook", async () => {
    await expect(cellsOf(zipSync({ "word/document.xml": strToU8("<a/>") }))).rejects.toThrow("not a workbook");
  });
});
