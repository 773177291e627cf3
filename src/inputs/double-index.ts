import { amount, choice, rate, text, year } from "./fields.ts";
import { table } from "./table.ts";

const returned = (mark: string) =>
  amount(`${mark} returned`, {
    help: `Estimated ${mark} tagged fish in the escapement, over all ages.`,
    aliases: [`${mark} returns`, `${mark} ret`, `${mark} recoveries`, `${mark} escapement`],
  });

const released = (mark: string) =>
  amount(`${mark} released`, {
    help: `Tagged fish released ${mark}.`,
    aliases: [`${mark} releases`, `${mark} rel`],
    above: 0,
  });

const variance = (mark: string) =>
  amount(`${mark} variance`, {
    help: `Sampling variance of the estimated ${mark} returns. Binomial variance is added to it. 0 if every fish was examined.`,
  }).default(0);

export const countFields = {
  unmarkedReturned: returned("unmarked"),
  unmarkedReleased: released("unmarked"),
  markedReturned: returned("marked"),
  markedReleased: released("marked"),
};

export const varianceFields = { unmarkedVariance: variance("unmarked"), markedVariance: variance("marked") };

export const confidence = rate("confidence", {
  help: "The confidence level of the interval and of the verdict.",
  aliases: ["confidence level"],
  min: 0.5,
  below: 1,
}).default(0.95);

const stock = text("stock", {
  help: "The stock's name or code.",
  aliases: ["stock name", "indicator stock"],
}).optional();

export const tagPairs = table({
  stock,
  broodYear: year("brood year", { help: "The brood year.", aliases: ["brood", "BY", "year"] }).optional(),
  ...countFields,
  ...varianceFields,
});

export const taggedCatches = table({
  stock,
  year: year("year", { help: "The catch year.", aliases: ["catch year", "run year"] }).optional(),
  type: choice("selective", ["selective", "non-selective"], {
    help: "Whether the fishery was mark-selective. TRUE, FALSE, S and N are read too.",
    aliases: ["MSF", "mark-selective", "type", "fishery type", "adclip selective fishery"],
    synonyms: {
      ...Object.fromEntries(
        ["true", "yes", "y", "s", "1", "MSF", "mark-selective"].map((word) => [word, "selective"] as const),
      ),
      ...Object.fromEntries(["false", "no", "n", "ns", "0", "NSF"].map((word) => [word, "non-selective"] as const)),
    },
  }),
  landed: amount("catch", {
    help: "Estimated landed catch of tagged and marked fish. Leave out escapement.",
    aliases: ["landed catch", "landed", "tagged catch", "estimated number", "estimated recoveries"],
  }),
}).map((rows) => rows.map((row) => ({ ...row, selective: row.type === "selective" })));
