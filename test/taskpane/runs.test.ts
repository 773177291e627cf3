import { expect, test, vi } from "vitest";
import { WorkerPool } from "../../src/runner/pool.ts";
import { checkForm } from "../../src/taskpane/analyses/check.ts";
import { EMPTY_FORM, onSheet } from "../../src/taskpane/analyses/form.ts";
import { Runs } from "../../src/taskpane/analyses/runs.ts";
import { MemoryWorkbook } from "./memory-workbook.ts";
import { findAnalysis } from "./toy-catalogue.ts";

function setUp(ranges = { stocks: "Data!A:B" }) {
  const toy = findAnalysis("toy");
  const analysis = { ...toy, run: vi.fn(toy.run) };
  const workbook = new MemoryWorkbook();
  workbook.sheets.set("Data", [
    ["stock", "run", null, "endless", true],
    ["Scott", 100],
  ]);
  const runs = new Runs({ workbook, pool: new WorkerPool() });
  const read = () => checkForm(workbook, analysis, { ...EMPTY_FORM, from: "ranges", ranges });
  return {
    analysis,
    workbook,
    runs,
    read,
    run: () => runs.run(analysis, read),
    outcome: () => runs.state.outcomes.toy,
  };
}

test("a section with no range takes its defaults, and cells are read when Run is pressed", async () => {
  const { workbook, read, run, outcome } = setUp();
  await read();
  workbook.edit("Data", "Scott", 300);
  await run();
  expect(outcome().report.figures[0].value).toBe(150);
  expect(outcome().sheet).toBe("Toy results");
});

test("a range that is missing or wrong is a problem of its section", async () => {
  expect((await setUp({}).read()).problems).toEqual([{ message: expect.stringMatching(/^Stocks needs a range/) }]);
  expect((await setUp({ stocks: "Gone!A:B" }).read()).problems).toEqual([
    { message: "There is no range Gone!A:B.", place: { text: "Stocks" } },
  ]);
});

test("a second Run during the first does nothing", async () => {
  const { analysis, workbook, run } = setUp();
  await Promise.all([run(), run()]);
  expect(analysis.run).toHaveBeenCalledTimes(1);
  expect(await workbook.sheetNames()).toEqual(["Sheet1", "Data", "Toy results"]);
});

test.each(["reading", "computing"])("a run cancelled while %s writes nothing", async (stage) => {
  const { workbook, runs, run, outcome } = setUp({ stocks: "Data!A:B", settings: "Data!D1:E1" });
  runs.subscribe(({ running }) => running?.stage === stage && queueMicrotask(() => runs.cancel()));
  await run();
  expect(outcome()).toEqual({ kind: "cancelled" });
  expect(runs.state.running).toBeUndefined();
  expect(workbook.sheets.size).toBe(2);
});

test("a run that fails says why, writes nothing, and lets the next one start", async () => {
  const { analysis, workbook, run, outcome } = setUp();
  analysis.run.mockRejectedValueOnce(new Error("Out of memory"));
  await run();
  expect(outcome()).toEqual({ kind: "failed", reason: "Out of memory." });
  expect(workbook.sheets.size).toBe(2);
  await run();
  expect(outcome().sheet).toBe("Toy results");
});

test("a result that could not be written is written again without being computed again", async () => {
  const { analysis, workbook, runs, run, outcome } = setUp();
  workbook.failure = "Protected.";
  await run();
  expect(outcome()).toMatchObject({ kind: "finished", unwritten: "Protected." });
  workbook.failure = undefined;
  await runs.writeAgain(outcome());
  expect(outcome()).toMatchObject({ sheet: "Toy results", unwritten: undefined });
  expect(analysis.run).toHaveBeenCalledTimes(1);
});

test.each([
  ["=a1:C9", "'Bob''s'!a1:C9"],
  ["A:C", "'Bob''s'!A:C"],
  ["Data!A1", "Data!A1"],
  ["Broods", "Broods"],
  ["", ""],
])("the reference %j is kept as %j", (typed, kept) => expect(onSheet("Bob's", typed)).toBe(kept));
