// The one path from an analysis's cells to its report, on every host.
import type { Compute } from "../core/task.ts";
import { counted, listed } from "../core/wording.ts";
import { type Grid, isBlank, Problems, type Reading, Source } from "../inputs/index.ts";
import type { Report } from "../report/index.ts";
import type { Analysis, SectionCells, Sections } from "./define.ts";
import { type Blocks, readInputs, type ReadInputs } from "./read.ts";
import { withSweep } from "./sweep/report.ts";
import { checkSweep, runSweep, sweepSize } from "./sweep/run.ts";
import { SWEEP_KEY, type SweepAxis, sweepSection } from "./sweep/section.ts";

/** Inputs that passed every check. */
export interface Prepared extends ReadInputs {
  readonly analysis: Analysis;
  readonly blocks: Blocks;
  readonly sweep: readonly SweepAxis[];
  /** What the user should know about how the inputs were read. */
  readonly warnings: readonly string[];
}

/** An analysis's own sections, then the Sensitivity section that they all have. */
export const allSections = (analysis: Analysis): Sections => ({
  ...analysis.sections,
  [SWEEP_KEY]: sweepSection(analysis),
});

export const blocksOf = (cells: SectionCells): Blocks =>
  Object.fromEntries(Object.entries(cells).map(([key, grid]) => [key, grid && { cells: grid }]));

function leftOut(title: string, { ignoredColumns, skippedRows, notes }: Reading): string[] {
  const columns = ignoredColumns.map(({ heading }) => `"${heading}"`);
  const rows = skippedRows.map(({ place, reason }) => `${place.text} (${reason})`);
  return [
    ...(columns.length > 0
      ? [`${title}: ${counted(columns.length, "column was", "columns were")} not used: ${listed(columns)}.`]
      : []),
    ...(rows.length > 0
      ? [`${title}: ${counted(rows.length, "row was", "rows were")} skipped: ${listed(rows, "and", 6)}.`]
      : []),
    ...notes,
  ];
}

const numbersIn = (grid: Grid): string => grid.flatMap((row) => row.filter((cell) => typeof cell === "number")).join();

/** Made-up figures must not pass for real ones because a section was left as it came. */
function exampleLeftIn(analysis: Analysis, blocks: Blocks): string[] {
  if (!analysis.example.illustrative) return [];
  const titles = Object.entries(analysis.sections).flatMap(([key, { title, shape }]) => {
    const [example, given] = [analysis.example.cells[key], blocks[key]?.cells];
    if (!example || !given || shape.layout === "settings" || numbersIn(example) === "") return [];
    const sameLength = given.filter((row) => !row.every(isBlank)).length <= example.length;
    return sameLength && numbersIn(example) === numbersIn(given) ? title : [];
  });
  if (titles.length === 0) return [];
  return [
    `The worked example is still in ${listed(titles)}. It is illustrative, not agency data. ${analysis.example.source}`,
  ];
}

/** Reads and checks the inputs without running anything. Throws an InputError that lists the problems by cell. */
export function prepare(analysis: Analysis, blocks: Blocks): Prepared {
  const problems = new Problems();
  const read = problems.attempt(() => readInputs(analysis, blocks));
  const { title, shape } = sweepSection(analysis);
  const sweepSource = new Source(title, blocks[SWEEP_KEY] ?? { cells: [] });
  const sweep = problems.attempt(() => shape.read(sweepSource)) ?? [];
  problems.throwIfAny();
  const sweepWarnings = problems.attempt(() => checkSweep(analysis, blocks, sweep)) ?? [];
  problems.throwIfAny();

  const readings: ReadInputs["readings"] = { ...read!.readings, [SWEEP_KEY]: sweepSource.reading };
  const skipped = Object.entries(allSections(analysis)).flatMap(([key, section]) =>
    leftOut(section.title, readings[key]!),
  );
  const warnings = [...exampleLeftIn(analysis, blocks), ...skipped, ...sweepWarnings];
  return { analysis, blocks, inputs: read!.inputs, readings, sweep, warnings };
}

/** A fault in the inputs that only the model can find rejects with an error that `problemsOf` explains. */
export async function runAnalysis(
  { analysis, blocks, inputs, sweep, warnings }: Prepared,
  compute: Compute,
): Promise<Report> {
  const share = 1 / (1 + sweepSize(sweep));
  const result = await analysis.run(inputs, compute.share(share));
  const report = { ...result, warnings: [...result.warnings, ...warnings] };
  if (sweep.length === 0) return report;
  return withSweep(report, sweep, await runSweep(analysis, blocks, sweep, compute.share(1 - share)));
}

/** How each section is understood, by its key: also when the inputs have problems, since a misreading may be the cause. */
export function readingsOf(analysis: Analysis, blocks: Blocks): Record<string, Reading> {
  const readings = Object.entries(allSections(analysis)).map(([key, { title, shape }]) => {
    const source = new Source(title, blocks[key] ?? { cells: [] });
    new Problems().attempt(() => shape.read(source));
    return [key, source.reading] as const;
  });
  return Object.fromEntries(readings);
}
