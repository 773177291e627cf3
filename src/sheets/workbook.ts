import type { Block, Location } from "../inputs/index.ts";
import { freeSheetName } from "./names.ts";
import type { SheetPlan } from "./plan.ts";

/** All that a run needs of a workbook. Each host has one. */
export interface Workbook {
  sheetNames(): Promise<string[]>;
  /** The used cells of a sheet, with their origin. */
  readSheet(name: string): Promise<Block>;
  /**
   * A range (`'My data'!A1:C9`, `Data!A:C`), a table or a named range, trimmed to the used cells, with its origin.
   * Rejects with an InputError if there is no such range.
   */
  read(reference: string): Promise<Block>;
  /** Adds them all or, if anything fails, none. No existing cell is touched. The first becomes the active sheet. */
  addSheets(plans: readonly SheetPlan[]): Promise<void>;
}

/** A workbook that someone has open. */
export interface OpenWorkbook extends Workbook {
  activeSheetName(): Promise<string>;
  /** The selected range, as a reference that `read` takes. */
  selection(): Promise<string>;
  select(location: Location): Promise<void>;
}

/** Adds sheets under names that are free, and returns the names. */
export async function addSheets(workbook: Workbook, plans: readonly SheetPlan[]): Promise<string[]> {
  const taken = await workbook.sheetNames();
  const names: string[] = [];
  for (const { name } of plans) names.push(freeSheetName(name, [...taken, ...names]));
  await workbook.addSheets(plans.map((plan, i) => ({ ...plan, name: names[i]! })));
  return names;
}
