// What holds for every analysis.
import { existsSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { ANALYSES } from "../../src/analyses/catalogue.ts";
import { prepare, runAnalysis } from "../../src/analyses/run.ts";
import { sweepTargets } from "../../src/analyses/sweep/section.ts";
import { thisThread } from "../../src/core/task.ts";
import { TASKS } from "../../src/core/tasks.ts";
import { figureName } from "../../src/report/index.ts";
import { handoffSheet, template } from "../../src/sheets/input-sheet.ts";
import { readInputSheet } from "../../src/sheets/read-input-sheet.ts";
import { resultSheet } from "../../src/sheets/result-sheet.ts";
import { exampleBlocks } from "../support/product.ts";
import { blockOf } from "../support/sheets.ts";

/** As strict as a worker: it runs only listed tasks, and all data is cloned on its way in and out. */
const likeAWorker = {
  ...thisThread,
  share: () => likeAWorker,
  async run(task, input) {
    expect(TASKS, `${task.name} must be exported from its family's index`).toContain(task);
    return structuredClone(await thisThread.run(task, structuredClone(input)));
  },
  simulate(simulation, spec) {
    expect(TASKS, `${simulation.name} must be exported from its family's index`).toContain(simulation);
    return thisThread.simulate(simulation, structuredClone(spec));
  },
};

test("tasks have distinct names", () => {
  expect(new Set(TASKS.map(({ name }) => name)).size).toBe(new Set(TASKS).size);
});

describe.each(ANALYSES)("$name", (analysis) => {
  let prepared, report;

  beforeAll(async () => {
    prepared = prepare(analysis, readInputSheet(blockOf(template(analysis))).blocks);
    report = await runAnalysis(prepared, likeAWorker);
  }, 120_000);

  test("has a short title, a page and something to sweep", () => {
    expect(analysis.title.length).toBeLessThanOrEqual(20);
    expect(existsSync(`docs/models/${analysis.page}.md`)).toBe(true);
    expect(sweepTargets(analysis).length).toBeGreaterThan(0);
  });

  test("its template holds its worked example, with nothing skipped", () => {
    expect(prepared.inputs).toEqual(prepare(analysis, exampleBlocks(analysis.name)).inputs);
    expect(
      Object.values(prepared.readings).flatMap((reading) => [...reading.ignoredColumns, ...reading.skippedRows]),
    ).toEqual([]);
  });

  test("its report has a finding, distinct figures, a chart and square tables", () => {
    expect(report.findings.length).toBeGreaterThan(0);
    expect([...report.findings, ...report.warnings].join()).not.toMatch(/NaN|undefined|Infinity|\[object/);
    expect(report.figures.length).toBeGreaterThan(0);
    expect(new Set(report.figures.map(figureName)).size).toBe(report.figures.length);
    expect(report.figures.filter(({ value }) => !Number.isFinite(value))).toEqual([]);
    expect(report.sections.some(({ kind }) => kind === "chart")).toBe(true);
    for (const section of report.sections) {
      if (section.kind === "table")
        for (const row of section.rows) expect(row.length, section.title).toBe(section.columns.length);
      else
        for (const series of section.series)
          expect(series.y.length, section.title).toBe((series.x ?? section.categories).length);
    }
  });

  test("its result sheet holds all that is needed to repeat the run", () => {
    const again = readInputSheet(blockOf(resultSheet(prepared, report, new Date(0))));
    expect(prepare(again.analysis, again.blocks).inputs).toEqual(prepared.inputs);
    for (const handoff of report.handoffs ?? []) {
      expect(readInputSheet(blockOf(handoffSheet(analysis, handoff))).analysis.name).toBe(handoff.analysis);
    }
  });
});
