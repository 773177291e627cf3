// Runs formulas and analyses through the same code as a cell and the Run button.
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { prepare, runAnalysis } from "../../src/analyses/run.ts";
import { thisThread } from "../../src/core/task.ts";
import { callFunction } from "../../src/functions/call.ts";
import { findFunction } from "../../src/functions/catalogue.ts";
import { problemsOf, problemText } from "../../src/inputs/index.ts";

const block = (arg, zeroMayBeBlank) =>
  arg === undefined || arg === null ? undefined : { cells: Array.isArray(arg) ? arg : [[arg]], zeroMayBeBlank };

/** A formula's rows. An argument is a value, an array of rows, or null when left out. */
export const spill = (name, ...args) =>
  callFunction(
    findFunction(name),
    args.map((arg) => block(arg, false)),
    thisThread,
  );

/** The same, as Excel calls it: a 0 may stand for a blank cell. */
export const spillInExcel = (name, ...args) =>
  callFunction(
    findFunction(name),
    args.map((arg) => block(arg, true)),
    thisThread,
  );

/** A formula's first cell. */
export const call = async (name, ...args) => (await spill(name, ...args))[0][0];

/** A formula's label and value rows, as an object. */
export const labelled = async (name, ...args) => Object.fromEntries(await spill(name, ...args));

export const column = (values) => values.map((value) => [value]);

/** The worked example with some sections replaced. Each section starts at A1 of a sheet named by its key. */
export function exampleBlocks(name, changes = {}) {
  const cells = { ...findAnalysis(name).example.cells, ...changes };
  return Object.fromEntries(
    Object.entries(cells).map(([key, grid]) => [
      key,
      grid && { cells: grid, origin: { sheet: key, row: 0, column: 0 } },
    ]),
  );
}

export const run = async (name, changes = {}, compute = thisThread) =>
  runAnalysis(prepare(findAnalysis(name), exampleBlocks(name, changes)), compute);

/** What a run is refused for, a line each, such as `populations!C2: productivity is ...`. Empty if it runs. */
export async function refusals(name, changes = {}) {
  try {
    await run(name, changes);
    return [];
  } catch (error) {
    if (!problemsOf(error)) throw error;
    return problemsOf(error).map(problemText);
  }
}

/** A copy of a grid with one cell changed. Row and column count from 0. */
export const withCell = (grid, row, column, value) =>
  grid.map((cells, r) => (r === row ? Object.assign([...cells], { [column]: value }) : cells));

/** A report's table, by the start of its title, as objects keyed by heading. */
export function tableOf(report, title) {
  const found = report.sections.find((section) => section.kind === "table" && section.title.startsWith(title));
  if (!found)
    throw new Error(`No table "${title}" among: ${report.sections.map((section) => section.title).join("; ")}`);
  const plain = (cell) => (typeof cell === "object" && cell !== null ? cell.value : cell);
  return found.rows.map((row) => Object.fromEntries(found.columns.map(({ heading }, i) => [heading, plain(row[i])])));
}
