// Which formulas would stop working for someone without the add-in, or once ours have become values.
import { callsOurs } from "./calls.ts";
import type { DefinedName, FormulaCell } from "./formula-cells.ts";
import { namingIn, placeKey } from "./outcome.ts";
import { type Token, tokensOf } from "./tokens.ts";

export interface Dependents {
  /** The cells that call one of ours. */
  readonly callers: readonly FormulaCell[];
  /** The cells that read a frozen cell's spill, as B5# does, or use one of the names. */
  readonly readers: readonly FormulaCell[];
  /** The defined names that do any of this. */
  readonly names: readonly DefinedName[];
}

/** The places whose spills a formula reads. Undefined stands for one that only Excel could work out, as in INDIRECT("B5#"). */
function spillsRead(tokens: readonly Token[], home: string | undefined): (string | undefined)[] {
  const placeOf = (token: Token | undefined): string | undefined => {
    if (token?.kind !== "reference") return undefined;
    const sheet = token.sheet ?? home;
    return sheet === undefined ? undefined : placeKey({ sheet, ...token.area });
  };
  const isIndirect = tokens.some(({ kind, text }) => kind === "call" && text.toUpperCase() === "INDIRECT");
  return tokens.flatMap(({ kind, text }, i) => {
    if (text === "#") return [placeOf(tokens[i - 1])];
    if (kind === "call" && /^(_xlfn\.)?ANCHORARRAY$/i.test(text)) return [placeOf(tokens[i + 2])];
    return isIndirect && kind === "string" && text.endsWith('#"') ? [undefined] : [];
  });
}

export function findDependents(
  cells: readonly FormulaCell[],
  definedNames: readonly DefinedName[],
  namespace: string | undefined,
): Dependents {
  const callers = cells.filter((cell) => callsOurs(cell.formula, namingIn(cell, namespace)));
  const places = new Set(callers.map(placeKey));
  const lostNames = new Set<string>();
  const readers: FormulaCell[] = [];
  const names: DefinedName[] = [];

  let waiting = [...definedNames, ...cells.filter((cell) => !places.has(placeKey(cell)))].map((item) => {
    const tokens = tokensOf(item.formula);
    return {
      item,
      spills: spillsRead(tokens, "sheet" in item ? item.sheet : undefined),
      words: tokens.flatMap(({ kind, text }) => (kind === "name" || kind === "call" ? text.toLowerCase() : [])),
    };
  });
  for (let before = Infinity; waiting.length < before;) {
    before = waiting.length;
    waiting = waiting.filter(({ item, spills, words }) => {
      const depends =
        ("name" in item && callsOurs(item.formula, { namespace })) ||
        spills.some((place) => (place === undefined ? places.size > 0 : places.has(place))) ||
        words.some((word) => lostNames.has(word));
      if (!depends) return true;
      if ("name" in item) {
        names.push(item);
        lostNames.add(item.name.toLowerCase());
      } else {
        readers.push(item);
        places.add(placeKey(item));
      }
      return false;
    });
  }
  return { callers, readers, names };
}
