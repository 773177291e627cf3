// From what the user typed or picked to a range of the workbook.
import { listed } from "../../core/wording.ts";
import { parseReference } from "../../inputs/address.ts";
import { refusal } from "../../inputs/index.ts";
import { codeOf } from "./request.ts";

/** The active sheet when no name is given. */
export async function findSheet(context: Excel.RequestContext, name: string | undefined): Promise<Excel.Worksheet> {
  if (name === undefined) return context.workbook.worksheets.getActiveWorksheet();
  const sheet = context.workbook.worksheets.getItemOrNullObject(name);
  await context.sync();
  if (sheet.isNullObject) throw refusal(`There is no sheet called "${name}". It may have been renamed or deleted.`);
  return sheet;
}

/** A table with its header and without its totals, or a named range. A sheet's own names hide the workbook's. */
async function findNamed(context: Excel.RequestContext, reference: string): Promise<Excel.Range | undefined> {
  const [, quoted, plain, name = ""] = /^=?(?:'(.+)'!|(.+)!)?(.*)$/s.exec(reference.trim())!;
  if (!/^[\p{L}_\\][\p{L}\p{N}_.\\?]*$/u.test(name)) return undefined;
  const sheet = await findSheet(context, quoted?.replaceAll("''", "'") ?? plain);
  const table = context.workbook.tables.getItemOrNullObject(name);
  table.load("showTotals");
  const names = [sheet.names.getItemOrNullObject(name), context.workbook.names.getItemOrNullObject(name)];
  await context.sync();
  if (!table.isNullObject) return table.getRange().getResizedRange(table.showTotals ? -1 : 0, 0);

  const range = names.find((item) => !item.isNullObject)?.getRangeOrNullObject();
  if (!range) return undefined;
  await context.sync();
  if (range.isNullObject)
    throw refusal(`The name ${name} does not stand for one block of cells. Check it in Formulas, Name Manager.`);
  return range;
}

/** `Returns[spawners]` or `Returns[[year]:[spawners]]`. Like a whole table, the columns come with their headings. */
async function findColumns(context: Excel.RequestContext, reference: string): Promise<Excel.Range | undefined> {
  const [, name, inner] = /^=?([^[\]]+)\[(.*)\]$/s.exec(reference.trim()) ?? [];
  if (name === undefined || inner === undefined) return undefined;
  const parts = inner.startsWith("[") ? (inner.match(/\[(?:'.|[^\]'])*\]/gs) ?? []) : [`[${inner}]`];
  const headings = parts
    .filter((part) => !/^\[(#All|#Data|#Headers|)\]$/i.test(part))
    .map((part) => part.slice(1, -1).replace(/'(.)/gs, "$1"));
  const table = context.workbook.tables.getItemOrNullObject(name);
  await context.sync();
  if (table.isNullObject) return undefined;
  const whole = await findNamed(context, name);
  if (!whole || headings.length === 0) return whole;

  const { columns } = table;
  columns.load("items/name");
  await context.sync();
  const names = columns.items.map((column) => column.name);
  const places = headings.map((heading) => {
    const place = names.findIndex((known) => known.toLowerCase() === heading.toLowerCase());
    if (place < 0) throw refusal(`The table ${name} has no column "${heading}". It has ${listed(names)}.`);
    return place;
  });
  return whole.getColumn(Math.min(...places)).getResizedRange(0, Math.max(...places) - Math.min(...places));
}

export async function findRange(context: Excel.RequestContext, reference: string): Promise<Excel.Range> {
  const parsed = parseReference(reference);
  if (parsed) {
    const { row, column, rows, columns } = parsed.area;
    return (await findSheet(context, parsed.sheet)).getRangeByIndexes(row, column, rows, columns);
  }
  const range = await (reference.includes("[") ? findColumns : findNamed)(context, reference).catch(
    (error: unknown) => {
      if (codeOf(error) !== "InvalidArgument") throw error;
    },
  );
  if (range) return range;
  throw refusal(
    `"${reference}" is not a range, a table or a name in this workbook. Give one block, such as Data!A1:C20.`,
  );
}
