import type { SectionCells } from "../define.ts";
import type { sections } from "./sections.ts";

const STOCKS = ["River hatchery", "River wild", "Coast wild"];

/** Fishery, time step, then a rate for each of STOCKS. */
const RATES: readonly (readonly [string, string, ...number[]])[] = [
  ["Chinook troll", "Jan-Jun", 0.02, 0.02, 0.04],
  ["Ocean troll", "Jul", 0.08, 0.07, 0.1],
  ["Ocean troll", "Aug", 0.06, 0.06, 0.05],
  ["Ocean sport", "Jul", 0.07, 0.07, 0.06],
  ["Ocean sport", "Aug", 0.12, 0.11, 0.07],
  ["Ocean sport", "Sep", 0.04, 0.04, 0.03],
  ["River net", "Sep", 0.15, 0.12],
  ["River net", "Oct-Dec", 0.1, 0.14],
];

export const exampleCells: SectionCells<typeof sections> = {
  stocks: [
    ["stock", "mark", "cohort", "ceiling", "escapement goal", "observed escapement"],
    ["River hatchery", "marked", 400000, null, 60000, 150000],
    ["River hatchery", "unmarked", 40000, null, null, 26000],
    ["River wild", "unmarked", 35000, 0.18, null, 21000],
    ["Coast wild", "unmarked", 150000, 0.15, 80000, 115000],
  ],
  fisheries: [
    [
      "fishery",
      "time step",
      "type",
      "effort scaler",
      "quota",
      "non-retention deaths",
      "release mortality",
      "drop-off mortality",
      "mark recognition",
      "unmarked recognition",
    ],
    ["Chinook troll", "Jan-Jun", "non-retention", null, null, 1500, 0.26, 0.05, null, null],
    ["Ocean troll", "Jul", "selective", null, 9000, null, 0.26, 0.05, 0.94, 0.98],
    ["Ocean troll", "Aug", "selective", null, 7000, null, 0.26, 0.05, 0.94, 0.98],
    ["Ocean sport", "Jul", "selective", null, 25000, null, 0.14, 0.05, 0.94, 0.98],
    ["Ocean sport", "Aug", "selective", null, 45000, null, 0.14, 0.05, 0.94, 0.98],
    ["Ocean sport", "Sep", "non-selective", null, 8000, null, 0.14, 0.05, null, null],
    ["River net", "Sep", "non-selective", 0.5, null, null, null, 0.02, null, null],
    ["River net", "Oct-Dec", "non-selective", 0.4, null, null, null, 0.02, null, null],
  ],
  steps: [
    ["time step", "natural mortality"],
    ["Jan-Jun", 0.1175],
    ...["Jul", "Aug", "Sep", "Oct-Dec"].map((step) => [step, 0.020618]),
  ],
  rates: [
    ["stock", "fishery", "time step", "base rate", "stock scaler"],
    ...STOCKS.flatMap((stock, i) =>
      RATES.flatMap(([fishery, step, ...rates]) => (i < rates.length ? [[stock, fishery, step, rates[i]!, 1]] : [])),
    ),
  ],
};
