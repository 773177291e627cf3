import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../../src/hosts/files/limits.ts";
import { readFile } from "../../../src/hosts/files/read-file.ts";

const read = (content, options = {}) => readFile("data.csv", Buffer.from(content), options);
const cells = async (content, options) => (await read(content, options)).sheets[0].cells;

const TEXT = "river,rate\nRivière – haut,0.13\n";
const CELLS = [
  ["river", "rate"],
  ["Rivière – haut", 0.13],
];
const WINDOWS_1252 = Buffer.from("river,rate\nRivi\xe8re \x96 haut,0.13\n", "latin1");

describe("encodings and line endings", () => {
  it.each([
    ["UTF-8", TEXT],
    ["UTF-8 with a mark", `\uFEFF${TEXT}`],
    ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
    ["Windows-1252", WINDOWS_1252],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["mixed line endings", TEXT.replace("\n", "\r\n")],
    ["a closing Ctrl-Z", `${TEXT}\x1a`],
  ])("reads %s", async (_, content) => expect(await cells(content)).toEqual(CELLS));

  it("says when it had to guess a code page, and takes another", async () => {
    expect((await read(WINDOWS_1252)).notes).toEqual([
      expect.stringMatching(/Windows-1252.*"Rivière – haut" on line 2/),
    ]);
    const mac = await read(Buffer.from("river,rate\nRivi\x8fre \xd0 haut,0.13\n", "latin1"), { encoding: "macintosh" });
    expect(mac).toMatchObject({ sheets: [{ cells: CELLS }], notes: [] });
  });
});

describe("separators and decimal marks", () => {
  it.each([
    ["tabs", "a\tb\n1.5\t2000\n"],
    ["pipes", "a|b\n1.5|2000\n"],
    ["spaces after commas", 'a, "b"\n1.5, 2000\n'],
    ["semicolons", "a;b\n1.5;2000\n"],
    ["semicolons and decimal commas", "a;b\n1,5;2000\n"],
    ["decimal commas and grouped thousands", "a;b\n1,5;2.000,0\n"],
    ["tabs and decimal commas", "a\tb\n1,5\t2\u00A0000,00\n"],
  ])("reads %s", async (_, text) =>
    expect(await cells(text)).toEqual([
      ["a", "b"],
      [1.5, 2000],
    ]),
  );

  it("obeys a sep= line, and keeps the numbers of the lines under it", async () => {
    expect(await cells("sep=;\na,b;c\n")).toEqual([[null], ["a,b", "c"]]);
  });

  it("is not misled by commas in titles or semicolons in notes", async () => {
    expect((await cells("Coho, by river\nAll years, all ages\na;b\n")).at(-1)).toEqual(["a", "b"]);
    expect((await cells("a,b\n1,wet; cold\n")).at(-1)).toEqual([1, "wet; cold"]);
  });

  it.each([
    ["a;b\n5;1.234\n", "1.234 on line 2"],
    ["a;b\n5;1,234\n", "1,234 on line 2"],
    ["a;b\n0,5;7\n1;1.234\n", "1.234 on line 3"],
    ["a;b\n0,5;0.5\n1;1,234\n", "1,234 on line 3"],
  ])("refuses to guess at %j", async (text, where) => {
    await expect(cells(text)).rejects.toThrow(
      `data.csv has ${where}, which could be 1.234 or 1234. Save the file as .xlsx, or give --decimal`,
    );
  });

  it("settles them by the file's other numbers, or as told", async () => {
    expect((await cells("a;b\n0,5;1,234\n"))[1]).toEqual([0.5, 1.234]);
    expect((await cells("a;b\n0.5;1.234\n"))[1]).toEqual([0.5, 1.234]);
    expect((await cells("a;b\n5;1.234\n", { decimal: "comma" }))[1]).toEqual([5, 1234]);
    expect((await cells("a;b\n5;1.234\n", { decimal: "point" }))[1]).toEqual([5, 1.234]);
    expect((await read("a\tb\n5\t1,234\n")).notes).toEqual([expect.stringContaining("was read as 1234")]);
  });

  it.each([
    ["year,spawners,recruits\n2001,1,234,900\n", "4 cells on line 2 under 3 headings"],
    ["year,spawners\n2001,1,050\n", "3 cells on line 2 under 2 headings"],
    ["rate\n0,13\n0,05\n", "2 cells on line 2 under 1 heading"],
  ])("refuses %j, where a comma has split a number", (text, message) => expect(cells(text)).rejects.toThrow(message));

  it("reads a column of decimal commas when told that they are", async () => {
    expect(await cells("rate\n0,13\n0,05\n", { decimal: "comma" })).toEqual([["rate"], [0.13], [0.05]]);
  });
});

describe("fields", () => {
  it("keeps codes as text", async () => {
    const codes = ["007", "063412", "12345678901234567890", "12E3", "0x1F", "1-2", "=1+1", "2024-09-01"];
    expect(await cells(`${codes.join()},="0042"`)).toEqual([[...codes, "0042"]]);
  });

  it("reads numbers, percentages, truth values, errors and blanks", async () => {
    expect(await cells("0,-2.5,1e-5,1.5E+03,13%,true,#DIV/0!,,x")).toEqual([
      [0, -2.5, 1e-5, 1500, 0.13, true, { error: "#DIV/0!" }, null, "x"],
    ]);
  });

  it("reads back any table of words and numbers", async () => {
    const word = fc.stringMatching(/^[a-z][a-z ,;"\n]{0,8}[g-k]$/);
    const number = fc.integer({ min: -1e7, max: 1e7 }).map((hundredths) => hundredths / 100);
    const rows = fc.array(fc.tuple(word, number, number), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom(",", ";", "\t"), async (body, delimiter) => {
        const table = [["name", "x", "y"], ...body];
        expect(await cells(Papa.unparse(table, { delimiter }))).toEqual(table);
      }),
      { seed: 1 },
    );
  });
});

describe("refusals", () => {
  it.each([
    ["", "is empty"],
    ["\n,,\n", "is empty"],
    ['a,b\n1,2\n"open,3\n4,5\n', "has a quotation mark on line 3"],
    ["%PDF-1.7", "is a PDF document"],
    ["<html><table>", "is a web page"],
    ["ELF\x02\x01\x01\x00\x03 and so on", "is neither a workbook nor a text table"],
  ])("names the fault of %j", (content, message) => expect(cells(content)).rejects.toThrow(`data.csv ${message}`));

  it("refuses a file past the limits", async () => {
    await expect(cells("\n".repeat(LIMITS.rows + 1))).rejects.toThrow("more than 2,000,000 rows");
    await expect(cells(`${",".repeat(9999)}\n`.repeat(2501))).rejects.toThrow("more than 25,000,000 cells");
    await expect(readFile("big.csv", new Uint8Array(LIMITS.textBytes + 1))).rejects.toThrow(
      "is 301 MB, and the limit is 300 MB",
    );
  });
});
