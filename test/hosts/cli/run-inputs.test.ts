import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { findAnalysis } from "../../../src/analyses/catalogue.ts";
import { blocksOf, prepare } from "../../../src/analyses/run.ts";
import { InputFiles } from "../../../src/hosts/cli/input-files.ts";
import { gatherInputs, sectionSources } from "../../../src/hosts/cli/run-inputs.ts";
import { writeXlsx } from "../../../src/hosts/files/write-xlsx.ts";
import { SheetBuilder } from "../../../src/sheets/builder.ts";
import { inputSheet } from "../../../src/sheets/input-sheet.ts";
import { resultSheet } from "../../../src/sheets/result-sheet.ts";
import { inputPlan as otherInputs } from "../files/plans.ts";
import { scratchFolder } from "./command.ts";

const folder = scratchFolder();
const viability = findAnalysis("viability");

const cellsFor = (population) => ({ populations: [["population"], [population]], rules: [["rate"], [0.13]] });
const inputs = (population, name = population) => ({ ...inputSheet(viability, cellsFor(population), "A test."), name });
const results = (population) =>
  resultSheet(
    prepare(viability, blocksOf(cellsFor(population))),
    { findings: [], warnings: [], figures: [], sections: [] },
    new Date(),
  );

function plain(name, rows) {
  const sheet = new SheetBuilder();
  for (const row of rows) sheet.row(row);
  return sheet.finish(name);
}

const workbook = async (...plans) => folder.write("in.xlsx", await writeXlsx(plans));

const gather = async (paths, { input = [], sheet, analysis = viability } = {}) =>
  gatherInputs(analysis, { paths, sections: sectionSources(analysis, input), sheet }, new InputFiles({}));

const populations = async (...args) =>
  prepare(viability, await gather(...args)).inputs.populations.map(({ name }) => name);

const RULE = "rules={rate;13%}";

describe("input sheets", () => {
  it("prefers an input sheet to the copy on a result sheet, which it can also run", async () => {
    const path = await workbook(results("Scott"), plain("Notes", [["x"]]), inputs("Rogue"));
    expect(await populations([path])).toEqual(["Rogue"]);
    expect(await populations([path], { sheet: "viability results" })).toEqual(["Scott"]);
    expect(await populations([await workbook(results("Scott"))])).toEqual(["Scott"]);
  });

  it("asks which of several to run", async () => {
    const path = await workbook(inputs("Rogue"), inputs("Scott"));
    await expect(gather([path])).rejects.toThrow('on "Rogue" and "Scott". Choose one with --sheet.');
    expect(await populations([path], { sheet: "Scott" })).toEqual(["Scott"]);
  });

  it("says when the inputs are another analysis's", async () => {
    await expect(gather([await workbook(otherInputs)])).rejects.toThrow("holds inputs for sample, not for viability");
  });

  it.each([",", ";", "\t"])("reads one saved as text with %j between cells", async (delimiter) => {
    const path = folder.write("in.csv", Papa.unparse(inputs("Rogue").values, { delimiter }));
    expect(await populations([path])).toEqual(["Rogue"]);
  });

  it("still reads a workbook of format 1 that was rearranged and saved by LibreOffice", async () => {
    const path = fileURLToPath(new URL("../../fixtures/viability-format-1.xlsx", import.meta.url));
    const { inputs: read } = prepare(viability, await gather([path]));
    expect(read.populations).toHaveLength(9);
    expect(read.rules).toHaveLength(10);
    expect(read.settings).toMatchObject({ years: 100, seed: 1 });
  });
});

describe("plain tables", () => {
  const csv = () => folder.write("mine.csv", "population\nScott\n");

  it("reads one as the first section, and takes nothing from the worked example", async () => {
    await expect(gather([csv()])).rejects.toThrow("viability also needs Rules. Add --input rules=FILE");
    await expect(gather([], { input: [RULE] })).rejects.toThrow("also needs Populations");
    expect(Object.keys(await gather([csv()], { input: [RULE] })).sort()).toEqual(["populations", "rules"]);
  });

  it("puts one in place of an input sheet's section", async () => {
    const path = await workbook(inputs("Rogue"));
    expect(await populations([path, csv()])).toEqual(["Scott"]);
    expect(await populations([path], { input: [`Populations=${csv()}`] })).toEqual(["Scott"]);
  });

  it("takes sections from the sheets and ranges of a workbook", async () => {
    const path = await workbook(
      plain("Fish", [["population"], ["Scott"], ["Rogue"]]),
      plain("Rates", [["rate"], [0.1]]),
    );
    await expect(gather([path], { input: ["rules=Rates"] })).rejects.toThrow('several sheets: "Fish", "Rates"');
    expect(await populations([path], { sheet: "Fish", input: ["rules=Rates"] })).toEqual(["Scott", "Rogue"]);
    expect(await populations([path], { input: ["populations=Fish!A1:A2", "rules=Rates"] })).toEqual(["Scott"]);
    expect(await populations([], { input: [`populations=${path}!Fish!A1:A2`, `rules=${path}!Rates`] })).toEqual([
      "Scott",
    ]);
  });

  it("passes over a sheet of notes", async () => {
    const path = await workbook(
      plain("Read me", [["Counts at the weir."]]),
      plain("Fish", [["population"], ["Scott"]]),
    );
    expect(await populations([path], { input: [RULE] })).toEqual(["Scott"]);
  });

  it("refuses two for one section, an unknown section and a missing file", async () => {
    await expect(gather([csv(), folder.write("more.csv", "rate\n0.1")])).rejects.toThrow("--input section=more.csv");
    await expect(gather([], { input: ["rulez=x.csv"] })).rejects.toThrow('Did you mean "rules"?');
    await expect(gather([await workbook(inputs("Rogue"))], { input: ["rules=gone.csv"] })).rejects.toThrow(
      "gone.csv cannot be read",
    );
  });
});

describe("importers", () => {
  it("gives an importer every file that it accepts, as text", async () => {
    const importer = {
      title: "River files",
      extensions: [".riv"],
      accepts: ({ text }) => text.startsWith("RIVER "),
      read: (files) => ({ populations: [["population"], ...files.map(({ text }) => [text.slice(6)])] }),
    };
    const paths = [
      folder.write("a.riv", "RIVER Rogue"),
      folder.write("b.riv", Buffer.from("\uFEFFRIVER Scott", "utf16le")),
    ];
    expect(await populations(paths, { input: [RULE], analysis: { ...viability, importers: [importer] } })).toEqual([
      "Rogue",
      "Scott",
    ]);
  });
});
