import { linkSync, mkdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { findAnalysis } from "../../../src/analyses/catalogue.ts";
import { runCommand } from "../../../src/hosts/cli/commands.ts";
import { writeWhole } from "../../../src/hosts/cli/disk.ts";
import { command, scratchFolder, timeless } from "./command.ts";

const folder = scratchFolder();
const small = (populations = "{population;Rogue}") =>
  [`populations=${populations}`, "rules={rate;0;13%}", "settings={iterations,200}"].flatMap((input) => [
    "--input",
    input,
  ]);
const run = (...args) => command("run", "viability", ...args);
const refusal = (message) => ({ status: 1, out: [], errors: [expect.stringContaining(message)] });

describe("run", () => {
  it("prints the finding that heads the result sheet, and repeats the run from that sheet", async () => {
    const { status, out } = await run(...small(), "-o", folder.path("a.xlsx"));
    expect(status).toBe(0);
    const [first] = (await folder.book("a.xlsx")).sheets;
    expect(first.cells[1]).toEqual([out[0]]);
    await run(folder.path("a.xlsx"), "-o", folder.path("b.xlsx"));
    expect(timeless((await folder.book("b.xlsx")).sheets[0])).toEqual(timeless(first));
  });

  it("adds an input sheet for each handoff, so that its output is the next run's input", async () => {
    const cells = {
      populations: [["population"], ["Scott"]],
      rules: [["rate"], [0.1]],
      settings: [["iterations", 200]],
    };
    const handoffs = [{ label: "Next", analysis: "viability", cells }];
    const report = { findings: [], warnings: [], figures: [], sections: [], handoffs };
    const first = vi.spyOn(findAnalysis("viability"), "run").mockReturnValueOnce(report);
    await run(...small(), "-o", folder.path("a.xlsx"));
    first.mockRestore();
    const shown = (await folder.book("a.xlsx")).sheets.filter(({ hidden }) => !hidden);
    expect(shown.map(({ name }) => name)).toEqual(["Viability results", "Viability inputs"]);
    expect((await run(folder.path("a.xlsx"), "-o", folder.path("b.xlsx"))).out[0]).toContain("Scott");
  });

  it("carries a doubt about a file onto the result sheet", async () => {
    const csv = folder.write("old.csv", Buffer.from("population,notes\nRogue,rivi\xe8re\n", "latin1"));
    const { out } = await run(...small(csv), "-o", folder.path("out.xlsx"));
    const warning = out.find((line) => line.includes("Windows-1252"));
    expect((await folder.book("out.xlsx")).sheets[0].cells).toContainEqual([warning]);
  });

  it("gives the first problem on one line, or all of them, and writes nothing", async () => {
    const args = [
      ...small(folder.write("p.csv", "population,variance\nRogue,x\nScott,y\n")),
      "-o",
      folder.path("out.xlsx"),
    ];
    expect(await run(...args)).toEqual(refusal("(1 more problem) Add --all-problems"));
    expect((await run(...args, "--all-problems")).errors.map((line) => line.split(":")[0])).toEqual([
      "p.csv!B2",
      "p.csv!B3",
    ]);
    expect(folder.files()).toEqual(["p.csv"]);
  });

  it("shows progress on a terminal, and clears it", async () => {
    const shown = [];
    const terminal = { out: () => undefined, error: () => undefined, status: (text) => shown.push(text) };
    await runCommand(["run", "viability", ...small(), "--workers", "0", "-o", folder.path("out.xlsx")], terminal);
    expect(shown[0]).toMatch(/^Running: \d+%/);
    expect(shown.at(-1)).toBe("");
  });
});

describe("the output file", () => {
  it("is replaced only with --force, and that is settled before any input is read", async () => {
    const path = folder.write("out.xlsx", "precious");
    expect(await run("missing.csv", "-o", path)).toEqual(refusal("already exists"));
    expect(await command("template", "viability", "-o", path)).toEqual(refusal("--force"));
    expect(await run("missing.csv", "-o", path, "--force")).toEqual(refusal("missing.csv cannot be read"));
    expect(readFileSync(path, "utf8")).toBe("precious");
    await command("template", "viability", "-o", path, "--force");
    expect((await folder.book("out.xlsx")).sheets[0].name).toBe("Viability inputs");
    expect(folder.files()).toEqual(["out.xlsx"]);
  });

  it("is never an input, under any name", async () => {
    const path = folder.write("in.xlsx", "precious");
    linkSync(path, folder.path("alias.xlsx"));
    for (const args of [[path], [folder.path("alias.xlsx")], ["--input", `rules=${path}!Rules`]]) {
      expect(await run(...args, "-o", path, "--force")).toEqual(refusal("is an input of this run"));
    }
    expect(readFileSync(path, "utf8")).toBe("precious");
  });

  it("must be in a folder that exists", async () => {
    expect(await run("-o", folder.path("none/out.xlsx"))).toEqual(refusal("no such file or folder"));
  });

  it("does not replace one that appeared during the run", async () => {
    const path = folder.write("out.xlsx", "precious");
    await expect(writeWhole(path, new Uint8Array(3), false)).rejects.toThrow("already exists");
    expect(readFileSync(path, "utf8")).toBe("precious");
    expect(folder.files()).toEqual(["out.xlsx"]);
  });

  it("leaves nothing behind when writing fails part of the way", async () => {
    const path = folder.write("out.xlsx", "precious");
    function* failing() {
      yield new Uint8Array(1000);
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    }
    await expect(writeWhole(path, failing(), true)).rejects.toThrow("cannot be written: the disk is full");
    mkdirSync(folder.path("folder.xlsx"));
    await expect(writeWhole(folder.path("folder.xlsx"), new Uint8Array(3), true)).rejects.toThrow("cannot be written");
    expect(readFileSync(path, "utf8")).toBe("precious");
    expect(folder.files()).toEqual(["folder.xlsx", "out.xlsx"]);
  });
});
