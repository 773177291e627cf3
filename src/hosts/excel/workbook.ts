import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { addSheets } from "./add-sheets.ts";
import { readUsedCells } from "./read.ts";
import { findRange, findSheet } from "./references.ts";
import { inExcel, oneCell, rangeOf } from "./request.ts";

/** The workbook that the add-in is running in. */
export const excelWorkbook: OpenWorkbook = {
  addSheets,

  sheetNames: () =>
    inExcel(async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.load("items/name");
      await context.sync();
      return sheets.items.map(({ name }) => name);
    }),

  readSheet: (name) =>
    inExcel(async (context) => {
      const { cells, origin } = await readUsedCells(context, (await findSheet(context, name)).getRange());
      return { cells, origin };
    }),

  read: (reference) => inExcel(async (context) => readUsedCells(context, await findRange(context, reference))),

  activeSheetName: () =>
    inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      sheet.load("name");
      await context.sync();
      return sheet.name;
    }),

  selection: () =>
    inExcel(async (context) => {
      const range = context.workbook.getSelectedRange();
      range.load("address");
      await context.sync();
      return range.address;
    }),

  select: (location) =>
    inExcel(async (context) => {
      const sheet = await findSheet(context, location.sheet);
      sheet.load("visibility");
      await context.sync();
      if (sheet.visibility !== "Visible")
        throw new Error(`The sheet "${location.sheet}" is hidden. Right-click a sheet tab and choose Unhide.`);
      sheet.activate();
      rangeOf(sheet, oneCell(location)).select();
      await context.sync();
    }),
};
