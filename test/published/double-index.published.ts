import { readFileSync } from "node:fs";
import { labelled } from "../support/product.ts";

// CTC 2014, Table 4.5: stock, brood year, the four counts, odds ratio and Z.
const PAIRS = readFileSync(new URL("double-index-table-4-5.csv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => {
    const [stock, year, ...numbers] = line.split(",");
    const [oddsRatio, z] = numbers.slice(4).map(Number);
    return { item: `${stock} ${year}`, counts: numbers.slice(0, 4).map(Number), "odds ratio": oddsRatio, z };
  });

const INCONSISTENT = ["SPR 2007", "SPR 2008", "CHI 2005", "NIS 2000", "NIS 2001", "NIS 2002"];

const compared = (pairs, label, within = () => undefined) =>
  Promise.all(
    pairs.map(async (pair) => ({
      item: pair.item,
      published: pair[label],
      ours: (await labelled("DIT.TEST", ...pair.counts))[label],
      within: within(pair),
      decimals: label === "z" ? 2 : 4,
    })),
  );

const source = "CTC 2014, Table 4.5";

export default [
  {
    title: "Double-index tags: odds ratios",
    source,
    note: "Each within what rounding its two returns to whole fish allows.",
    summaryOnly: true,
    rows: () =>
      compared(
        PAIRS.filter(({ item }) => !INCONSISTENT.includes(item)),
        "odds ratio",
        ({ counts, "odds ratio": ratio }) => ratio * (0.5 / counts[0] + 0.5 / counts[2]) + 0.00005,
      ),
  },
  {
    title: "Double-index tags: odds ratios that do not follow from their own rows",
    source,
    note: "Not reproduced. CHI 2005 is 0.0002 further off than rounding explains. In the others the printed proportions, lambdas and odds ratios disagree with the printed counts.",
    rows: () =>
      compared(
        PAIRS.filter(({ item }) => INCONSISTENT.includes(item)),
        "odds ratio",
      ),
  },
  {
    title: "Double-index tags: Z",
    source,
    note: "Not checked. The printed Z includes sampling variances that the table omits; ours is binomial unless they are given.",
    summaryOnly: true,
    rows: () => compared(PAIRS, "z"),
  },
];
