import type { Area } from "../../inputs/index.ts";

/** Excel's own messages name no fix. */
const ADVICE: Readonly<Record<string, string>> = {
  AccessDenied:
    "Excel does not allow changes here. Unprotect the sheet or the workbook on the Review tab, or save a copy that you can edit.",
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc, then try again.",
  InvalidSelection: "Select one block of cells, then try again.",
};

/** The code of an error from Excel, such as "ItemNotFound". */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof OfficeExtension.Error ? error.code : undefined;

/** Runs requests against the workbook. They wait while a cell is being edited. */
export async function inExcel<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run({ delayForCellEdit: true }, work);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new Error(ADVICE[error.code] ?? `Excel reported: ${error.message} (${error.code})`, { cause: error });
  }
}

/** For use in the current request only. Excel slows down when it has to keep track of thousands of ranges. */
export const rangeOf = (sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range =>
  sheet.getRangeByIndexes(row, column, rows, columns).untrack();

export const oneCell = ({ row, column }: Pick<Area, "row" | "column">): Area => ({ row, column, rows: 1, columns: 1 });

export const pointsOf = (pixels: number): number => pixels * 0.75;
