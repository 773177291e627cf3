import { groupBy } from "../../core/collections.ts";
import { type Release, tagKey } from "../../core/cohorts/index.ts";
import { amount, derivedFrom, type Shape, table, text, type Values } from "../index.ts";
import { broodYear, stock } from "./fields.ts";
import { tagCode } from "./recoveries.ts";

const count = (label: string, help: string, ...aliases: string[]) =>
  amount(label, { help, aliases, format: "#,##0" }).optional();

export const releaseFields = {
  stock: stock.optional(),
  broodYear,
  tagCode,
  tagged: count("tagged", "Fish released with a tag.", "cwt_1st_mark_count", "released", "tagged released", "releases"),
  untagged: count("untagged", "Fish released with them, without a tag.", "non_cwt_1st_mark_count"),
  moreTagged: count("cwt_2nd_mark_count", "In RMIS tables: added to tagged."),
  moreUntagged: count("non_cwt_2nd_mark_count", "In RMIS tables: added to untagged."),
  locationName: text("stock_location_name", { help: "In RMIS tables: names the stock, if stock is blank." }).optional(),
  locationCode: text("stock_location_code", { help: "In RMIS tables: names the stock, if both are blank." }).optional(),
  species: text("species", { help: "In RMIS tables: species from one location are kept apart." }).optional(),
  run: text("run", { help: "In RMIS tables: runs from one location are kept apart." }).optional(),
  mark: text("cwt_1st_mark", {
    help: "In RMIS tables: tagged fish with no adipose clip (a mark under 5000) are kept apart.",
    format: "@",
  }).optional(),
};

type Row = Values<typeof releaseFields>;

/** With no stock, a release belongs to the only one there is. */
export type ReleaseRow = Omit<Release, "stock"> & { readonly stock?: string };

const locationOf = (row: Row): string | undefined => row.locationName ?? row.locationCode;

/** Selective fisheries release these fish and visual sampling misses them, so the CTC uses clipped fish alone. */
const isUnclipped = ({ mark }: Row): boolean => Number(mark) < 5000;

function stockNamer(rows: readonly Row[]): (row: Row) => string | undefined {
  const qualifiers = new Map(
    [...groupBy(rows, locationOf)].map(([location, there]) => [
      location,
      (["species", "run"] as const).filter((key) => there.some((row) => row[key] !== there[0]![key])),
    ]),
  );
  const someClipped = !rows.every(isUnclipped);
  return (row) => {
    const parts = [
      locationOf(row) ?? [],
      qualifiers.get(locationOf(row))!.map((key) => `${key} ${row[key] ?? "blank"}`),
      isUnclipped(row) && someClipped ? "unclipped" : [],
    ];
    return row.stock ?? (parts.flat().join(", ") || undefined);
  };
}

export const releasesShape: Shape<ReleaseRow[]> = table(releaseFields, { minRows: 0 }).map(
  (all, { problems, reading }) => {
    if (reading.matched.some(({ heading }) => /^cwt_1st_mark_count$/i.test(heading))) reading.ignoredColumns.length = 0;
    // RMIS gives releases with no tagged fish an identifier that begins with "!". No recovery can belong to them.
    const rows = all.filter((row) => !row.tagCode?.startsWith("!"));
    const stockOf = stockNamer(rows);
    const seen = new Set<string>();
    return rows.map((row) => {
      const tagged = (row.tagged ?? 0) + (row.moreTagged ?? 0);
      if (tagged === 0)
        problems.add("no tagged fish were released. Give their number, or remove the row.", row, "tagged");
      if (row.tagCode !== undefined) {
        if (seen.has(tagKey(row.tagCode)))
          problems.add(`tag code ${row.tagCode} is on an earlier row too. Keep one row for it.`, row, "tagCode");
        seen.add(tagKey(row.tagCode));
      }
      const untagged = (row.untagged ?? 0) + (row.moreUntagged ?? 0);
      return derivedFrom(row, {
        stock: stockOf(row),
        broodYear: row.broodYear,
        tagCode: row.tagCode,
        tagged,
        untagged,
        unclipped: isUnclipped(row),
      });
    });
  },
);
