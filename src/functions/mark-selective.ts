import { expectedEncounters, exploitationRate } from "../core/mark-selective/index.ts";
import { rate } from "../inputs/index.ts";
import { selectiveFisheryFields } from "../inputs/mark-selective.ts";
import { defineFunction, each, type FunctionFamily, options } from "./define.ts";

const MEMER = defineFunction({
  name: "MEMER",
  description:
    "Expected exploitation rate of unmarked fish in a mark-selective fishery, counting fish that are caught more than once.",
  returns: "A fraction, or one for each rate given.",
  parameters: [
    each(rate("marked harvest rate", { help: "The landed quota as a share of the marked fish." })),
    each(rate("mark rate", { help: "The share of all fish that are marked.", above: 0 }).default(0.78)),
    options(selectiveFisheryFields),
  ],
  example: {
    args: [0.6],
    gives: 0.198,
    within: 0.005,
    source: "PFMC 2009, attachment 1, Table 3, where a simulation gives 0.198.",
  },
  run: ([harvestRate, markRate, fishery]) =>
    exploitationRate(fishery, expectedEncounters(fishery, harvestRate, markRate).unmarked),
});

export const markSelectiveFunctions: FunctionFamily = {
  title: "Mark-selective fisheries",
  page: "mark-selective",
  functions: [MEMER],
};
