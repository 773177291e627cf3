// The one path from a formula's arguments to its cells, on every host.
import { NoAnswerError } from "../core/errors.ts";
import type { Compute } from "../core/task.ts";
import {
  type Block,
  type ErrorCell,
  InputError,
  isBlank,
  matrix,
  Problems,
  problemsOf,
  Source,
  type Value,
  widthOf,
} from "../inputs/index.ts";
import { broadcast } from "./broadcast.ts";
import { type Answer, type Parameter, type SheetFunction, signature } from "./define.ts";

/** What a cell shows in place of a result. These two are the only errors whose message Excel displays. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";

  constructor(
    readonly code: "#VALUE!" | "#N/A",
    message: string,
  ) {
    super(message);
  }
}

/** Never empty or ragged, and every number is finite: Excel would show anything else as 0. */
export type Spill = (Value | ErrorCell)[][];

/** Undefined for an argument that was left out. */
export type Argument = Block | undefined;

/** Marks the blank cells of a range given for a required value: their results are blank too. */
const SKIPPED = Symbol("blank");

/** An argument's values as rows: one by one, unless the formula is to be worked out for each of its cells. */
function readArgument(parameter: Parameter<unknown>, argument: Argument): unknown[][] {
  const source = new Source(parameter.name, argument ?? { cells: [] });
  const empty = source.cells.every((row) => row.every(isBlank));
  if (!argument && !parameter.optional) source.refuse(`${parameter.name} is missing. ${parameter.help}`);
  if (empty && parameter.undefinedIfOmitted) return [[undefined]];
  const { each } = parameter;
  if (!each || empty || source.cells.length * widthOf(source.cells) === 1) return [[parameter.shape.read(source)]];
  return matrix(each.fallback ? each : each.default(SKIPPED)).read(source);
}

function toSpill(fn: SheetFunction, answer: Answer): Spill {
  const rows = typeof answer === "object" ? answer : [[answer]];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) throw new FormulaError("#N/A", `${fn.name} has nothing to show for these arguments.`);
  return rows.map((row) =>
    Array.from({ length: width }, (_, column) => {
      const cell = row[column] ?? "";
      if (typeof cell === "number" && !Number.isFinite(cell)) {
        throw new FormulaError(
          "#N/A",
          `${fn.name} has no finite answer for these arguments. Look for zeros or extreme values.`,
        );
      }
      return cell === 0 ? 0 : cell; // not -0
    }),
  );
}

async function evaluate(fn: SheetFunction, given: readonly Argument[], compute: Compute): Promise<Spill> {
  if (given.slice(fn.parameters.length).some(Boolean))
    throw new FormulaError("#VALUE!", `Too many arguments. Use ${signature(fn)}.`);
  const problems = new Problems();
  const args = fn.parameters.map((parameter, i) => problems.attempt(() => readArgument(parameter, given[i])) ?? []);
  problems.throwIfAny();

  const calls = broadcast(
    fn.parameters.map(({ name }) => name),
    args,
  );
  if (calls.length * calls[0]!.length === 1) return toSpill(fn, await fn.run(calls[0]![0]!, compute));

  const cellFor = async (values: readonly unknown[]): Promise<Spill[number][number]> => {
    if (values.includes(SKIPPED)) return "";
    try {
      const spill = toSpill(fn, await fn.run(values, compute));
      if (spill.length === 1 && spill[0]!.length === 1) return spill[0]![0]!;
    } catch (error) {
      if (error instanceof NoAnswerError) return { error: "#N/A" };
      throw error;
    }
    throw new FormulaError(
      "#VALUE!",
      `${fn.name} cannot spill a table for each cell of a range. Give one range at a time.`,
    );
  };
  return Promise.all(calls.map((row) => Promise.all(row.map(cellFor))));
}

/** Checks the arguments and works the formula out. Bad input rejects with a FormulaError. */
export async function callFunction(fn: SheetFunction, args: readonly Argument[], compute: Compute): Promise<Spill> {
  try {
    return await evaluate(fn, args, compute);
  } catch (error) {
    const problems = problemsOf(error);
    if (!problems) throw error;
    throw new FormulaError(error instanceof NoAnswerError ? "#N/A" : "#VALUE!", new InputError(problems).message);
  }
}
