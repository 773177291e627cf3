// Two result sheets side by side: which inputs changed, and what that did.
import { counted, exactPercent, listed } from "../../core/wording.ts";
import { type Block, type ReadValue, refusal, shown } from "../../inputs/index.ts";
import {
  type Chart,
  columnChart,
  type Figure,
  formatNumber,
  type Report,
  type Table,
  table,
  type TableCell,
} from "../../report/index.ts";
import { readKeyResults } from "../key-results.ts";
import type { SheetPlan } from "../plan.ts";
import { type InputSheet, readInputSheet } from "../read-input-sheet.ts";
import { reportSheet } from "../report-sheet.ts";
import { changeIn, errorOfChange, type FigureChange, figureChanges } from "./figures.ts";
import { type InputChange, inputChanges, plainValue } from "./inputs.ts";

export { figureChanges };

const MOST_ROWS = 1000;
const MOST_COLUMNS_CHARTED = 12;

interface Run extends InputSheet {
  readonly name: string;
  readonly figures: readonly Figure[];
}

function readRun(sheet: Block): Run {
  const name = sheet.origin?.sheet ?? "The sheet";
  const [inputs, figures] = [readInputSheet(sheet), readKeyResults(sheet)];
  if (!inputs || !figures)
    throw refusal(`"${name}" is not a result sheet, or has lost the record at its foot. Choose another.`);
  return { ...inputs, figures, name };
}

function inputText(read: ReadValue | undefined): string {
  const value = plainValue(read);
  return typeof value === "number" && read?.field.isRate ? exactPercent(value) : shown(value);
}

function inputFinding(changes: readonly InputChange[]): string {
  if (changes.length === 0) return "The inputs are the same.";
  const described = changes
    .slice(0, 4)
    .map(({ name, before, after }) => `${name} from ${inputText(before)} to ${inputText(after)}`);
  return `${counted(changes.length, "input")} changed${changes.length > described.length ? ", among them" : ":"} ${listed(described)}.`;
}

function figureFinding(changes: readonly FigureChange[], total: number): string {
  if (changes.length === 0) return `All ${counted(total, "key result")} are identical.`;
  const paired = changes.filter((change) => changeIn(change) !== undefined);
  const measure = paired[0]?.after!.measure;
  const [largest] = paired
    .filter(({ after }) => after!.measure === measure)
    .sort((a, b) => Math.abs(changeIn(b)!) - Math.abs(changeIn(a)!));
  const alone =
    changes.length > paired.length
      ? ` Only one of the runs has ${counted(changes.length - paired.length, "other")}.`
      : "";
  if (!largest) return `The key results that both runs have are identical.${alone}`;
  const [from, to] = [largest.before!, largest.after!].map(({ value }) => formatNumber(value, largest.format));
  const whose = largest.after!.of ? ` is for ${largest.after!.of},` : " is";
  return `${counted(paired.length, "key result")} moved. The largest change in ${measure}${whose} from ${from} to ${to}.${alone}`;
}

const firstRows = (count: number): string =>
  count > MOST_ROWS ? ` The first ${MOST_ROWS} of ${count} are shown.` : "";

function inputTable(changes: readonly InputChange[], before: Run, after: Run): Table {
  const cell = (read: ReadValue | undefined): TableCell => ({
    value: plainValue(read) ?? null,
    format: typeof read?.value === "number" ? read.field.format : undefined,
  });
  return table({
    title: "Inputs that changed",
    note: `A blank was not given in that run.${firstRows(changes.length)}`,
    columns: ["Input", "Section", before.name, after.name, "Cell"].map((heading) => ({ heading })),
    rows: changes
      .slice(0, MOST_ROWS)
      .map((change) => [
        change.name,
        change.section,
        cell(change.before),
        cell(change.after),
        (change.after ?? change.before)?.place?.text,
      ]),
  });
}

function figureTable(changes: readonly FigureChange[], before: Run, after: Run): Table {
  const simulated = changes.some((change) => errorOfChange(change) !== undefined);
  const noise = simulated
    ? " The Monte Carlo error is that of two independent runs; with the same seed it is smaller. A change in bold is more than twice it."
    : "";
  return table({
    title: "Key results that changed",
    note: `A blank is a result that run does not have.${noise}${firstRows(changes.length)}`,
    columns: ["Result", before.name, after.name, "Change", ...(simulated ? ["± error"] : [])].map((heading) => ({
      heading,
    })),
    rows: changes.slice(0, MOST_ROWS).map((change) => {
      const [by, error] = [changeIn(change), errorOfChange(change)];
      const cell = (value: number | undefined) => ({ value: value ?? null, format: change.format });
      const clear = by !== undefined && error !== undefined && Math.abs(by) > 2 * error;
      return [
        change.name,
        cell(change.before?.value),
        cell(change.after?.value),
        { ...cell(by), tone: clear ? "strong" : undefined },
        ...(simulated ? [cell(error)] : []),
      ];
    }),
  });
}

function chartOf(changes: readonly FigureChange[], before: Run, after: Run): Chart[] {
  const paired = changes.filter((change) => changeIn(change) !== undefined);
  const lead = paired[0]?.after;
  if (!lead) return [];
  const charted = paired.filter((change) => change.after!.measure === lead.measure).slice(0, MOST_COLUMNS_CHARTED);
  return [
    columnChart({
      title: `Before and after: ${lead.measure}`,
      x: { title: "Result" },
      y: { title: lead.measure, format: lead.format },
      categories: charted.map((change) => change.after!.of ?? lead.measure),
      series: [
        { name: before.name, y: charted.map((change) => change.before!.value) },
        { name: after.name, y: charted.map((change) => change.after!.value) },
      ],
    }),
  ];
}

/** Compares two result sheets from what they hold, without running either. Throws an InputError for sheets that cannot be compared. */
export function compareRuns(earlier: Block, later: Block): { readonly report: Report; readonly plan: SheetPlan } {
  const [before, after] = [readRun(earlier), readRun(later)];
  const { analysis } = after;
  if (before.analysis !== analysis) {
    throw refusal(
      `"${before.name}" is a run of ${before.analysis.title} and "${after.name}" of ${analysis.title}. Choose two runs of one analysis.`,
    );
  }
  const inputs = inputChanges(analysis, before.blocks, after.blocks);
  const figures = figureChanges(before.figures, after.figures);
  const unexplained = inputs.length === 0 && figures.length > 0;
  const report: Report = {
    findings: [
      `From "${before.name}" to "${after.name}". ${inputFinding(inputs)}`,
      figureFinding(figures, after.figures.length),
    ],
    warnings: unexplained
      ? [
          "No input explains the difference. Check whether rows were reordered, a sheet was edited after its run, or two releases were used.",
        ]
      : [],
    figures: [],
    sections: [
      ...(inputs.length > 0 ? [inputTable(inputs, before, after)] : []),
      ...chartOf(figures, before, after),
      ...(figures.length > 0 ? [figureTable(figures, before, after)] : []),
    ],
  };
  return {
    report,
    plan: reportSheet(`${analysis.title}: two runs compared`, `${analysis.title} compared`, report, (sheet) =>
      sheet.endOfPrint(),
    ),
  };
}
