import { OLDEST_AGE, stock } from "../../inputs/cohorts/fields.ts";
import { fisheriesShape } from "../../inputs/cohorts/fisheries.ts";
import { incidentalShape, lengthsShape } from "../../inputs/cohorts/incidental.ts";
import { recoveriesShape } from "../../inputs/cohorts/recoveries.ts";
import { releasesShape } from "../../inputs/cohorts/releases.ts";
import { choice, flag, month, rate, settings, table, text, wholeNumber, year } from "../../inputs/index.ts";
import type { InputsOf } from "../define.ts";

const anAge = (label: string, help: string, ...aliases: string[]) =>
  wholeNumber(label, { help, aliases, min: 1, max: OLDEST_AGE });

const youngestAge = anAge(
  "youngest age",
  "The first age reconstructed: 2, or 3 for stocks released as yearlings.",
  "min age",
);
const oldestAge = anAge(
  "oldest age",
  "The last age reconstructed: 5, or 6 for yearlings. Older fish are counted at this age.",
  "max age",
);
const lastYear = year("last year", {
  help: "The last run year whose recoveries are all in. If blank, each stock's last year with escapement.",
}).optional();

const naturalMortality = (when: string, annual: number, monthly: number) =>
  rate(`natural mortality, ${when}`, {
    help: `For the year. If blank: ${annual}% when annual, ${monthly}% when monthly.`,
    below: 1,
  }).optional();

export const sections = {
  recoveries: {
    title: "Recoveries",
    help: "Estimated recoveries by brood and fishery, escapement included. Ages go across the top or in an age column. Or paste an RMIS recovery download here, with its header, and its releases under Releases.",
    shape: recoveriesShape(1),
  },
  fisheries: {
    title: "Fisheries",
    help: "What kind each fishery is. For RMIS recoveries add the codes that each stands for; with no codes, a standard mapping by gear and water is used.",
    shape: fisheriesShape,
  },
  releases: {
    title: "Releases",
    help: "Tagged fish released, for survival rates. RMIS recoveries need the RMIS release download here, with its header.",
    shape: releasesShape,
  },
  incidental: {
    title: "Incidental mortality",
    help: "Optional. A blank year, month or age stands for all, and each rate is taken from the most specific row that gives it. Add month and size limit columns if you need them.",
    shape: incidentalShape,
  },
  lengths: {
    title: "Length at age",
    help: "Optional. Needed only to turn size limits into legal shares.",
    shape: lengthsShape,
  },
  added: {
    title: "Added recoveries",
    help: "Optional. Recoveries from a second source, such as your own spawning-ground estimates beside an RMIS download. They are added to those above.",
    shape: recoveriesShape(0),
  },
  stocks: {
    title: "Stocks",
    help: "Optional. Stocks whose ages or last year differ from the settings.",
    shape: table(
      { stock, youngestAge: youngestAge.optional(), oldestAge: oldestAge.optional(), lastYear },
      { minRows: 0, unique: ["stock"] },
    ),
  },
  settings: {
    title: "Settings",
    help: "The defaults are those of the Chinook Technical Committee.",
    shape: settings({
      reconstruction: choice("reconstruction", ["annual", "monthly"], {
        help: "Annual is the CTC's method. Monthly is the one used for Klamath and Sacramento Chinook.",
        aliases: ["time step", "method"],
      }).default("annual"),
      youngestAge: youngestAge.default(2),
      oldestAge: oldestAge.default(5),
      lastYear,
      firstMortality: naturalMortality("youngest age", 40, 50),
      secondMortality: naturalMortality("second age", 30, 20),
      thirdMortality: naturalMortality("third age", 20, 20),
      olderMortality: naturalMortality("older ages", 10, 20),
      broodsAveraged: wholeNumber("broods averaged", {
        help: "Incomplete broods take the mean maturation of this many of the latest complete ones. If blank, of all.",
        min: 1,
      }).optional(),
      maturationMonth: month("maturation month", {
        help: "When monthly: mature fish leave the ocean at its end. 8 for fall Chinook, 2 for Sacramento winter.",
      }).default(8),
      youngestSpawnerAge: anAge(
        "youngest spawner age",
        "The first age counted in the spawner reduction rate: 3 leaves jacks out. If blank, all ages.",
      ).optional(),
      distribution: choice("distribution of", ["total mortality", "landed catch"], {
        help: "What the distribution by year counts.",
      }).default("total mortality"),
      fewestBroods: wholeNumber("fewest broods", {
        help: "A year's distribution needs recoveries from this many broods.",
        min: 1,
        max: OLDEST_AGE,
      }).default(3),
      toProduction: flag("expand to production", {
        help: "For RMIS: raise each recovery by its release's untagged fish.",
      }).default(false),
      blankExpansions: choice("blank expansions", ["leave out", "count as one"], {
        help: "For RMIS: what to do with a tag that has no estimated number.",
      }).default("leave out"),
      pooledName: text("pool as stock", {
        help: "A name, to treat all recoveries and releases as one stock.",
      }).optional(),
    }),
  },
} as const;

export type CohortInputs = InputsOf<typeof sections>;
