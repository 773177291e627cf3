import {
  BELOW_REPLACEMENT,
  type Form,
  type Quantity,
  QUANTITY_LABELS,
  roughly,
  type Statement,
} from "../../core/stock-recruit/index.ts";
import { exactPercent } from "../../core/wording.ts";
import { type Column, formatNumber, FORMATS, type StyledValue } from "../../report/index.ts";
import type { Study } from "./study.ts";

export const QUANTITY_FORMATS: Readonly<Record<Quantity, string>> = {
  productivity: FORMATS.twoDecimals,
  capacity: FORMATS.whole,
  beta: FORMATS.scientific,
  bend: FORMATS.whole,
  spawnersAtMsy: FORMATS.whole,
  rateAtMsy: FORMATS.wholePercent,
  recoverySpawners: FORMATS.whole,
  msy: FORMATS.whole,
  equilibrium: FORMATS.whole,
};

export const reportedQuantities = (form: Form): Quantity[] => [
  "productivity",
  form === "Ricker" ? "beta" : "capacity",
  "spawnersAtMsy",
  "rateAtMsy",
  "recoverySpawners",
  "msy",
  "equilibrium",
];

export const quantityColumns = (quantities: readonly Quantity[]): Column[] =>
  quantities.map((quantity) => ({ heading: QUANTITY_LABELS[quantity], format: QUANTITY_FORMATS[quantity] }));

/** An estimate for a table: a number only where the data support one. */
export function estimateCell(quantity: Quantity, { value, rough, words }: Statement): StyledValue {
  if (words) return { value: words === BELOW_REPLACEMENT ? "none" : words, tone: "caution" };
  if (quantity === "productivity" && value <= 1)
    return { value: `below replacement (about ${roughly(value)})`, tone: "bad" };
  const format = QUANTITY_FORMATS[quantity];
  if (!rough) return { value, format };
  const plain = quantity === "beta" || (quantity === "productivity" && value < 10);
  return {
    value: `about ${formatNumber(roughly(value), plain ? FORMATS.general : format.replace(/\.0+/, ""))}`,
    tone: "caution",
  };
}

/** The same, for a sentence. */
export function estimateText(quantity: Quantity, statement: Statement): string {
  const { value, format } = estimateCell(quantity, statement);
  return typeof value === "number" ? formatNumber(value, format) : String(value);
}

export const intervalName = ({ interval, posterior }: Study): string =>
  `${exactPercent(interval)} ${posterior ? "credible" : "confidence"} interval`;
