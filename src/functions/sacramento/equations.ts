// The Sacramento Harvest Model's single equations.
import { ModelError } from "../../core/errors.ts";
import { hasMooching, releaseMortality } from "../../core/ocean-fisheries/index.ts";
import {
  centralValleyEscapement,
  sacramentoEscapement,
  sacramentoExploitationRate,
  sacramentoIndex,
  UNCONSTRAINED_RIVER_RATE,
} from "../../core/sacramento/index.ts";
import { amount, rate } from "../../inputs/index.ts";
import { areaField, moochingShare, releaseMortalityFields, sectorField } from "../../inputs/ocean-fisheries/index.ts";
import { centralValleyFields } from "../../inputs/sacramento/index.ts";
import { defineFunction, each, options } from "../define.ts";
import { indexArgument } from "./season.ts";

const oceanRate = each(rate("ocean impact rate", { help: "Ocean impacts as a share of the Sacramento Index." }));
const riverRate = each(
  rate("river impact rate", { help: "River harvest as a share of the river return. 14% by default." }).default(
    UNCONSTRAINED_RIVER_RATE,
  ),
);

export const INDEX = defineFunction({
  name: "SHM.INDEX",
  description:
    "The Sacramento Index of a past year: ocean harvest from September to August, plus river harvest, plus escapement.",
  returns: "Fish.",
  parameters: [
    each(amount("ocean harvest", { help: "Adult Sacramento fall Chinook landed south of Cape Falcon." })),
    each(amount("river harvest", { help: "Adults landed in the Sacramento basin." })),
    each(amount("escapement", { help: "Adult spawners in hatcheries and natural areas." })),
  ],
  example: {
    args: [200_000, 28_000, 172_000],
    gives: 400_000,
    source: "Illustrative, not agency data. By hand, from NOAA 2014, eq. 2.",
  },
  run: (args) => sacramentoIndex(...args),
});

export const ESCAPEMENT = defineFunction({
  name: "SHM.ESCAPEMENT",
  description:
    "Sacramento fall Chinook escapement from the index and the impact rates: SI x (1 - ocean rate) x (1 - river rate).",
  returns: "Adult spawners.",
  parameters: [each(indexArgument), oceanRate, riverRate],
  example: {
    args: [400_000, 0.5],
    gives: 172_000,
    source: "Illustrative, not agency data. By hand: 400,000 x 0.5 x 0.86.",
  },
  run: (args) => sacramentoEscapement(...args),
});

export const ER = defineFunction({
  name: "SHM.ER",
  description: "The overall exploitation rate of Sacramento fall Chinook: ocean rate + (1 - ocean rate) x river rate.",
  returns: "A fraction from 0 to 1.",
  parameters: [oceanRate, riverRate],
  example: { args: [0.5], gives: 0.57, source: "Illustrative, not agency data. By hand: 0.5 + 0.5 x 0.14." },
  run: (args) => sacramentoExploitationRate(...args),
});

export const RELEASE = defineFunction({
  name: "SHM.RELEASEMORTALITY",
  description:
    "The share of released Chinook that die in a sector and area, allowing for mooching in the SF and MO recreational fisheries.",
  returns: "A fraction from 0 to 1.",
  parameters: [each(sectorField), each(areaField), each(moochingShare.optional()), options(releaseMortalityFields)],
  example: {
    args: ["recreational", "SF", 0.5],
    gives: 0.281,
    source: "By hand, from NOAA 2014, eq. 15: 0.5 x 0.422 + 0.5 x 0.14.",
  },
  run([sector, area, mooching, rates]) {
    if (mooching === undefined && hasMooching({ sector, area })) {
      throw new ModelError(
        `mooching_share is missing, but anglers in ${area} mooch. Give their share of the catch, or 0.`,
      );
    }
    return releaseMortality({ sector, area }, mooching, rates);
  },
});

export const CVI = defineFunction({
  name: "SHM.CVI",
  description:
    "The escapement forecast used until 2008, for comparison: Central Valley Index x (1 - harvest rate index) x Sacramento share.",
  returns: "Adult Sacramento fall Chinook spawners.",
  parameters: [
    each({ ...centralValleyFields.centralValleyIndex, label: "central valley index" }),
    each(centralValleyFields.harvestRateIndex),
    each({ ...centralValleyFields.sacramentoShare, label: "sacramento share" }),
  ],
  example: {
    args: [500_000, 0.4, 0.9],
    gives: 270_000,
    source: "Illustrative, not agency data. By hand, from NOAA 2014, eq. 1: 500,000 x 0.6 x 0.9.",
  },
  run: (args) => centralValleyEscapement(...args),
});
