import { type Figure, figureName } from "../../report/index.ts";

export interface FigureChange {
  readonly name: string;
  readonly format: string;
  /** Undefined where only the other run has this figure. */
  readonly before?: Figure;
  readonly after?: Figure;
}

/** A spreadsheet keeps 15 digits, and engines differ in the last digit of a logarithm. */
const SAME = 1e-12;

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b));

/** The figures that differ between two runs, most important first. None means that the run was repeated exactly. */
export function figureChanges(earlier: readonly Figure[], later: readonly Figure[]): FigureChange[] {
  const byName = (figures: readonly Figure[]) => new Map(figures.map((figure) => [figureName(figure), figure]));
  const [earlierByName, laterByName] = [byName(earlier), byName(later)];
  return [...new Set([...laterByName.keys(), ...earlierByName.keys()])].flatMap((name) => {
    const [before, after] = [earlierByName.get(name), laterByName.get(name)];
    return before && after && isSame(before.value, after.value)
      ? []
      : { name, format: (after ?? before)!.format, before, after };
  });
}

export const changeIn = ({ before, after }: FigureChange): number | undefined =>
  before && after && after.value - before.value;

/** As if the two runs were independent. With the same seed they are not, and the true error is smaller. */
export function errorOfChange({ before, after }: FigureChange): number | undefined {
  return before?.error === undefined || after?.error === undefined ? undefined : Math.hypot(before.error, after.error);
}
