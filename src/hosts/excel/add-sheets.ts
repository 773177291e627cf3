// Excel has no transactions, so all or nothing means taking away what was added.
import type { SheetPlan } from "../../sheets/plan.ts";
import { paintSheet } from "./paint.ts";
import { codeOf, inExcel } from "./request.ts";

interface Added {
  readonly id: string;
  readonly name: string;
}

async function refuseIfProtected(context: Excel.RequestContext): Promise<void> {
  const { protection } = context.workbook;
  protection.load("protected");
  await context.sync();
  if (protection.protected) {
    throw new Error(
      "This workbook is protected, so no sheet can be added. On the Review tab, turn off Protect Workbook, then try again.",
    );
  }
}

/** In a request of its own, so that a sheet is known to be ours, by its id, before anything could delete it. */
async function addEmptySheet(context: Excel.RequestContext, name: string): Promise<Added> {
  const sheet = context.workbook.worksheets.add(name);
  sheet.load("id");
  try {
    await context.sync();
  } catch (error) {
    if (codeOf(error) !== "ItemAlreadyExists") throw error;
    throw new Error(`There is already a sheet called "${name}". Try again.`, { cause: error });
  }
  return { id: sheet.id, name };
}

const remove = (added: readonly Added[]): Promise<void> =>
  inExcel(async (context) => {
    const sheets = added.map(({ id }) => context.workbook.worksheets.getItemOrNullObject(id));
    await context.sync();
    for (const sheet of sheets) if (!sheet.isNullObject) sheet.delete();
    await context.sync();
  });

export async function addSheets(plans: readonly SheetPlan[]): Promise<void> {
  if (plans.length === 0) return;
  const added: Added[] = [];
  try {
    await inExcel(async (context) => {
      await refuseIfProtected(context);
      for (const { name } of plans) added.push(await addEmptySheet(context, name));
      const sheets = added.map(({ id }) => context.workbook.worksheets.getItem(id));
      for (const [i, plan] of plans.entries()) await paintSheet(context, sheets[i]!, plan);
      sheets[0]!.activate();
      sheets[0]!.getRange("A1").select();
      await context.sync();
    });
  } catch (error) {
    if (added.length === 0) throw error;
    const outcome = await remove(added).then(
      () => "The workbook is as it was.",
      () => `Delete what was left unfinished: ${added.map(({ name }) => `"${name}"`).join(", ")}.`,
    );
    throw new Error(`${error instanceof Error ? error.message : String(error)} ${outcome}`, { cause: error });
  }
}
