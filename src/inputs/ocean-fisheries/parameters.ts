import {
  fisheryName,
  type FisheryParameters,
  hasMooching,
  type ObservedFishery,
  PARAMETER_LABELS,
  type ParameterName,
  RELEASE_MORTALITIES,
} from "../../core/ocean-fisheries/index.ts";
import { sum } from "../../core/statistics.ts";
import { percent } from "../../core/wording.ts";
import { amount, number, rate } from "../fields.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";
import { fisheryFields } from "./fishery.ts";
import { withTypedZeros, type ZeroGuard } from "./typed-zeros.ts";

const effort = (name: ParameterName, help: string, aliases: readonly string[]) =>
  amount(PARAMETER_LABELS[name], { help, aliases, above: 0, format: "#,##0.0" }).optional();

const perEffort = (name: ParameterName, help: string, aliases: readonly string[]) =>
  number(PARAMETER_LABELS[name], { help, aliases, min: 0, max: 1, format: "0.00E+00" }).optional();

const contactRate = (age: 3 | 4 | 5) =>
  perEffort(`contactRate${age}`, `For days open: the share of age-${age} Klamath fish hooked by one unit of effort.`, [
    `contact rate age ${age}`,
    `contact rate ${age}`,
    `age ${age} contact rate per effort`,
  ]);

const legal = (age: 3 | 4 | 5) =>
  rate(PARAMETER_LABELS[`legal${age}`], {
    help: `The share of age-${age} Klamath fish that are of legal size.${age === 3 ? "" : " Blank is 100%."}`,
    aliases: [`legal age ${age}`, `age ${age} proportion legal`, `proportion legal age ${age}`, `p legal ${age}`],
    ...(age > 3 && { above: 0 }),
  }).optional();

const klamathProportion = (age: 3 | 4 | 5) =>
  rate(PARAMETER_LABELS[`klamathProportion${age}`], {
    help: `For quotas: the share of the Chinook landed that are age-${age} Klamath fall.`,
    aliases: [`proportion age ${age}`, `Klamath age ${age} proportion`],
  }).optional();

const sacramentoProportion = (help: string, limits = {}) =>
  rate(PARAMETER_LABELS.sacramentoProportion, {
    help,
    aliases: ["SRFC proportion", "stock proportion"],
    ...limits,
  }).optional();

export const moochingShare = rate(PARAMETER_LABELS.moochingShare, {
  help: "For SF and MO recreational fisheries: the share of the catch taken by mooching.",
  aliases: ["mooching", "proportion mooching"],
});

const parameterFields = (guard: ZeroGuard) => ({
  ...fisheryFields,
  effortPerDay: effort("effortPerDay", "For days open: vessel days or angler days for each day open.", [
    "effort per day open",
    "effort per day type 0",
  ]),
  effortPerDayType1: effort(
    "effortPerDayType1",
    "Commercial: while FB, SF and MO are all open. Recreational: on days with coho.",
    ["type 1 effort per day"],
  ),
  effortPerDayType2: effort(
    "effortPerDayType2",
    "Commercial: while it is the only one open of NO and CO, or of FB, SF and MO.",
    ["type 2 effort per day"],
  ),
  sacramentoRate: guard(
    perEffort("sacramentoRate", "For days open: the share of the Sacramento Index that one unit of effort lands.", [
      "harvest rate per effort",
      "harvest rate per unit effort",
      "SRFC harvest rate per effort",
    ]),
  ),
  sacramentoProportion: guard(
    sacramentoProportion("For quotas: the share of the Chinook landed that are Sacramento fall."),
  ),
  moochingShare: guard(moochingShare.optional()),
  contactRate3: guard(contactRate(3)),
  contactRate4: guard(contactRate(4)),
  contactRate5: guard(contactRate(5)),
  legal3: guard(legal(3)),
  legal4: legal(4),
  legal5: legal(5),
  klamathProportion3: guard(klamathProportion(3)),
  klamathProportion4: guard(klamathProportion(4)),
  klamathProportion5: guard(klamathProportion(5)),
});

const parameterTable = (guard: ZeroGuard): Shape<FisheryParameters[]> =>
  table(parameterFields(guard), {
    unique: ["sector", "area", "month"],
    strict: true,
  }).map((rows, source) => {
    for (const row of rows) {
      const shares = [row.sacramentoProportion, row.klamathProportion3, row.klamathProportion4, row.klamathProportion5];
      const total = sum(shares.map((share) => share ?? 0));
      if (total > 1 + 1e-9) {
        const message = `the stock proportions of ${fisheryName(row)} add up to ${percent(total)}, but cannot be above 100%.`;
        source.problems.add(message, row, "sacramentoProportion");
      }
      if (row.moochingShare && !hasMooching(row)) {
        source.problems.add(
          "mooching counts only in the SF and MO recreational fisheries. Clear this cell.",
          row,
          "moochingShare",
        );
      }
      if (row.legal3 === 0 && row.klamathProportion3) {
        source.problems.add(
          "age 3 legal is 0, but age-3 fish are part of the catch. Give a share above 0.",
          row,
          "legal3",
        );
      }
    }
    return rows;
  });

export const parametersShape = withTypedZeros(parameterTable);

const klamathHarvest = (age: 3 | 4 | 5) =>
  amount(`age ${age} harvest`, {
    help: `Age-${age} Klamath fall Chinook landed.`,
    aliases: [`Klamath age ${age} harvest`, `Klamath age ${age}`, `age ${age}`],
    format: "#,##0",
  }).optional();

const observedFields = {
  ...fisheryFields,
  sacramentoHarvest: amount("Sacramento harvest", {
    help: "Sacramento fall Chinook landed.",
    aliases: ["SRFC harvest", "Sacramento", "SRFC"],
    format: "#,##0",
  }).optional(),
  klamathHarvest3: klamathHarvest(3),
  klamathHarvest4: klamathHarvest(4),
  klamathHarvest5: klamathHarvest(5),
  released: amount("released", {
    help: "Legal-sized Chinook of all stocks released in non-retention fishing. Blank forecasts that fishing from the calendar.",
    aliases: ["Chinook released", "releases"],
    above: 0,
    format: "#,##0",
  }).optional(),
  sacramentoProportion: sacramentoProportion(
    "Of the fish released, if they were sampled. Blank uses the fishery's own.",
    { above: 0 },
  ),
};

export const SACRAMENTO_HARVESTS = ["sacramentoHarvest"] as const;
export const KLAMATH_HARVESTS = ["klamathHarvest3", "klamathHarvest4", "klamathHarvest5"] as const;

/** An observed row replaces the forecast, so it must give the harvest of each stock that is being run. */
export const observedShape = (
  needed: readonly (typeof SACRAMENTO_HARVESTS | typeof KLAMATH_HARVESTS)[number][],
): Shape<ObservedFishery[]> =>
  table(observedFields, { minRows: 0, unique: ["sector", "area", "month"], strict: true }).map((rows, { problems }) => {
    for (const row of rows) {
      for (const key of needed.filter((name) => row[name] === undefined)) {
        const message = `${fisheryName(row)} has no "${observedFields[key].label}". Give it, or 0 if none were landed.`;
        problems.add(message, row, key);
      }
    }
    return rows;
  });

const mortality = (kind: "commercial" | "recreational" | "mooching", help: string) =>
  rate(`${kind} release mortality`, { help }).default(RELEASE_MORTALITIES[`${kind}ReleaseMortality`]);

export const releaseMortalityFields = {
  commercialReleaseMortality: mortality("commercial", "The share of fish released by trollers that die."),
  recreationalReleaseMortality: mortality("recreational", "The share of fish released by anglers who troll that die."),
  moochingReleaseMortality: mortality("mooching", "The share of fish released by anglers who mooch that die."),
};
