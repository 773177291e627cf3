import { shown } from "./cells.ts";
import { labelKey, suggestion } from "./labels.ts";
import { type Shape, shape } from "./shape.ts";

/** A published population, stock or rule. */
export interface BuiltIn {
  readonly name: string;
  readonly aliases?: readonly string[];
}

export const findBuiltIn = <T extends BuiltIn>(builtIns: readonly T[], name: string): T | undefined =>
  builtIns.find((builtIn) =>
    [builtIn.name, ...(builtIn.aliases ?? [])].some((known) => labelKey(known) === labelKey(name)),
  );

/** `"Roge" is not a built-in population. Did you mean "Rogue"?` */
export const unknownBuiltIn = (kind: string, builtIns: readonly BuiltIn[], name: string): string =>
  `${shown(name)} is not a built-in ${kind}. ${suggestion(
    name,
    builtIns.map((builtIn) => builtIn.name),
  )}`;

/** A built-in's name in one cell, or the user's own as a range. */
export const builtInOr = <B extends BuiltIn, T>(kind: string, builtIns: readonly B[], own: Shape<T>): Shape<B | T> =>
  shape<B | T>({
    ...own,
    read(source) {
      const filled = source.filled();
      if (filled.length > 1) return own.read(source);
      const cell = filled[0] && source.at(filled[0]);
      if (typeof cell !== "string") {
        return source.refuse(
          `${source.name} is ${shown(cell)}, but must be a range or a built-in's name, such as "${builtIns[0]?.name}".`,
        );
      }
      return findBuiltIn(builtIns, cell) ?? source.refuse(unknownBuiltIn(kind, builtIns, cell));
    },
  });
