import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { ANALYSES } from "../../../src/analyses/catalogue.ts";
import { VERSION } from "../../../src/core/version.ts";
import { FUNCTIONS } from "../../../src/functions/catalogue.ts";
import { typedArray } from "../../../src/hosts/cli/arrays.ts";
import { command, scratchFolder } from "./command.ts";

const folder = scratchFolder();
const rivers = fileURLToPath(new URL("../../fixtures/rivers.xlsx", import.meta.url));

describe("call", () => {
  // By hand: 1 - 450 / 600.
  it.each([
    ["450", "600"],
    ["4.5e2", "'600"],
    ["45000%", '"600"'],
    ["[[150],[300]]", "[200,400]"],
    ["{150,300}", "{200,400}"],
  ])("takes %s and %s", async (...args) => {
    expect(await command("call", "=srr", ...args)).toEqual({ status: 0, out: ["0.25"], errors: [] });
  });

  it("takes the cells of files", async () => {
    const csv = folder.write("a!b.csv", "150,200\n300,400\n");
    expect((await command("call", "SRR", `@${csv}!A:A`, `@${csv}!B1:B2`)).out).toEqual(["0.25"]);
    expect((await command("call", "SRR", `@${rivers}!Rates`, "{0.26;0.26}")).out).toEqual(["0.75"]);
  });

  it("prints rows with tabs, at full precision", async () => {
    expect((await command("call", "SRR", "1", "3")).out).toEqual([String(1 - 1 / 3)]);
    const { out } = await command("call", "MEMER", "{0,60%;60%,0}");
    expect(out).toEqual([expect.stringMatching(/^0\t0\.1937\d{10,}$/), expect.stringMatching(/^0\.1937\d+\t0$/)]);
  });

  it("leaves out an empty argument", async () => {
    const options = '{"release mortality",20%}';
    const { out } = await command("call", "MEMER", "60%", "", options);
    expect(out).toEqual((await command("call", "MEMER", "60%", "0.78", options)).out);
    expect(out).not.toEqual((await command("call", "MEMER", "60%")).out);
  });

  it.each([
    ["-5", "is -5, but"],
    ["-.5", "is -0.5, but"],
    ["TRUE", "is TRUE, but"],
    ["#DIV/0!", "is the error #DIV/0!"],
    ["two\nlines", 'is "two lines", but'],
  ])("hands %j to the formula as a cell would hold it", async (arg, message) => {
    expect(await command("call", "MEMER", arg)).toEqual({
      status: 1,
      out: [],
      errors: [expect.stringContaining(message)],
    });
  });

  it("names a bad cell of a file", async () => {
    const { errors } = await command("call", "SRR", `@${folder.write("fish.csv", "150\n#REF!\n")}`, "{1;2}");
    expect(errors).toEqual([expect.stringContaining("fish.csv!A2")]);
  });
});

describe("array constants", () => {
  it("keeps quoted text as it is", () => {
    expect(typedArray('{"a;b, ""c""}", 13% ;"007",TRUE;bare words,#N/A;,-1}')).toEqual([
      ['a;b, "c"}', 0.13],
      ["007", true],
      ["bare words", { error: "#N/A" }],
      [null, -1],
    ]);
  });

  it.each(["{1,2", '{"a,1}', "{1}2}", "[[1],2]", "[[{}]]", "[1,"])("refuses %s", (text) => {
    expect(() => typedArray(text)).toThrow("Write it as");
  });
});

describe("lists and help", () => {
  it("lists analyses and formulas, one a line, name first", async () => {
    const names = async (...args) => (await command(...args)).out.map((line) => line.split(" ")[0]);
    expect(await names("list")).toEqual(ANALYSES.map(({ name }) => name));
    expect(await names("list", "formulas")).toEqual(FUNCTIONS.map(({ name }) => name));
  });

  it("gives the version, the usage and a formula's arguments", async () => {
    expect((await command("--version")).out).toEqual([VERSION]);
    expect((await command("--help")).out[0]).toContain("salmon-sheets call NAME ARG...");
    expect((await command("call", "MEMER", "--help")).out[0]).toMatch(
      /^MEMER\(marked_harvest_rate.*release mortality/s,
    );
  });

  it.each([
    [["cal"], 'Did you mean "call"?'],
    [["call", "MEMR"], "Did you mean MEMER?"],
    [["template", "viabilty"], "Did you mean viability?"],
    [["run", "viability", "--froce"], 'Did you mean "--force"?'],
    [["run", "viability"], "-o out.xlsx"],
    [["template", "viability", "-o"], "-o needs a value"],
    [["template", "viability", "-o", "in.csv"], "must end in .xlsx"],
    [["call", "SRR", "--workers", "-1"], "from 0 to 64"],
    [["call", "SRR", "--encoding", "klingon"], "such as utf-8"],
    [["list", "--force"], "does not apply to list"],
  ])("explains %j", async (args, message) => {
    expect(await command(...args)).toEqual({ status: 2, out: [], errors: [expect.stringContaining(message)] });
  });
});
