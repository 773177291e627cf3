import { FALL_AREAS, FALL_SECTORS, type FallRates, type FallRecord } from "../../core/klamath/index.ts";
import { choice, rate, year } from "../fields.ts";
import { AREA_SYNONYMS, areaField, SECTOR_SYNONYMS, sectorField } from "../ocean-fisheries/index.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";

export const fallHistoryShape: Shape<FallRecord[]> = table(
  {
    year: year("year", { help: "The year of the fall." }),
    sector: sectorField.optional(),
    area: areaField.optional(),
    rate: rate("rate", {
      help: "The age-4 ocean harvest rate from September to December.",
      aliases: ["harvest rate", "fall rate"],
    }),
  },
  { unique: ["year", "sector", "area"], minRows: 3, strict: true },
).map((rows, { problems }) => {
  for (const key of ["sector", "area"] as const) {
    const blank = rows.find((row) => row[key] === undefined);
    if (blank && rows.some((row) => row[key] !== undefined)) {
      problems.add(
        `${key} is blank here and given on other rows, so a total could be counted twice. Fill it in, or remove the row.`,
        blank,
        key,
      );
    }
  }
  return rows;
});

export const fallScopeFields = {
  sector: choice("sector", FALL_SECTORS, {
    help: "One sector, or all.",
    synonyms: { ...SECTOR_SYNONYMS, combined: "all" },
  }).default("all"),
  area: choice("area", FALL_AREAS, { help: "One area, or all.", synonyms: { ...AREA_SYNONYMS, total: "all" } }).default(
    "all",
  ),
};

/** In the order of FALL_PERCENTILES. */
export const PERCENTILE_LABELS = ["lowest", "10th", "25th", "median", "75th", "90th", "highest"] as const;

const percentile = (label: (typeof PERCENTILE_LABELS)[number], alias: string) =>
  rate(label, { help: "A percentile of past fall age-4 harvest rates.", aliases: [alias] });

export const fallPercentilesShape: Shape<FallRates[]> = table(
  {
    ...fallScopeFields,
    lowest: percentile("lowest", "min"),
    "10th": percentile("10th", "10%"),
    "25th": percentile("25th", "25%"),
    median: percentile("median", "50%"),
    "75th": percentile("75th", "75%"),
    "90th": percentile("90th", "90%"),
    highest: percentile("highest", "max"),
  },
  { unique: ["sector", "area"] },
).map((rows, { problems }) =>
  rows.map((row) => {
    const rates = PERCENTILE_LABELS.map((label) => row[label]);
    const drop = PERCENTILE_LABELS.find((_, i) => i > 0 && rates[i]! < rates[i - 1]!);
    if (drop) problems.add(`${drop} is below the percentile before it. Put them in rising order.`, row, drop);
    return { sector: row.sector, area: row.area, rates };
  }),
);
