import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FormulaError } from "../../../src/functions/call.ts";
import { Calls } from "../../../src/hosts/playground/calls.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A sheet whose cells each call one formula with the number that `cells` gives. */
function sheetOf(cells) {
  const started = [];
  const shown = {};
  const runner = {
    call: (_, args, signal) => new Promise((resolve, reject) => started.push({ resolve, reject, signal })),
  };
  const calls = new Calls(runner, recalculate);
  function recalculate() {
    calls.passBegan();
    for (const [cell, value] of Object.entries(cells()))
      shown[cell] = calls.ask(cell, { name: "F" }, [{ cells: [[value]] }]);
    calls.passEnded(true);
  }
  recalculate();
  return { calls, started, shown };
}

test("different calls start together, equal ones once, and each shows as it finishes", async () => {
  const { calls, started, shown } = sheetOf(() => ({ a: 1, b: 2, c: 1 }));
  const settled = vi.fn();
  void calls.settled().then(settled);
  expect(started).toHaveLength(2);
  started[0].resolve([[10]]);
  await vi.runAllTimersAsync();
  expect(shown).toEqual({ a: [[10]], b: undefined, c: [[10]] });
  expect(settled).not.toHaveBeenCalled();
  started[1].resolve([[20]]);
  await vi.runAllTimersAsync();
  expect(shown.b).toEqual([[20]]);
  expect(settled).toHaveBeenCalled();
});

test("a call stops when its formula is removed", async () => {
  let cells = { a: 1, b: 2 };
  const { calls, started } = sheetOf(() => cells);
  cells = { b: 2 };
  calls.edited();
  await vi.runAllTimersAsync();
  expect(started.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

test("an error's message follows its formula to another cell", async () => {
  let cells = { a: 1 };
  const { calls, started } = sheetOf(() => cells);
  started[0].reject(new FormulaError("#N/A", "No answer."));
  await vi.runAllTimersAsync();
  cells = { b: 1 };
  calls.edited();
  await vi.runAllTimersAsync();
  expect([calls.failureIn("a"), calls.failureIn("b").error.message]).toEqual([undefined, "No answer."]);
});

test("arguments that never stand still end in a message, not a loop", async () => {
  let random = 0;
  const { started, shown } = sheetOf(() => ({ a: random++ }));
  for (const call of started) {
    call.resolve([[0]]);
    await vi.runAllTimersAsync();
  }
  expect(shown.a.message).toMatch(/RAND\(\)/);
});
