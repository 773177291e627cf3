import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { compileLoops } from "../../../scripts/simd.js";
import { constantRule, schedule } from "../../../src/core/control-rules/index.ts";
import { RandomStream } from "../../../src/core/random.ts";
import { finish, thisThread } from "../../../src/core/task.ts";
import * as withSimd from "../../../src/core/viability/index.ts";
import { BATCH } from "../../../src/core/viability/layout.ts";
import { Normals } from "../../../src/core/viability/normals.ts";
import { Workspace } from "../../../src/core/viability/workspace.ts";

const { BUILT_IN_POPULATIONS, comparisonSimulation, CURVES, REPORT_CONVENTIONS, sameRuleForAll } = withSimd;

// A second copy of the model, which keeps no WebAssembly from the first.
vi.resetModules();
const plain = await import("../../../src/core/viability/index.ts");
const plainWorkspace = await import("../../../src/core/viability/workspace.ts");

/** As Safari before 16.4 does. */
function withoutSimd(work) {
  const refuse = vi.spyOn(WebAssembly, "Module").mockImplementation(function () {
    throw new WebAssembly.CompileError("invalid opcode 253");
  });
  try {
    return work();
  } finally {
    refuse.mockRestore();
  }
}

test("binary.ts is what its source compiles to: if not, run `npm run simd`", { timeout: 120_000 }, async () => {
  const committed = readFileSync(new URL("../../../src/core/viability/simd/binary.ts", import.meta.url), "utf8");
  expect(await compileLoops()).toBe(committed);
});

test("SIMD is used where there is any, and JavaScript where it is refused or WebAssembly is missing", () => {
  expect(new Workspace(64).simd).toBeDefined();
  expect(withoutSimd(() => new plainWorkspace.Workspace(64)).simd).toBeUndefined();
  vi.stubGlobal("WebAssembly", undefined);
  const { simd } = new plainWorkspace.Workspace(64);
  vi.unstubAllGlobals();
  expect(simd).toBeUndefined();
});

test("a batch's normal draws are those of each iteration's stream, tails included", () => {
  const [years, count, first] = [1000, BATCH - 1, 77];
  const workspace = new Workspace(8 * BATCH * (years + 10));
  const draws = workspace.numbers(years * BATCH);
  const stream = new RandomStream(3, "batch");
  new Normals(workspace).fill(draws, stream, first, count);
  const expected = draws.slice();
  for (let i = 0; i < count; i++) {
    stream.start(first + i);
    for (let year = 0; year < years; year++) expected[year * BATCH + i] = stream.normal();
  }
  expect(draws.findIndex((draw, i) => draw !== expected[i])).toBe(-1);
  expect(draws.some((draw) => Math.abs(draw) > 3.7)).toBe(true);
});

const between = (min, max) => fc.double({ min, max, noNaN: true });
const among = fc.constantFrom;
const production = {
  productivity: among(0.3, 1, 2.2, 7, 900),
  capacity: among(40, 700, 5636.5, 2e6),
  variance: among(0, 0.5, 1.5, 25),
};
const population = fc.record({
  ...production,
  form: among(...CURVES),
  criticalThreshold: among(0.5, 1, 1.1, 30, 250, 1882),
  autocorrelation: among(0, 0.5, -0.3),
  ageShares: among([0, 0, 1], [0, 0, 0.05, 0.95], [0, 0, 0, 0.2, 0, 0.8], [0, 0, 0.1, 0.1, 0.2, 0.3, 0.2, 0.1]),
  hatchery: among(
    { kind: "none" },
    { kind: "strays", spawners: 59, variance: 0 },
    { kind: "strays", spawners: 59, variance: 0.4 },
    { kind: "pHOS", share: 0.4, logitSd: 10 },
  ),
  trend: among(0, -0.5, 0.02),
  generation: among(undefined, 1, 7),
  draws: fc.option(fc.array(fc.record(production), { minLength: 1, maxLength: 3 }), { nil: undefined, freq: 2 }),
});
const conventions = fc.record({
  iterations: among(1, 2, 3, 37, 203),
  implementationError: among(0, 0.3, 3),
  forecastError: between(0, 1),
  correlation: among(0, 0.6),
  quasiExtinction: among(1, 50),
  depensation: fc.boolean(),
  recruitCap: among(3, 1e6),
});
const STEPS = schedule("Steps", [
  { from: 0, rate: 0.05 },
  { from: 600, rate: 0.6 },
]);

const bytesOf = ({ numbers, counts }) => Buffer.concat([Buffer.from(numbers.buffer), Buffer.from(counts.buffer)]);

test("SIMD and JavaScript give the same bits, whatever ran in the workspace before", () => {
  const populations = fc.array(population, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(populations, conventions, (unnamed, changes) => {
      const named = unnamed.map((each, i) => ({ ...each, name: `P${i}` }));
      const spec = {
        populations: named,
        strategies: [sameRuleForAll(constantRule(0.3), named), sameRuleForAll(STEPS, named, "sum")],
        conventions: { ...REPORT_CONVENTIONS, ...changes },
        years: 30,
        shortYears: 10,
      };
      const chunk = { spec, first: 0, count: changes.iterations };
      const fast = finish(comparisonSimulation.steps(chunk));
      const slow = withoutSimd(() => finish(plain.comparisonSimulation.steps(chunk)));
      expect(bytesOf(fast).equals(bytesOf(slow))).toBe(true);
      expect(fast.numbers.every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 150 },
  );
});

const comparisonOf = (populations, years = 40) => ({
  populations,
  strategies: [sameRuleForAll(constantRule(0.2), populations)],
  conventions: REPORT_CONVENTIONS,
  years,
  shortYears: 20,
});

test("runs that take turns on one thread do not share a workspace", () => {
  const start = (population) => comparisonSimulation.steps({ spec: comparisonOf([population]), first: 0, count: 400 });
  const [rogue, bogus] = BUILT_IN_POPULATIONS;
  const expected = bytesOf(finish(start(rogue)));
  const paused = start(rogue);
  paused.next();
  finish(start(bogus));
  expect(bytesOf(finish(paused)).equals(expected)).toBe(true);
});

test("a run too large for memory is refused before it starts", async () => {
  const many = Array.from({ length: 300 }, (_, i) => ({ ...BUILT_IN_POPULATIONS[0], name: `P${i}` }));
  await expect(withSimd.compareStrategies(comparisonOf(many, 1000), thisThread)).rejects.toThrow(
    /300 populations over 1,000 years would take 1,4\d\d MB/,
  );
});
