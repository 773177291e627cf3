import { ModelError } from "../../core/errors.ts";
import type { Compute } from "../../core/task.ts";
import { counted } from "../../core/wording.ts";
import { InputError, placeOf, problemsOf, problemText, sameLabel, shown, type Substitute } from "../../inputs/index.ts";
import type { Figure } from "../../report/index.ts";
import type { Analysis, InputsOf, Sections } from "../define.ts";
import { type Blocks, readInputs } from "../read.ts";
import { fitted, type SweepAxis } from "./section.ts";

export interface SweepPoint {
  /** One for each axis. */
  readonly values: readonly number[];
  readonly figures: readonly Figure[];
  /** Why the model gave no result here. */
  readonly refusal?: string;
}

export const axisName = ({ target, row, multiply }: SweepAxis): string =>
  `${target.name}${row ? ` (${row})` : ""}${multiply ? " multiplier" : ""}`;

const valuesText = (axes: readonly SweepAxis[], values: readonly number[]): string =>
  axes.map((axis, i) => `${axisName(axis)} ${values[i]}`).join(" and ");

/** Reads the inputs with swept values in place of the user's, through the same checks as if they had been typed. */
function readVaried(analysis: Analysis, blocks: Blocks, axes: readonly SweepAxis[], values: readonly number[]) {
  const counts = axes.map(() => ({ changed: 0, blank: 0 }));
  const substituteIn =
    (section: string): Substitute =>
    (field, current, rowName) => {
      let varied: number | undefined;
      axes.forEach(({ target, row, multiply }, i) => {
        if (target.section !== section || target.field.label !== field.label) return;
        if (row !== undefined && !(typeof rowName !== "object" && sameLabel(String(rowName), row))) return;
        const base = varied ?? current;
        if (multiply && typeof base !== "number") return void counts[i]!.blank++;
        varied = multiply ? fitted(field, Number(base) * values[i]!) : values[i];
        counts[i]!.changed++;
      });
      return varied;
    };
  const inputs: InputsOf<Sections> = readInputs(analysis, blocks, substituteIn).inputs;
  return { inputs, counts };
}

/** Tries both ends of each range before the run. Returns warnings, and throws an InputError at the sweep's own cell. */
export function checkSweep(analysis: Analysis, blocks: Blocks, axes: readonly SweepAxis[]): string[] {
  return axes.flatMap((axis) => {
    const tryEnd = (key: "from" | "to", value: number): { changed: number; blank: number } => {
      try {
        return readVaried(analysis, blocks, [axis], [value]).counts[0]!;
      } catch (error) {
        const problem = problemsOf(error)?.[0];
        if (!problem) throw error;
        throw new InputError([
          { message: `the sweep cannot go to ${value}. ${problemText(problem)}`, place: placeOf(axis, key) },
        ]);
      }
    };
    tryEnd("from", axis.values[0]!);
    const { changed, blank } = tryEnd("to", axis.values.at(-1)!);
    const { label } = axis.target.field;
    if (changed === 0 && blank > 0)
      throw new ModelError(
        `${label} is blank, so it cannot be multiplied. Fill it in, or choose "set".`,
        axis,
        "change",
      );
    if (changed === 0 && axis.row)
      throw new ModelError(
        `no row with ${label} is named ${shown(axis.row)}. Give a row's name, or leave this blank.`,
        axis,
        "row",
      );
    if (changed === 0) throw new ModelError(`these inputs do not use ${label}. Choose another to vary.`, axis, "input");
    return blank === 0
      ? []
      : `The sweep could not multiply ${counted(blank, "blank cell")} of ${label}, and left them as they were.`;
  });
}

export const sweepSize = (axes: readonly SweepAxis[]): number =>
  axes.length === 0 ? 0 : axes.reduce((size, axis) => size * axis.values.length, 1);

/** Runs the analysis at every combination of values. The seed stays the same, so differences are not noise. */
export async function runSweep(
  analysis: Analysis,
  blocks: Blocks,
  axes: readonly SweepAxis[],
  compute: Compute,
): Promise<SweepPoint[]> {
  const combinations = axes.reduce<number[][]>(
    (soFar, axis) => soFar.flatMap((values) => axis.values.map((value) => [...values, value])),
    [[]],
  );
  const points: SweepPoint[] = [];
  for (const values of combinations) {
    const stage = compute.share(1 / combinations.length);
    await stage.pause();
    try {
      const { figures } = await analysis.run(readVaried(analysis, blocks, axes, values).inputs, stage);
      points.push({ values, figures });
    } catch (error) {
      const problem = problemsOf(error)?.[0];
      if (!problem) throw error;
      points.push({ values, figures: [], refusal: `With ${valuesText(axes, values)}: ${problemText(problem)}` });
    }
    stage.done();
  }
  return points;
}
