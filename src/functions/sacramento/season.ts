import { type FisheryParameters, type ObservedFishery, oceanOf } from "../../core/ocean-fisheries/index.ts";
import { type SacramentoSeason, sacramentoSeason } from "../../core/sacramento/index.ts";
import type { Values } from "../../inputs/index.ts";
import {
  alternativeField,
  type Calendar,
  observedShape,
  pickAlternative,
  releaseMortalityFields,
  SACRAMENTO_HARVESTS,
} from "../../inputs/ocean-fisheries/index.ts";
import { sacramentoIndexField, sacramentoRiverFields } from "../../inputs/sacramento/index.ts";
import { defineFunction, one, optionalRange, options } from "../define.ts";
import { calendarArgument, fisheryGrid, measureField, OBSERVED_HELP, parametersArgument } from "../ocean-fisheries.ts";

export const indexArgument = { ...sacramentoIndexField, label: "sacramento index" };

const inputs = [
  calendarArgument,
  parametersArgument,
  one(indexArgument),
  optionalRange("observed", OBSERVED_HELP, observedShape(SACRAMENTO_HARVESTS)),
] as const;

const settings = { alternative: alternativeField, ...sacramentoRiverFields, ...releaseMortalityFields };

const seasonOf = ([calendar, parameters, index, observed, given]: readonly [
  Calendar,
  FisheryParameters[],
  number,
  ObservedFishery[] | undefined,
  Values<typeof settings>,
]): SacramentoSeason =>
  sacramentoSeason(
    index,
    oceanOf(parameters, observed, given),
    pickAlternative(calendar, given, "alternative").calendar,
    given,
  );

const EXAMPLE = [
  [
    ["sector", "area", "control", "Jun", "Jul"],
    ["commercial", "SF", "days", 10, null],
    ["commercial", "KC", "quota", null, 5000],
  ],
  [
    ["sector", "area", "month", "effort per day", "Sacramento rate per effort", "Sacramento proportion"],
    ["commercial", "SF", "Jun", 100, 0.00005, 0.8],
    ["commercial", "KC", "Jul", 60, 0.00002, 0.4],
  ],
  400_000,
];

export const RUN = defineFunction({
  name: "SHM.RUN",
  description:
    "The Sacramento Harvest Model: the escapement and exploitation rate of Sacramento fall Chinook under a calendar of days open and quotas.",
  returns:
    "Label and value rows: escapement, exploitation rate, and the harvest, impacts and rates in the ocean and the river.",
  parameters: [...inputs, options(settings)],
  example: {
    args: EXAMPLE,
    at: "escapement",
    gives: 325_080,
    within: 1e-6,
    source: "Illustrative, not agency data. By hand: (400,000 x (1 - 10 x 100 x 0.00005) - 5,000 x 0.4) x (1 - 0.14).",
  },
  run(args) {
    const season = seasonOf(args);
    return [
      ["escapement", season.escapement],
      ["exploitation rate", season.exploitationRate],
      ["Sacramento Index", season.index],
      ["ocean harvest", season.oceanHarvest],
      ["ocean impacts", season.oceanImpacts],
      ["ocean harvest rate", season.oceanHarvestRate],
      ["ocean impact rate", season.oceanImpactRate],
      ["river return", season.riverReturn],
      ["river fishery", args[4].riverQuota === undefined ? "unconstrained" : "quota"],
      ["river harvest", season.riverHarvest],
      ["river impact rate", season.riverImpactRate],
    ];
  },
});

export const IMPACTS = defineFunction({
  name: "SHM.IMPACTS",
  description: "Sacramento fall Chinook killed in each ocean fishery, by sector, area and month.",
  returns: "A grid of fish, with a row for each sector and area and the months across.",
  parameters: [...inputs, options({ ...settings, measure: measureField })],
  example: {
    args: EXAMPLE,
    at: [6, 11],
    gives: 20_000,
    within: 1e-6,
    source: "Illustrative, not agency data. By hand, SF commercial in June: 400,000 x 10 x 100 x 0.00005.",
  },
  run: (args) => fisheryGrid(seasonOf(args)[args[4].measure]),
});
