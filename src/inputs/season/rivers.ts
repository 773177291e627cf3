import { text, type Values } from "../fields.ts";
import { klamathRiverFields } from "../klamath/index.ts";
import { EVERY_ALTERNATIVE, sameAlternative } from "../ocean-fisheries/index.ts";
import { sacramentoRiverFields } from "../sacramento/index.ts";
import { table } from "../table.ts";

const fields = {
  alternative: text("alternative", {
    help: 'An alternative in the calendar, or "all" for those without a row of their own.',
    aliases: ["option", "alt", "scenario"],
  }).default(EVERY_ALTERNATIVE),
  ...sacramentoRiverFields,
  ...klamathRiverFields,
};

export type RiverRow = Values<typeof fields>;

export const RIVER_COLUMNS = Object.entries(fields).map(([key, { label, format }]) => ({
  key: key as keyof RiverRow,
  label,
  format,
}));

export const riversShape = table(fields, { minRows: 0, unique: ["alternative"], strict: true });

const USUAL_RIVERS = Object.fromEntries(
  Object.entries(fields).map(([key, field]) => [key, field.fallback?.value]),
) as RiverRow;

export const riverRowOf = (rows: readonly RiverRow[], name: string): RiverRow =>
  [name, EVERY_ALTERNATIVE]
    .map((wanted) => rows.find((row) => sameAlternative(row.alternative, wanted)))
    .find(Boolean) ?? USUAL_RIVERS;
