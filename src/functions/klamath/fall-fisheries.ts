import { ModelError } from "../../core/errors.ts";
import {
  fallPercentiles,
  forecastFallRate,
  PUBLISHED_FALL_RATES,
  shareOfFallsAbove,
} from "../../core/klamath/index.ts";
import { oceanOf } from "../../core/ocean-fisheries/index.ts";
import { amount, rate } from "../../inputs/index.ts";
import {
  age4Limit,
  dropOffFields,
  fallHistoryShape,
  fallPercentilesShape,
  fallScopeFields,
  naturalMortality,
  PERCENTILE_LABELS,
} from "../../inputs/klamath/index.ts";
import { alternativeField, pickAlternative, releaseMortalityFields } from "../../inputs/ocean-fisheries/index.ts";
import { defineFunction, each, optionalRange, options } from "../define.ts";
import { calendarArgument, parametersArgument } from "../ocean-fisheries.ts";
import { EXAMPLE_FISHERY } from "./season.ts";

export const FALLRATE = defineFunction({
  name: "KOHM.FALLRATE",
  description:
    "The Klamath age-4 ocean harvest rate of planned September to December fisheries. Its source expects such forecasts to be poor: see also KOHM.FALLRISK.",
  returns: "A fraction from 0 to 1.",
  parameters: [
    calendarArgument,
    parametersArgument,
    each(
      amount("abundance", { help: "Age-4 fish on 1 September, such as KOHM.RUN's age 4 next September.", above: 0 }),
    ),
    options({
      alternative: alternativeField,
      naturalMortality,
      ...releaseMortalityFields,
      dropOff: dropOffFields.dropOff,
    }),
  ],
  example: {
    args: [...EXAMPLE_FISHERY, 80_000],
    gives: 0.045,
    source:
      "Illustrative, not agency data. By hand, from PFMC 2009, attachment 2, eq. 3 and 4: 10 x 50 x 0.0001 x 0.9.",
  },
  run: ([calendar, parameters, abundance, given]) =>
    forecastFallRate(
      { abundance, naturalMortality: given.naturalMortality },
      oceanOf(parameters, [], given),
      pickAlternative(calendar, given, "alternative").calendar,
      given.dropOff,
    ),
});

export const FALLTABLE = defineFunction({
  name: "KOHM.FALLTABLE",
  description:
    "Percentiles of past fall Klamath age-4 ocean harvest rates by sector and area: from your history, or as published for 1986-2008.",
  returns: "A table that KOHM.FALLRISK accepts as its percentiles.",
  parameters: [
    optionalRange(
      "history",
      "Yearly rates under a header row: year, rate, and optionally sector and area.",
      fallHistoryShape,
    ),
  ],
  example: {
    args: [],
    at: [24, 5],
    gives: 0.0347,
    source: "PFMC 2009, attachment 2, Table 1: the median of all fisheries.",
  },
  run: ([history]) => [
    ["sector", "area", ...PERCENTILE_LABELS, "source"],
    ...(history ? fallPercentiles(history) : PUBLISHED_FALL_RATES).map(({ sector, area, rates }, row) => [
      sector,
      area,
      ...rates,
      row > 0 ? null : history ? "Your history" : "PFMC 2009, attachment 2, Table 1: 1986-2008 without 1993",
    ]),
  ],
});

export const FALLRISK = defineFunction({
  name: "KOHM.FALLRISK",
  description:
    "The chance that fall fisheries like those of the past leave too little of the 16% Klamath age-4 limit for the January to August season you want.",
  returns: "A fraction from 0 to 1: the share of past falls that took more than the limit less your rate.",
  parameters: [
    each(rate("later rate", { help: "The age-4 ocean harvest rate wanted for the other fisheries of that year." })),
    optionalRange(
      "percentiles",
      "A table from KOHM.FALLTABLE. By default, the published one for 1986-2008.",
      fallPercentilesShape,
    ),
    options({ age4Limit, ...fallScopeFields }),
  ],
  example: {
    args: [0.1092],
    gives: 0.25,
    source: "PFMC 2009, attachment 2, Table 1: 16% - 10.92% is the 75th percentile, 5.08%.",
  },
  run([laterRate, percentiles = [...PUBLISHED_FALL_RATES], given]) {
    const rates = percentiles.find(({ sector, area }) => sector === given.sector && area === given.area);
    if (!rates)
      throw new ModelError(
        `percentiles has no row for sector "${given.sector}" and area "${given.area}". Add it, or choose another in options.`,
      );
    return shareOfFallsAbove(given.age4Limit - laterRate, rates);
  },
});
