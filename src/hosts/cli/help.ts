import { ANALYSES, findAnalysis } from "../../analyses/catalogue.ts";
import type { Analysis } from "../../analyses/define.ts";
import { allSections } from "../../analyses/run.ts";
import { findFunction, FUNCTIONS } from "../../functions/catalogue.ts";
import { type SheetFunction, signature } from "../../functions/define.ts";
import { shown } from "../../inputs/index.ts";
import { describeField } from "../../sheets/input-sheet.ts";
import type { CommandLine } from "./options.ts";
import { sectionName } from "./run-inputs.ts";
import { type Terminal, UsageError } from "./terminal.ts";

const USAGE = `Salmon Sheets: Pacific salmon fishery models, without Excel.

  salmon-sheets call NAME ARG...                     work out one formula; prints tab-separated rows
  salmon-sheets template ANALYSIS -o in.xlsx         write an input workbook, with its worked example
  salmon-sheets run ANALYSIS [FILE...] -o out.xlsx   run it (on the worked example when no input is given)
  salmon-sheets list [formulas]                      list the analyses, or the formulas
  salmon-sheets help [NAME]                          this text, or the inputs of a formula or an analysis

An ARG is a number or text as typed in a cell (13%, Rogue), "" for one left out, JSON rows ('[[1,2],[3,4]]'),
an array constant ('{"seed",2}'), or the cells of a file (@data.csv, '@book.xlsx!Data!A1:C9').

  -o, --output FILE          the .xlsx workbook to write
  -f, --force                replace it if it exists
  -i, --input SECTION=FROM   take a section from a file, 'file!range', or a table or range of the input workbook
      --sheet NAME           the sheet to run, when a workbook has several
      --all-problems         list every problem with the input, not just the first
      --workers N            threads to use (one for each core, up to 8); the numbers are the same
      --delimiter NAME       for text files: comma, semicolon, tab or pipe
      --decimal NAME         for text files: point or comma
      --encoding NAME        for text files: utf-8, windows-1252, macintosh, ...
  -v, --version

Try:  salmon-sheets call RISK20 Rogue 13%
      salmon-sheets run viability -o out.xlsx`;

const formulaHelp = (formula: SheetFunction): string[] => [
  signature(formula),
  `${formula.description} ${formula.returns}`,
  ...formula.parameters.flatMap(({ name, help, shape }) => [
    `\n${name}: ${help}`,
    ...(shape.layout === "free" && shape.fields.length < 2 ? [] : shape.fields).map(
      (field) => `  ${field.label}: ${describeField(field)}`,
    ),
  ]),
];

const analysisHelp = (analysis: Analysis): string[] => [
  `${analysis.name}: ${analysis.summary}`,
  ...(analysis.importers ?? []).map(({ title, extensions }) => `It also reads ${title} (${extensions.join(", ")}).`),
  "Its sections, as --input names them. A plain table is read as the first.",
  ...Object.values(allSections(analysis)).flatMap(({ title, help, shape }) => [
    `\n${sectionName(title)}${shape.required ? " (required)" : ""}: ${help}`,
    ...[...shape.fields, ...(shape.across ? [shape.across] : [])].map(
      (field) => `  ${field.label}: ${describeField(field)}`,
    ),
  ]),
];

export function help({ words: [command, name] }: CommandLine, terminal: Terminal): void {
  if (name === undefined || command === "list") return terminal.out(USAGE);
  const [formula, analysis] = [findFunction(name), command === "call" ? undefined : findAnalysis(name)];
  const lines = analysis ? analysisHelp(analysis) : formula ? formulaHelp(formula) : [USAGE];
  terminal.out(lines.join("\n"));
}

export function list({ words: [, kind = "analyses", ...extra] }: CommandLine, terminal: Terminal): void {
  const formulas = kind === "formulas" || kind === "functions";
  if ((!formulas && kind !== "analyses") || extra.length > 0) {
    throw new UsageError(`list shows "analyses" or "formulas", not ${shown([kind, ...extra].join(" "))}.`);
  }
  const rows = formulas
    ? FUNCTIONS.map(({ name, description }) => ({ name, about: description }))
    : ANALYSES.map(({ name, summary }) => ({ name, about: summary }));
  const width = Math.max(...rows.map(({ name }) => name.length));
  for (const { name, about } of rows) terminal.out(`${name.padEnd(width)}  ${about}`);
}
