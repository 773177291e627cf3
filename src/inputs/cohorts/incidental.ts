import { type IncidentalRule, LEAST_LEGAL_SHARE, type LengthAtAge } from "../../core/cohorts/index.ts";
import { amount, month, number, rate, type Shape, table, year } from "../index.ts";
import { age, fishery } from "./fields.ts";

/** The fields of EncounterRates. */
export const encounterFields = {
  legalShare: rate("legal share", {
    help: "Share of the fish met that are of legal size. All of them if blank.",
    aliases: ["proportion legal", "p legal", "proportion vulnerable"],
    min: LEAST_LEGAL_SHARE,
  }).optional(),
  sublegalMortality: rate("sublegal release mortality", {
    help: "Chance that an undersized fish dies of its release.",
    aliases: ["sublegal mortality", "shaker mortality", "release mortality", "release mortality rate"],
  }).optional(),
  dropOff: rate("drop-off mortality", {
    help: "Deaths of fish that drop off the gear, per fish brought to the boat.",
    aliases: ["drop-off", "drop-off rate", "drop-off mortality rate"],
  }).optional(),
  nonRetentionEffort: number("non-retention effort", {
    help: "Effort while Chinook had to be released, per unit of effort while they could be kept.",
    aliases: ["CNR effort", "CNR ratio"],
    min: 0,
    max: 100,
  }).optional(),
  legalMortality: rate("legal release mortality", {
    help: "Chance that a legal-sized fish dies of its release during non-retention.",
    aliases: ["legal mortality"],
  }).optional(),
  selectivity: rate("selectivity", {
    help: "How often non-retention effort meets legal fish, against effort aimed at them. 1 if blank. The CTC used 0.34 for WCVI troll.",
    aliases: ["selectivity factor", "CNR selectivity"],
  }).optional(),
};

export const sizeLimit = amount("size limit", {
  help: "The least legal length, in the same unit as the mean length.",
  aliases: ["minimum size", "limit"],
});
export const meanLength = amount("mean length", {
  help: "Mean length of the fish.",
  aliases: ["mean", "length"],
  above: 0,
});
export const lengthDeviation = amount("standard deviation", {
  help: "Standard deviation of their length.",
  aliases: ["sd"],
  above: 0,
});

export const incidentalShape: Shape<IncidentalRule[]> = table(
  {
    fishery,
    year: year("year", {
      help: "The calendar year that the row applies to. Blank for all.",
      aliases: ["run year"],
    }).optional(),
    month: month("month", { help: "The month that the row applies to. Blank for all." }).optional(),
    age: { ...age.optional(), help: "The age that the row applies to. Blank for all." },
    ...encounterFields,
    sizeLimit: sizeLimit.optional(),
  },
  { minRows: 0, strict: true, unique: ["fishery", "year", "month", "age"] },
).map((rows, { problems }) => {
  for (const row of rows) {
    if (row.legalShare !== undefined && row.sizeLimit !== undefined)
      problems.add("a size limit sets the legal share. Give one or the other.", row, "sizeLimit");
  }
  return rows;
});

export const lengthsShape: Shape<LengthAtAge[]> = table(
  {
    age,
    month: month("month", { help: "Blank for the whole year." }).optional(),
    mean: meanLength,
    deviation: lengthDeviation,
  },
  { minRows: 0, unique: ["age", "month"] },
);
