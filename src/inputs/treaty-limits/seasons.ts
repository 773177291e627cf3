import { ModelError } from "../../core/errors.ts";
import { type Agreement, governs, publishedLimit, type Season } from "../../core/treaty-limits/index.ts";
import { amount, type Shape, table, type Values, year } from "../index.ts";
import { aabmFishery, aabmName, sameFishery, scheduleFor } from "./agreement.ts";

// Above 0, so that a blank cell that Excel sends as 0 reads as blank.
const limit = (when: string, short: string) =>
  amount(`${when} allowable catch`, {
    help: `The limit at the ${when} index. Leave it blank to have it read from the agreement.`,
    aliases: [`${when} limit`, `${when} allowable`, `${when} ACL`, `${short}ALC`],
    format: "#,##0",
    above: 0,
    max: 1e9,
  }).optional();

const index = (when: string) =>
  amount(`${when} index`, {
    help: `The ${when} abundance index, used where its allowable catch is blank.`,
    aliases: [`${when} AI`, `${when} abundance index`],
    format: "0.00",
    above: 0,
    max: 100,
  }).optional();

const fields = {
  fishery: aabmFishery,
  year: year("year", { help: "The fishing year." }),
  preseasonIndex: index("preseason"),
  postseasonIndex: index("postseason"),
  preseasonLimit: limit("preseason", "Pre"),
  postseasonLimit: limit("postseason", "Post"),
  observedCatch: amount("observed catch", {
    help: "Treaty catch: landed catch less any hatchery add-on and terminal exclusion.",
    aliases: ["catch", "treaty catch", "landed catch", "actual catch", "LC"],
    format: "#,##0",
    max: 1e9,
  }).optional(),
};

export type SeasonRow = Values<typeof fields>;

export const seasonRows = (minRows: number): Shape<SeasonRow[]> =>
  table(fields, { minRows, unique: ["fishery", "year"] });

/** A year that has only its preseason figures has not been fished, and has no overage. */
const isFished = (row: SeasonRow): boolean =>
  [row.postseasonIndex, row.postseasonLimit, row.observedCatch].some(Boolean);

function limitOf(row: SeasonRow, when: "preseason" | "postseason", agreement: Agreement): number {
  const [given, index] = [row[`${when}Limit`], row[`${when}Index`]];
  if (given !== undefined) return given;
  if (index === undefined)
    throw new ModelError(`give a ${when} allowable catch or a ${when} index.`, row, `${when}Limit`);
  if (!governs(agreement, row.year)) {
    throw new ModelError(
      `${row.year} is not under ${agreement.name} (${agreement.years!.join(" to ")}). Give its ${when} allowable catch, or that year's agreement as a table.`,
      row,
      "year",
    );
  }
  return publishedLimit(agreement, scheduleFor(agreement, row.fishery, row, "fishery"), index);
}

export const seasonsOf = (rows: readonly SeasonRow[], agreement: Agreement): Season[] =>
  rows.filter(isFished).map((row) => {
    if (row.observedCatch === undefined)
      throw new ModelError(
        "observed catch is blank. Give it, or clear this year's postseason figures.",
        row,
        "observedCatch",
      );
    return {
      fishery: aabmName(rows.find((other) => sameFishery(other.fishery, row.fishery))!.fishery),
      year: row.year,
      preseasonLimit: limitOf(row, "preseason", agreement),
      postseasonLimit: limitOf(row, "postseason", agreement),
      observedCatch: row.observedCatch,
    };
  });
