import {
  ageOf,
  fallHarvestRate,
  type KlamathAgeResult,
  klamathByFishery,
  type KlamathCohort,
  type KlamathSeason,
  klamathSeason,
} from "../../core/klamath/index.ts";
import {
  type FisheryParameters,
  monthLabel,
  type ObservedFishery,
  oceanOf,
  SEASON_MONTHS,
} from "../../core/ocean-fisheries/index.ts";
import { type Values, wholeNumber } from "../../inputs/index.ts";
import { dropOffFields, klamathRiverFields, klamathStockShape } from "../../inputs/klamath/index.ts";
import {
  alternativeField,
  type Calendar,
  KLAMATH_HARVESTS,
  observedShape,
  pickAlternative,
  releaseMortalityFields,
} from "../../inputs/ocean-fisheries/index.ts";
import { defineFunction, optionalRange, options, range } from "../define.ts";
import { calendarArgument, fisheryGrid, measureField, OBSERVED_HELP, parametersArgument } from "../ocean-fisheries.ts";

const inputs = [
  calendarArgument,
  parametersArgument,
  range("stock", "Ages 3 to 5 under a header row: age, abundance, maturation, natural share.", klamathStockShape),
  optionalRange("observed", OBSERVED_HELP, observedShape(KLAMATH_HARVESTS)),
] as const;

const settings = { alternative: alternativeField, ...klamathRiverFields, ...releaseMortalityFields, ...dropOffFields };

const seasonOf = ([calendar, parameters, stock, observed, given]: readonly [
  Calendar,
  FisheryParameters[],
  KlamathCohort[],
  ObservedFishery[] | undefined,
  Values<typeof settings>,
]): KlamathSeason =>
  klamathSeason(
    stock,
    oceanOf(parameters, observed, given),
    pickAlternative(calendar, given, "alternative").calendar,
    given,
  );

export const EXAMPLE_FISHERY = [
  [
    ["sector", "area", "Sep"],
    ["commercial", "KC", 10],
  ],
  [
    [
      "sector",
      "area",
      "month",
      "effort per day",
      "age 3 contact rate",
      "age 4 contact rate",
      "age 5 contact rate",
      "age 3 legal",
      "age 4 legal",
    ],
    ["commercial", "KC", "Sep", 50, 0.00004, 0.0001, 0.0001, 0.25, 0.9],
  ],
];

const EXAMPLE = [
  ...EXAMPLE_FISHERY,
  [
    ["age", "abundance", "maturation", "natural share"],
    [3, 200_000, 0.4, 0.5],
    [4, 80_000, 0.9, 0.6],
    [5, 4000, 1, 0.7],
  ],
];

export const RUN = defineFunction({
  name: "KOHM.RUN",
  description:
    "A KOHM-structured model of Klamath fall Chinook: natural spawners, spawner reduction rate and age-4 ocean harvest rate under a calendar of days open and quotas.",
  returns:
    "Label and value rows: the three objectives, harvest and impacts in the ocean and the river, and next September's ages 4 and 5.",
  parameters: [...inputs, options(settings)],
  example: {
    args: EXAMPLE,
    at: "age-4 ocean harvest rate",
    gives: 0.045,
    source: "Illustrative, not agency data. By hand: 10 x 50 x 0.0001 x 0.9.",
  },
  run(args) {
    const season = seasonOf(args);
    return [
      ["natural spawners", season.naturalSpawners],
      ["spawner reduction rate", season.spawnerReductionRate],
      ["age-4 ocean harvest rate", season.age4HarvestRate],
      ["age-4 fall harvest rate", fallHarvestRate(ageOf(season, 4).ocean)],
      ["unfished natural spawners", season.unfishedNaturalSpawners],
      ["ocean harvest", season.oceanHarvest],
      ["ocean impacts", season.oceanImpacts],
      ["river run", season.riverRun],
      ["tribal harvest", season.tribalHarvest],
      ["river sport harvest", season.sportHarvest],
      ["river impacts", season.riverImpacts],
      ["hatchery spawners", season.spawners - season.naturalSpawners],
      ["age 4 next September", ageOf(season, 3).nextSeptember],
      ["age 5 next September", ageOf(season, 4).nextSeptember],
    ];
  },
});

type Line = readonly [label: string, of: (age: KlamathAgeResult) => number];

const BY_AGE: readonly Line[] = [
  ...SEASON_MONTHS.map((month, i): Line => [`abundance on 1 ${monthLabel(month)}`, ({ ocean }) => ocean.abundance[i]!]),
  ["abundance on 31 Aug", ({ ocean }) => ocean.abundance[12]!],
  ["contacts", ({ ocean }) => ocean.contacts],
  ["ocean harvest", ({ ocean }) => ocean.oceanHarvest],
  ["ocean impacts", ({ ocean }) => ocean.oceanImpacts],
  ["natural deaths", ({ ocean }) => ocean.naturalDeaths],
  ["still at sea", (age) => age.nextSeptember],
  ["river run", (age) => age.riverRun],
  ["tribal harvest", (age) => age.tribalHarvest],
  ["river sport harvest", (age) => age.sportHarvest],
  ["river impacts", (age) => age.riverImpacts],
  ["hatchery spawners", (age) => age.spawners - age.naturalSpawners],
  ["natural spawners", (age) => age.naturalSpawners],
  ["unfished natural spawners", (age) => age.unfishedNaturalSpawners],
];

export const AGES = defineFunction({
  name: "KOHM.AGES",
  description:
    "Where each age of Klamath fall Chinook goes: its abundance month by month, its deaths in the ocean and the river, and its spawners.",
  returns: "A table of fish, with a column for each age.",
  parameters: [...inputs, options(settings)],
  example: {
    args: EXAMPLE,
    at: "ocean impacts",
    gives: 1980,
    source:
      "Illustrative, not agency data. By hand, age 3: of 4,000 contacts, 1,000 kept + 3,000 x 0.26 + 4,000 x 0.05.",
  },
  run(args) {
    const { ages } = seasonOf(args);
    return [
      ["fish", ...ages.map(({ ocean }) => `age ${ocean.age}`)],
      ...BY_AGE.map(([label, of]) => [label, ...ages.map(of)]),
    ];
  },
});

const age = wholeNumber("age", { help: "One age. All three by default.", min: 3, max: 5 }).optional();

export const IMPACTS = defineFunction({
  name: "KOHM.IMPACTS",
  description: "Klamath fall Chinook killed in each ocean fishery, by sector, area and month.",
  returns: "A grid of fish, with a row for each sector and area and the months across.",
  parameters: [...inputs, options({ ...settings, measure: measureField, age })],
  example: {
    args: EXAMPLE,
    at: [4, 2],
    gives: 6094,
    source: "Illustrative, not agency data. By hand, KC commercial in September: 1,980 + 3,904 + 210 at ages 3 to 5.",
  },
  run(args) {
    const [season, { measure, age: only }] = [seasonOf(args), args[4]];
    return fisheryGrid(only ? ageOf(season, only).ocean[measure] : klamathByFishery(season, measure));
  },
});
