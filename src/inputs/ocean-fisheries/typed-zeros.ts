// A formula may be sent an empty cell as 0, and a rate of 0 makes a fishery free. Text is the one 0 that was surely typed.
import type { Field } from "../fields.ts";
import type { Shape } from "../shape.ts";
import { Unreadable } from "../text-values.ts";

export type ZeroGuard = <T>(field: Field<T>) => Field<T>;

const refusingZero: ZeroGuard = (field) => ({
  ...field,
  parse(cell) {
    if (cell === 0) throw new Unreadable("a formula cannot tell which. Give the figure, or type a true 0 as text: '0.");
    return field.parse(cell);
  },
});

/** Where a 0 may be a blank, the guarded fields read it as one if they are optional, and otherwise refuse it. */
export function withTypedZeros<T>(shapeOf: (guard: ZeroGuard) => Shape<T>): Shape<T> {
  const [plain, guarded] = [shapeOf((field) => field), shapeOf(refusingZero)];
  return { ...plain, read: (source) => (source.zeroMayBeBlank ? guarded : plain).read(source) };
}
