import {
  adultEquivalents,
  annualExploitation,
  type CohortAtAge,
  completeRates,
  CTC_SURVIVAL,
  impactRate,
  incidentalDeaths,
  legalShare,
  reconstructBrood,
  totalIncidental,
} from "../core/cohorts/index.ts";
import { ModelError, NoAnswerError } from "../core/errors.ts";
import { sum } from "../core/statistics.ts";
import { counted } from "../core/wording.ts";
import { OLDEST_AGE } from "../inputs/cohorts/fields.ts";
import { encounterFields, lengthDeviation, meanLength, sizeLimit } from "../inputs/cohorts/incidental.ts";
import { amount, type Field, list, rate, settings, wholeNumber } from "../inputs/index.ts";
import { defineFunction, each, type FunctionFamily, one, optionalRange, options, range } from "./define.ts";

const byAge = (field: Field<number>) =>
  list(field).map((values, source) => {
    if (values.length > OLDEST_AGE)
      source.refuse(`${field.label} has ${values.length} values, but must have one for each age of one brood.`);
    return values;
  });

/** Whether the range ran across, so that a result by age can lie beside it. */
const maturationShape = byAge(
  rate("maturation", { help: "Share of the fish left after ocean fishing that mature." }),
).map((rates, source) => ({
  rates,
  across: source.cells.length === 1 && rates.length > 1,
}));

const survival = optionalRange(
  "survival",
  "Survival into each of the same ages, or one rate for all. By default the CTC's, from age 2: 60%, 70%, 80%, then 90%.",
  byAge(rate("survival", { help: "One less the natural mortality before fishing at an age.", above: 0 })),
);

function survivalFor(ages: number, given: readonly number[] | undefined): readonly number[] {
  if (given && given.length !== 1 && given.length !== ages) {
    throw new ModelError(
      `survival has ${counted(given.length, "value")}, but there are ${counted(ages, "age")}. Give one for each age, starting with the youngest, or one for all.`,
    );
  }
  return given ?? CTC_SURVIVAL;
}

const AEQ = defineFunction({
  name: "CWT.AEQ",
  description:
    "Adult-equivalent factors: the share of the fish alive at each age that would return to spawn if there were no fishing.",
  returns: "A factor for each age, laid out like maturation. The oldest age is 1.",
  parameters: [
    range("maturation", "Maturation rates by age, from the youngest to the oldest.", maturationShape),
    survival,
  ],
  example: {
    args: [[[0.05], [0.2], [0.6], [1]]],
    gives: 0.591576,
    source: "CTC 2014, equation 2.2, by hand: age 4 is 0.96, age 3 is 0.8144, and age 2 is 0.05 + 0.95 x 0.7 x 0.8144.",
  },
  run([{ rates, across }, given]) {
    // Survival into the youngest age plays no part here, so it may be left out.
    const fromYoungest = given?.length === rates.length - 1 ? [1, ...given] : given;
    const factors = adultEquivalents(rates, survivalFor(rates.length, fromYoungest));
    return across ? [factors] : factors.map((factor) => [factor]);
  },
});

const fishByAge = (name: string, help: string) => range(name, help, byAge(amount(name, { help })));

const broodParameters = [
  fishByAge("ocean_deaths", "Landed and incidental deaths at sea, by age from the youngest."),
  fishByAge("terminal_deaths", "Deaths of mature fish in terminal fisheries at the same ages, or 0 for none."),
  fishByAge("escapement", "Escapement at the same ages."),
  survival,
] as const;

function broodOf(
  ocean: number[],
  terminal: number[],
  escapement: number[],
  rates: readonly number[],
  lastMaturation?: number,
): CohortAtAge[] {
  for (const [name, values] of [
    ["ocean_deaths", ocean],
    ["terminal_deaths", terminal],
  ] as const) {
    if (values.length !== escapement.length && (values.length > 1 || values[0] !== 0))
      throw new ModelError(
        `${name} has ${counted(values.length, "value")} and escapement has ${escapement.length}. Give the same ages in both, with 0 for none.`,
      );
  }
  if (sum([...ocean, ...terminal, ...escapement]) === 0)
    throw new NoAnswerError("there are no deaths and no escapement to rebuild a cohort from.");
  const ages = escapement.map((fish, i) => ({
    oceanDeaths: [ocean[i] ?? 0],
    terminalDeaths: terminal[i] ?? 0,
    escapement: fish,
  }));
  return reconstructBrood(ages, rates, lastMaturation);
}

const EXAMPLE_BROOD = [
  [[10], [100], [100], [20]],
  [[0], [20], [60], [10]],
  [[40], [80], [240], [60]],
];

const COHORT = defineFunction({
  name: "CWT.COHORT",
  description: "Rebuilds one brood from its deaths and escapement by age, as the Chinook Technical Committee does.",
  returns:
    "A table by age: the cohort before and after natural mortality, the terminal run, the ocean impact rate and the maturation rate.",
  parameters: [
    ...broodParameters,
    options({
      youngestAge: wholeNumber("youngest age", {
        help: "Labels the first row. It does not change the survivals.",
        min: 1,
        max: OLDEST_AGE,
      }).default(2),
      lastMaturation: rate("last maturation", {
        help: "For a brood still at sea: the average maturation rate at the last age given.",
        above: 0,
      }).default(1),
    }),
  ],
  example: {
    args: EXAMPLE_BROOD,
    gives: 2047.619,
    within: 1e-3,
    at: [1, 1],
    source:
      "Illustrative. CTC 2014, equation 2.4, by hand: 90 / 0.9 = 100; 500 / 0.8 = 625; 825 / 0.7 = 1,178.57; 1,228.57 / 0.6.",
  },
  run([ocean, terminal, escapement, given, { youngestAge, lastMaturation }]) {
    const ages = broodOf(ocean, terminal, escapement, survivalFor(escapement.length, given), lastMaturation);
    return [
      ["age", "cohort", "after natural mortality", "terminal run", "ocean impact rate", "maturation"],
      ...ages.map((atAge, i) => [
        youngestAge + i,
        atAge.cohort,
        atAge.abundance[0],
        atAge.mature,
        atAge.cohort > 0 ? impactRate(atAge) : null,
        atAge.maturation,
      ]),
    ];
  },
});

const BYER = defineFunction({
  name: "CWT.BYER",
  description:
    "Brood-year exploitation rate of a complete brood: fishing deaths over deaths and escapement, in adult equivalents.",
  returns: "Label and value rows: total, ocean and terminal.",
  parameters: broodParameters,
  example: {
    args: [[[50], [100]], [[0], [50]], [[100], [220]], 0.74],
    gives: 227 / 611,
    within: 1e-9,
    at: "total",
    source:
      "Illustrative. CTC 2014, equation 2.1, by hand: maturation 1/6, adult equivalent 47/60, so (39.17 + 150) / (39.17 + 470).",
  },
  run([ocean, terminal, escapement, given]) {
    const rates = survivalFor(escapement.length, given);
    const parts = annualExploitation(broodOf(ocean, terminal, escapement, rates), rates);
    return [
      ["total", parts.ocean + parts.terminal],
      ["ocean", parts.ocean],
      ["terminal", parts.terminal],
    ];
  },
});

const INCIDENTAL = defineFunction({
  name: "CWT.INCIDENTAL",
  description:
    "Incidental deaths that go with a landed catch: shakers, sublegal and legal fish released during non-retention, and drop-offs.",
  returns: "Label and value rows: the total, then each kind.",
  parameters: [
    one(amount("landed", { help: "Fish landed, of one stock and age." })),
    range("rates", "The fishery's rates, as a two-column range of label and value.", settings(encounterFields)),
  ],
  example: {
    args: [
      100,
      [
        ["legal share", 0.8],
        ["sublegal release mortality", 0.26],
        ["drop-off mortality", 0.05],
      ],
    ],
    gives: 12.75,
    at: "total",
    source: "Rates of O'Farrell et al. 2012, by hand: 125 contacts, so 25 x 0.26 + 125 x 0.05.",
  },
  run([landed, rates]) {
    const deaths = incidentalDeaths(
      landed,
      completeRates(rates, (rate) => (rate in rates ? rates : undefined)),
    );
    return [
      ["total", totalIncidental(deaths)],
      ["shakers", deaths.shakers],
      ["sublegal non-retention", deaths.sublegalNonRetention],
      ["legal non-retention", deaths.legalNonRetention],
      ["drop-off", deaths.dropOff],
    ];
  },
});

const LEGAL = defineFunction({
  name: "CWT.LEGAL",
  description: "Share of fish at or above a size limit, when their lengths are normally distributed.",
  returns: "A fraction from 0 to 1.",
  parameters: [each(sizeLimit), each(meanLength), each(lengthDeviation)],
  example: { args: [24, 26, 2], gives: 0.8413, within: 5e-5, source: "The normal table, at one standard deviation." },
  run: ([limit, mean, deviation]) => legalShare(limit, mean, deviation),
});

export const cohortsFunctions: FunctionFamily = {
  title: "Coded-wire tags",
  page: "cohorts",
  functions: [AEQ, COHORT, BYER, INCIDENTAL, LEGAL],
};
