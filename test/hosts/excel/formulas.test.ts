import { expect, test, vi } from "vitest";
import { FUNCTIONS } from "../../../src/functions/catalogue.ts";
import { associateFormulas } from "../../../src/hosts/excel/associate.ts";
import { calculator } from "../../../src/hosts/excel/formulas.ts";
import { functionsMetadata } from "../../../src/hosts/excel/metadata.ts";
import { FormulaRunner } from "../../../src/runner/formula-runner.ts";
import { untilCancelled } from "../../../src/runner/job.ts";
import { WorkerPool } from "../../../src/runner/pool.ts";
import { startExcel } from "../../support/office/in-node.ts";

const metadata = functionsMetadata("https://example.org/salmon");
const NAMES = FUNCTIONS.map(({ name }) => name);

async function withFormulas({
  runner = new FormulaRunner(new WorkerPool()),
  load = async () => calculator(runner),
  ...options
} = {}) {
  const excel = await startExcel(options);
  associateFormulas(NAMES, load);
  return excel;
}

const failure = (error, cause) => [[{ error, message: expect.stringContaining(cause) }]];

test("functions.json declares every formula as Excel needs it", () => {
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
  expect(metadata.functions.map(({ id }) => id)).toEqual(NAMES);
  expect(metadata.functions.find(({ id }) => id === "MEMER")).toMatchObject({
    name: "MEMER",
    helpUrl: "https://example.org/salmon/help/functions.html#memer",
    parameters: [
      { name: "marked_harvest_rate", type: "any", dimensionality: "matrix", optional: false },
      { name: "mark_rate", optional: true },
      { name: "options", optional: true },
    ],
    result: { type: "any", dimensionality: "matrix" },
    options: { cancelable: true },
  });
  for (const { id, parameters } of metadata.functions) {
    expect(id).toMatch(/^[A-Z][A-Z\d.]{2,127}$/);
    expect(
      parameters.map(({ optional }) => optional),
      id,
    ).toEqual(parameters.map(({ optional }) => optional).sort());
  }
});

test("values, ranges and bad input reach the formula, and its answer or message comes back", async () => {
  const excel = await withFormulas();
  const [single, spilled, text, errorCell] = await Promise.all([
    excel.call("SRR", [[150], [300]], [[200], [400]]),
    excel.call("MEMER", [[0.6, 0]]),
    excel.call("MEMER", "high"),
    excel.call("SRR", [[150], [{ error: "#DIV/0!" }]], [[200], [400]]),
  ]);
  expect(single).toEqual([[0.25]]); // 1 - 450 / 600
  expect(spilled).toEqual([[expect.closeTo(0.1937, 3), 0]]);
  expect(text).toEqual(failure("#VALUE!", 'marked_harvest_rate is "high"'));
  expect(errorCell).toEqual(failure("#VALUE!", "#DIV/0!"));
});

test("blank rows of options are ignored, however Excel sends them", async () => {
  const excel = await withFormulas();
  const calls = [0, "", null].map((blank) => {
    excel.calculation.blank = blank;
    return excel.call("MEMER", 0.6, null, [
      ["release mortality", 0.2],
      [null, null],
    ]);
  });
  const [expected, ...results] = await Promise.all([
    excel.call("MEMER", 0.6, null, [["release mortality", 0.2]]),
    ...calls,
  ]);
  expect(expected).toEqual([[expect.any(Number)]]);
  expect(results).toEqual([expected, expected, expected]);
});

test.each([1, 2, 4])("cached metadata with %i parameters still works", async (count) => {
  const memer = metadata.functions.find(({ id }) => id === "MEMER");
  const parameters = [...memer.parameters, { optional: true }].slice(0, count);
  const excel = await withFormulas({ metadata: { ...metadata, functions: [{ ...memer, parameters }] } });
  expect(await excel.call("MEMER", 0.6)).toEqual([[expect.closeTo(0.1937, 3)]]);
});

test("an error inside a spill is an error cell with a message", async () => {
  const excel = await withFormulas({ runner: { call: async () => [[1, { error: "#N/A" }]] } });
  expect(await excel.call("MEMER", 0.6)).toEqual([
    [1, { error: "#N/A", message: expect.stringContaining("no answer") }],
  ]);
});

test("a fault keeps its message", async () => {
  const excel = await withFormulas({ runner: { call: () => Promise.reject(new Error("out of memory")) } });
  expect(await excel.call("MEMER", 0.6)).toEqual(failure("#VALUE!", "MEMER failed: out of memory"));
});

test("a call cancelled while the models are still loading is settled", async () => {
  let finishLoading;
  const runner = { call: (_fn, _args, signal) => untilCancelled(new Promise(() => undefined), signal) };
  const excel = await withFormulas({ load: () => new Promise((resolve) => (finishLoading = resolve)) });
  const { cells, cancel } = excel.calculation.start("MEMER", [0.6]);
  await vi.waitFor(() => expect(finishLoading).toBeDefined());
  await cancel();
  await new Promise((resolve) => setTimeout(resolve));
  finishLoading(calculator(runner));
  expect(await cells).toEqual(failure("#N/A", "cancelled"));
});

test("models that fail to load say so, and the next call tries again", async () => {
  const load = vi.fn(async () => calculator(new FormulaRunner(new WorkerPool()))).mockRejectedValueOnce(new Error());
  const excel = await withFormulas({ load });
  expect(await Promise.all([excel.call("SRR", 1, 2), excel.call("SRR", 1, 2)])).toEqual([
    failure("#N/A", "could not load"),
    [[0.5]],
  ]);
});
