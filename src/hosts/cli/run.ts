// The two commands that write a workbook.
import { prepare, runAnalysis } from "../../analyses/run.ts";
import { handoffSheet, template as templateSheet } from "../../sheets/input-sheet.ts";
import { freeSheetName } from "../../sheets/names.ts";
import type { SheetPlan } from "../../sheets/plan.ts";
import { resultSheet } from "../../sheets/result-sheet.ts";
import { compute } from "./compute.ts";
import { checkedOutput, writeWhole } from "./disk.ts";
import { InputFiles, splitPath } from "./input-files.ts";
import { analysisNamed } from "./names.ts";
import type { CommandLine } from "./options.ts";
import { gatherInputs, sectionSources } from "./run-inputs.ts";
import { oneLine, type Terminal, UsageError } from "./terminal.ts";

/** Returns the line that says what was written. */
async function save(path: string, plans: readonly SheetPlan[], force: boolean): Promise<string> {
  const names: string[] = [];
  for (const { name } of plans) names.push(freeSheetName(name, names));
  const { writeXlsx } = await import("../files/write-xlsx.ts");
  await writeWhole(path, await writeXlsx(plans.map((plan, i) => ({ ...plan, name: names[i]! }))), force);
  return oneLine(`Wrote ${path}: ${names.join("; ")}`);
}

export async function template(
  { words: [, name, extra], output, given }: CommandLine,
  terminal: Terminal,
): Promise<void> {
  const analysis = analysisNamed(name);
  if (extra !== undefined)
    throw new UsageError(`template takes one analysis. To name the workbook, write -o ${extra}.`);
  const force = given.includes("force");
  terminal.out(await save(checkedOutput(output, force), [templateSheet(analysis)], force));
}

export async function run(line: CommandLine, terminal: Terminal): Promise<void> {
  const [, name, ...paths] = line.words;
  const analysis = analysisNamed(name);
  const sections = sectionSources(analysis, line.inputs);
  const inputs = [...paths, ...[...sections.values()].map((source) => splitPath(source).path)];
  const force = line.given.includes("force");
  const output = checkedOutput(line.output, force, inputs);

  const files = new InputFiles(line.reading);
  const checked = prepare(analysis, await gatherInputs(analysis, { paths, sections, sheet: line.sheet }, files));
  const prepared = { ...checked, warnings: [...checked.warnings, ...files.notes] };
  const report = await compute((pool) => runAnalysis(prepared, pool), terminal, line.workers);
  const handoffs = (report.handoffs ?? []).map((handoff) => handoffSheet(analysis, handoff));
  const written = await save(output, [resultSheet(prepared, report, new Date()), ...handoffs], force);

  if (inputs.length === 0)
    terminal.out(oneLine(`No input was given, so this is the worked example: ${analysis.example.source}`));
  for (const finding of report.findings) terminal.out(oneLine(finding));
  for (const warning of report.warnings) terminal.out(oneLine(`Warning: ${warning}`));
  terminal.out(written);
}
