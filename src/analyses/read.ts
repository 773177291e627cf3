import { type Block, Problems, type Reading, Source, type Substitute } from "../inputs/index.ts";
import type { Analysis, InputsOf, Sections } from "./define.ts";

/** An analysis's cells, by section key. A section that was left out is undefined. */
export type Blocks = Readonly<Record<string, Block | undefined>>;

export interface ReadInputs {
  readonly inputs: InputsOf<Sections>;
  /** By section key. */
  readonly readings: Readonly<Record<string, Reading>>;
}

/** Reads and checks every section. Throws an InputError with the problems of them all. */
export function readInputs(
  analysis: Analysis,
  blocks: Blocks,
  substituteIn?: (section: string) => Substitute,
): ReadInputs {
  const problems = new Problems();
  const inputs: Record<string, unknown> = {};
  const readings: Record<string, Reading> = {};
  for (const [key, { title, shape }] of Object.entries(analysis.sections)) {
    const source = new Source(title, blocks[key] ?? { cells: [] }, { substitute: substituteIn?.(key) });
    inputs[key] = problems.attempt(() => shape.read(source));
    readings[key] = source.reading;
  }
  problems.throwIfAny();
  problems.attempt(() => analysis.check?.(inputs, problems));
  problems.throwIfAny();
  return { inputs, readings };
}
