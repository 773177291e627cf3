// What the Sacramento Harvest Model's parameters are estimated from.
import {
  daysInMonth,
  drawsCohoAnglers,
  fisheryName,
  type FisheryType,
  transferGroup,
} from "../../core/ocean-fisheries/index.ts";
import type { Abundances, FisheryRecord, VariancePower } from "../../core/sacramento/index.ts";
import { listed } from "../../core/wording.ts";
import { amount, type Field, flag, wholeNumber, year } from "../fields.ts";
import { fisheryFields, moochingShare } from "../ocean-fisheries/index.ts";
import { derivedFrom } from "../problems.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";

const managementYear = year("year", {
  help: "The management year: September to December count with the year that follows.",
  aliases: ["management year"],
});

const harvest = (label: string, stock: string, aliases: readonly string[]) =>
  amount(label, { help: `${stock} landed. Write NA where it is not known.`, aliases }).optional();

const historyFields = {
  year: managementYear,
  ...fisheryFields,
  days: amount("days", { help: "Days open. Blank or 0 for a quota fishery.", aliases: ["days open"] }).optional(),
  effort: amount("effort", {
    help: "Vessel days or angler days. Write NA where it is not known.",
    aliases: ["fishing effort"],
  }).optional(),
  sacramentoHarvest: harvest("Sacramento harvest", "Sacramento fall Chinook", ["SRFC harvest"]),
  klamathHarvest: harvest("Klamath harvest", "Klamath fall Chinook", ["KRFC harvest"]),
  centralValleyHarvest: harvest("Central Valley harvest", "Other Central Valley hatchery Chinook", [
    "other Central Valley harvest",
  ]),
  otherHarvest: harvest("other harvest", "All other Chinook", ["other stocks harvest"]),
  moochingShare: moochingShare.optional(),
  cohoRetention: flag("coho retention", { help: "TRUE where anglers could keep coho.", aliases: ["coho"] }).optional(),
  type: wholeNumber("fishery type", {
    help: "0, 1 or 2. Leave the column out to have it worked out from which areas were open.",
    aliases: ["type"],
    min: 0,
    max: 2,
  }).optional() as Field<FisheryType | undefined>,
};

function typesOf(record: FisheryRecord): FisheryType[] {
  const areas = transferGroup(record).length;
  return [0, ...(areas === 3 || drawsCohoAnglers(record) ? [1 as const] : []), ...(areas > 1 ? [2 as const] : [])];
}

export const historyShape: Shape<FisheryRecord[]> = table(historyFields, {
  unique: ["year", "sector", "area", "month", "type", "cohoRetention"],
  strict: true,
}).map((rows, source) => {
  // An empty column may reach a formula as zeros. Read as data, they would pool the types or make every fish a Sacramento.
  const isEmpty = (keys: readonly (keyof FisheryRecord)[]): boolean =>
    source.looksBlank(0) && rows.every((row) => keys.every((key) => !row[key]));
  const blanks = {
    ...(isEmpty(["type"]) && { type: undefined }),
    ...(isEmpty(["sacramentoHarvest"]) && { sacramentoHarvest: undefined }),
    ...(isEmpty(["klamathHarvest", "centralValleyHarvest", "otherHarvest"]) && { otherHarvest: undefined }),
  };
  return rows.map((row) => {
    if (row.days !== undefined && row.days > daysInMonth(row.month)) {
      source.problems.add(
        `${fisheryName(row)} was open ${row.days} days, which is more than the month has.`,
        row,
        "days",
      );
    }
    if (row.type !== undefined && !typesOf(row).includes(row.type)) {
      source.problems.add(
        `${fisheryName(row)} has no fishery type ${row.type}. Use ${listed(typesOf(row), "or")}.`,
        row,
        "type",
      );
    }
    return derivedFrom(row, { ...row, ...blanks });
  });
});

const abundance = (label: string, stock: string, aliases: readonly string[]) =>
  amount(label, {
    help: `The ocean abundance of ${stock}; for the year being planned, its forecast.`,
    aliases,
    above: 0,
  });

export const abundancesShape: Shape<Abundances[]> = table(
  {
    year: managementYear,
    sacramento: abundance("Sacramento Index", "Sacramento fall Chinook", ["SI", "Sacramento", "SRFC"]),
    klamath: abundance("Klamath", "Klamath fall Chinook", ["KRFC", "Klamath abundance"]).optional(),
    centralValley: abundance("Central Valley", "other Central Valley hatchery Chinook", [
      "other Central Valley",
    ]).optional(),
    other: abundance("other", "all other Chinook", ["other stocks"]).optional(),
  },
  { unique: ["year"] },
);

export const variancePower = wholeNumber("b", {
  help: "How scatter grows with x. 0 gives ordinary least squares, 1 the ratio of means, and 2 the mean of ratios.",
  aliases: ["variance power"],
  min: 0,
  max: 2,
}).default(1) as Field<VariancePower>;

export const estimateFields = {
  forecastYear: year("forecast year", {
    help: "The year being planned. Only earlier years are data. By default, the year after the history's last.",
  }).optional(),
  effortFrom: year("effort from", { help: "The first year used for effort per day." }).default(1998),
  harvestFrom: year("harvest from", { help: "The first year used for harvest rates and stock proportions." }).default(
    1983,
  ),
  variancePower,
  fisheryTypes: flag("fishery types", { help: "FALSE pools all years, whatever else was open." }).default(true),
  assumedTransfer: flag("assumed transfer", {
    help: "Adds to commercial types 1 and 2 one assumed month in which the whole fleet moves to the open areas.",
  }).default(true),
  calendarYears: flag("calendar years", {
    help: "TRUE if the history dates September to December by their calendar year, not the management year that follows.",
  }).default(false),
};
