import type { FunctionFamily, SheetFunction } from "../../functions/define.ts";
import { labelKey } from "../../inputs/index.ts";

const textOf = ({ name, description, returns, parameters }: SheetFunction): string =>
  [
    name,
    description,
    returns,
    ...parameters.flatMap((one) => [one.name, ...one.shape.fields.map(({ label }) => label)]),
  ]
    .map(labelKey)
    .join(" ");

/** The formulas that mention every word of the query. Those with it in their name come first, and so do their families. */
export function searchFormulas(
  families: readonly FunctionFamily[],
  query: string,
  namespace?: string,
): FunctionFamily[] {
  const prefix = new RegExp(`^=?(${namespace ?? ""}\\.)?`, "i");
  const words = query.trim().replace(prefix, "").split(/\s+/).map(labelKey).filter(Boolean);
  const rank = ({ name }: SheetFunction): number =>
    Number(labelKey(name) === words.join("")) + Number(words.every((word) => labelKey(name).includes(word)));
  return families
    .map((family) => ({
      ...family,
      functions: family.functions
        .filter((fn) => words.every((word) => labelKey(family.title).includes(word) || textOf(fn).includes(word)))
        .sort((a, b) => rank(b) - rank(a)),
    }))
    .filter(({ functions }) => functions.length > 0)
    .sort((a, b) => rank(b.functions[0]!) - rank(a.functions[0]!));
}
