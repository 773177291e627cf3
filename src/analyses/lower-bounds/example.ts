import { GROUPS, REPORT_RISKS, STOCKS } from "../../core/lower-bounds/index.ts";
import { defaultCell } from "../../inputs/index.ts";
import {
  GROUP_HEADINGS,
  groupCells,
  RATE_HEADINGS,
  rateCells,
  STOCK_HEADINGS,
  stockCells,
} from "../../inputs/lower-bounds/cells.ts";
import type { SectionCells } from "../define.ts";
import { REPORT_DROPS, type sections, settingFields } from "./sections.ts";

/** The bounds of Table 5.1. */
const ROUNDED_GOALS = [75_000, 12_100, 7000, 2900, 12_900, 5800];

/** The first of the Columbia Summers' broods in Table 2.4. */
const FIRST_BROOD = 1989;

export const exampleCells: SectionCells<typeof sections> = {
  stocks: [[...STOCK_HEADINGS, "lower bound"], ...STOCKS.map((stock, i) => [...stockCells(stock), ROUNDED_GOALS[i]!])],
  returnRates: [
    ["stock", "brood year", ...RATE_HEADINGS],
    ...STOCKS.flatMap((stock) =>
      rateCells(stock).map((rates, set) => [stock.name, stock.returnRatesAssumed ? null : FIRST_BROOD + set, ...rates]),
    ),
  ],
  groups: [
    ["group", "stocks", ...GROUP_HEADINGS, "lower bound"],
    ...GROUPS.map((group) => [group.name, group.stocks.map(({ name }) => name).join(", "), ...groupCells(group), null]),
  ],
  settings: Object.values(settingFields).map((field) => [field.label, defaultCell(field.fallback?.value)]),
  drops: [["productivity drop"], ...REPORT_DROPS.map((drop) => [drop])],
  risks: [["risk"], ...REPORT_RISKS.map((risk) => [risk])],
};
