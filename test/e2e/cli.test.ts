// The built command, in a process of its own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { scratchFolder, timeless } from "../hosts/cli/command.ts";

const COMMAND = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin["salmon-sheets"]);
const folder = scratchFolder();

const node = (...args) => spawnSync(process.execPath, args, { cwd: folder.path(), encoding: "utf8" });
const salmonSheets = (...args) => node(COMMAND, ...args);

/** Says when each worker first finishes a job, since the command would give the same numbers with none. */
const watchWorkers = () => [
  "--require",
  folder.write(
    "watch.cjs",
    `process.on("worker", (worker) => worker.on("message", function first({ kind }) {
       if (kind === "done") { console.error("a worker worked"); worker.off("message", first); }
     }));`,
  ),
];

describe("call", () => {
  it.each([
    [["RISK20", "Rogue", "13%"], 0.21, 0.02], // PFMC 2021, Table 18
    [["MEMER", "60%"], 0.1937, 0.0005],
  ])("gives the published figure for %j", (args, published, within) => {
    const { status, stdout, stderr } = salmonSheets("call", ...args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^0\.\d+\n$/);
    expect(Math.abs(stdout - published)).toBeLessThan(within);
  });

  it.each([
    ["text for a number", ["MEMER", "lots"], /"lots", but must be a number/],
    ["13 for a rate", ["RISK20", "Rogue", "13"], /Did you mean 13%\?/],
    ["an unknown population", ["RISK20", "Rouge", "13%"], /"Rouge".*Did you mean "Rogue"\?/],
    ["an error cell", ["RISK20", "Rogue", "#DIV/0!"], /the error #DIV\/0!/],
    [
      "a misspelt option",
      ["RISK20", "Rogue", "13%", '[["iteratons",500]]'],
      /"iteratons".*Did you mean "iterations"\?/,
    ],
  ])("names the cause of %s on one line", (_, args, cause) => {
    const { status, stdout, stderr } = salmonSheets("call", ...args);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^#VALUE! .*\n$/);
    expect(stderr).toMatch(cause);
  });
});

describe("run", () => {
  it("runs the template, with the same numbers on one worker and on two", async () => {
    expect(salmonSheets("template", "viability", "-o", "in.xlsx").status).toBe(0);
    for (const workers of [1, 2]) {
      const { status, stderr } = node(
        ...watchWorkers(),
        COMMAND,
        "run",
        "viability",
        "in.xlsx",
        "-o",
        `${workers}.xlsx`,
        "--workers",
        String(workers),
        "--input",
        "settings={iterations,2000}",
      );
      expect({ status, stderr }).toEqual({ status: 0, stderr: "a worker worked\n".repeat(workers) });
    }
    const [one, two] = await Promise.all(
      ["1.xlsx", "2.xlsx"].map(async (name) => timeless((await folder.book(name)).sheets[0])),
    );
    expect(one.flat().filter((cell) => typeof cell === "number").length).toBeGreaterThan(9 * 10 * 4);
    expect(two).toEqual(one);
  });

  it("keeps awkward names as text, in cells and in charts", async () => {
    const names = ["=1+1", "<b>x</b>", "a/b"];
    const rows = names.map((name) => `${name},hockey stick,5,1000,100,0.5`);
    folder.write("mine.csv", ["population,form,productivity,capacity,critical threshold,variance", ...rows].join("\n"));
    const { status, stderr } = salmonSheets(
      "run",
      "viability",
      "mine.csv",
      "-i",
      "rules={rate;0;10%;20%}",
      "-i",
      "settings={iterations,200}",
      "-o",
      "out.xlsx",
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect((await folder.book("out.xlsx")).sheets[0].cells.flat()).toEqual(expect.arrayContaining(names));
    const parts = unzipSync(readFileSync(folder.path("out.xlsx")));
    expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
    const chart = strFromU8(parts["xl/charts/chart1.xml"]);
    for (const name of ["=1+1", "&lt;b&gt;x&lt;/b&gt;", "a/b"]) expect(chart).toContain(`<c:v>${name}</c:v>`);
  });

  // Windows has no way to send one process a Ctrl-C.
  it.skipIf(process.platform === "win32")("leaves no file after Ctrl-C", async () => {
    const inputs = ["populations={population;Rogue}", "rules={rate;13%}", "settings={iterations,1000000;years,200}"];
    const args = ["run", "viability", ...inputs.flatMap((input) => ["-i", input]), "-o", "out.xlsx", "--workers", "1"];
    const child = spawn(process.execPath, [...watchWorkers(), COMMAND, ...args], { cwd: folder.path() });
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).toBe(130);
    expect(folder.files()).toEqual(["watch.cjs"]);
  });
});
