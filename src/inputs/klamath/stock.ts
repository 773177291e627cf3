import {
  ADULT_NATURAL_MORTALITY,
  AGE_4_LIMIT,
  KLAMATH_AGES,
  KLAMATH_SETTINGS,
  type KlamathAge,
  type KlamathCohort,
} from "../../core/klamath/index.ts";
import { listed } from "../../core/wording.ts";
import { amount, type Field, rate, wholeNumber } from "../fields.ts";
import { withTypedZeros, type ZeroGuard } from "../ocean-fisheries/index.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";

export const naturalMortality = rate("natural mortality", {
  help: "The share that dies of natural causes in a year. It is applied month by month.",
  below: 1,
}).default(ADULT_NATURAL_MORTALITY);

const stockTable = (guard: ZeroGuard): Shape<KlamathCohort[]> =>
  table(
    {
      age: wholeNumber("age", { help: "3, 4 or 5.", min: 3, max: 5 }) as Field<KlamathAge>,
      abundance: guard(
        amount("abundance", {
          help: "The forecast of fish in the ocean on 1 September.",
          aliases: ["ocean abundance", "forecast"],
          format: "#,##0",
        }),
      ),
      maturation: guard(
        rate("maturation", {
          help: "The share of those alive at the end of August that enter the river.",
          aliases: ["maturation rate"],
        }),
      ),
      naturalShare: guard(
        rate("natural share", {
          help: "The share of spawners that use natural areas and not the hatcheries.",
          aliases: ["natural proportion", "proportion natural", "natural area share"],
        }),
      ),
      naturalMortality: guard(naturalMortality),
    },
    { unique: ["age"], strict: true },
  ).map((rows, { problems }) => {
    const missing = KLAMATH_AGES.filter((age) => !rows.some((row) => row.age === age));
    if (missing.length > 0)
      problems.add(
        `there is no row for age ${listed(missing)}. Add it, with an abundance of 0 if none are expected.`,
        rows,
        "age",
      );
    else if (rows.every((row) => row.abundance * row.maturation * row.naturalShare === 0)) {
      problems.add(
        "no age has an abundance, a maturation and a natural share above 0, so none could spawn.",
        rows,
        "abundance",
      );
    }
    const oldest = rows.find(({ age }) => age === 5);
    if (oldest && oldest.maturation < 1)
      problems.add("maturation must be 100% at age 5, the model's last.", oldest, "maturation");
    return [...rows].sort((a, b) => a.age - b.age);
  });

export const klamathStockShape = withTypedZeros(stockTable);

const quota = (label: string, alias: string) =>
  amount(label, {
    help: "Adults landed. It replaces the share, and 0 closes the fishery.",
    aliases: [alias],
    format: "#,##0",
  }).optional();

export const klamathRiverFields = {
  tribalShare: rate("Klamath tribal share", {
    help: "The tribes' share of all Klamath harvest, in the ocean and the river.",
    aliases: ["tribal share"],
    below: 1,
  }).default(KLAMATH_SETTINGS.tribalShare),
  sportShare: rate("Klamath sport share", {
    help: "The river sport fishery's share of the non-tribal harvest.",
    aliases: ["sport share", "river sport share"],
    below: 1,
  }).default(KLAMATH_SETTINGS.sportShare),
  tribalQuota: quota("Klamath tribal quota", "tribal quota"),
  sportQuota: quota("Klamath sport quota", "sport quota"),
};

export const dropOffFields = {
  dropOff: rate("ocean drop-off", {
    help: "Klamath fish that drop off the hook and die, for each one hooked.",
    aliases: ["drop-off"],
  }).default(KLAMATH_SETTINGS.dropOff),
  tribalDropOff: rate("tribal drop-off", { help: "Deaths for each fish landed by the river's nets." }).default(
    KLAMATH_SETTINGS.tribalDropOff,
  ),
  sportDropOff: rate("sport drop-off", { help: "Deaths for each fish landed by the river's anglers." }).default(
    KLAMATH_SETTINGS.sportDropOff,
  ),
};

export const age4Limit = rate("age-4 limit", {
  help: "The highest Klamath age-4 ocean harvest rate, which protects California Coastal Chinook.",
  aliases: ["age-4 ocean harvest rate", "age-4 harvest limit"],
}).default(AGE_4_LIMIT);
