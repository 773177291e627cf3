import { signature, type SheetFunction } from "../functions/define.ts";
import { areaAddress } from "../inputs/address.ts";
import { type Cell, type Grid, widthOf } from "../inputs/index.ts";
import { SheetBuilder } from "./builder.ts";
import type { SheetPlan } from "./plan.ts";
import { STYLES } from "./styles.ts";

const isGrid = (arg: Cell | Grid): arg is Grid => Array.isArray(arg);

/** A sheet on which a formula's example is live: its arguments in cells, and the formula last, with room to spill. */
export function exampleSheet(fn: SheetFunction): SheetPlan {
  const sheet = new SheetBuilder();
  sheet.paragraph(signature(fn), STYLES.heading);
  sheet.paragraph(`${fn.description} ${fn.returns}`, STYLES.text);
  sheet.paragraph(`Change the yellow cells to try it. Example: ${fn.example.source}`, STYLES.note);
  sheet.gap();

  const references = fn.example.args.map((arg, i) => {
    if (arg === null) return "";
    const { name, shape } = fn.parameters[i]!;
    const grid = isGrid(arg) ? arg : [[arg]];
    const area = { row: sheet.nextRow, column: 1, rows: grid.length, columns: widthOf(grid) };
    grid.forEach((cells, row) => sheet.row([row === 0 ? name : null, ...cells]));
    const format = shape.fields.length === 1 ? shape.fields[0]!.format : undefined;
    sheet.style(area, { ...STYLES.input, ...(format && { format }) });
    sheet.gap();
    return areaAddress(area);
  });

  const formula = `=${fn.name}(${references.join(", ")})`;
  sheet.row(["formula", formula]);
  sheet.row(["result"]);
  sheet.formula(sheet.nextRow - 1, 1, formula);
  sheet.style({ row: sheet.nextRow - 1, column: 0, rows: 1, columns: 2 }, STYLES.formula);
  for (let column = 1; column < 8; column++) sheet.widen(column, column === 1 ? 24 : 14);
  return sheet.finish(`${fn.name} example`);
}
