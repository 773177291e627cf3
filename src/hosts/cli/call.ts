import { type Argument, callFunction, type Spill } from "../../functions/call.ts";
import { isErrorCell } from "../../inputs/index.ts";
import { typedCell } from "../files/typed-cell.ts";
import { typedArray } from "./arrays.ts";
import { compute } from "./compute.ts";
import { InputFiles } from "./input-files.ts";
import { formulaNamed } from "./names.ts";
import type { CommandLine } from "./options.ts";
import { oneLine, type Terminal } from "./terminal.ts";

async function toArgument(text: string, files: InputFiles): Promise<Argument> {
  if (text === "") return undefined;
  if (text.startsWith("@")) return files.block(text.slice(1));
  // As in a cell, an apostrophe makes the rest text. As in a formula, so do double quotes.
  const literal = text.startsWith("'") ? text.slice(1) : /^"(.*)"$/.exec(text)?.[1];
  return { cells: literal === undefined ? (typedArray(text) ?? [[typedCell(text)]]) : [[literal]] };
}

function printed(cell: Spill[number][number]): string {
  if (isErrorCell(cell)) return cell.error;
  return typeof cell === "boolean" ? String(cell).toUpperCase() : oneLine(String(cell));
}

export async function call(
  { words: [, name, ...texts], reading, workers }: CommandLine,
  terminal: Terminal,
): Promise<void> {
  const formula = formulaNamed(name);
  const files = new InputFiles(reading);
  const args: Argument[] = [];
  for (const text of texts) args.push(await toArgument(text, files));
  const rows = await compute((pool) => callFunction(formula, args, pool), terminal, workers);
  for (const note of files.notes) terminal.error(oneLine(`Warning: ${note}`));
  for (const row of rows) terminal.out(row.map(printed).join("\t"));
}
