import { readFileSync } from "node:fs";
import { adultEquivalents } from "../../src/core/cohorts/index.ts";
import { readStkFile } from "../../src/inputs/chinook-model/index.ts";
import { call } from "../support/product.ts";
import { sharedPath } from "../support/shared.ts";

export default [
  {
    title: "Chinook model: adult equivalents of the 30 stocks",
    source: "The CTC's file 9806STK.STK",
    note: "Within 1e-6, from each stock's maturation rates.",
    needsShared: true,
    rows() {
      const [, ...cohorts] = readStkFile(
        "9806STK.STK",
        readFileSync(sharedPath("data/ctc-model/9806STK.STK"), "utf8"),
      ).cohorts;
      return cohorts.map(([stock, age, , , published]) => {
        const maturation = cohorts.filter(([other]) => other === stock).map((row) => row[3]);
        return {
          item: `${stock}, age ${age}`,
          published,
          ours: adultEquivalents(maturation)[age - 2],
          within: 1e-6,
          decimals: 7,
        };
      });
    },
  },
  {
    title: "Chinook model: a brood's calibration ratio",
    source: "CTC 2014, equation 3.2",
    note: "Exact. No whole calibration of the CTC's could be replayed, since its other input files are not public.",
    rows: async () => [
      {
        item: "Brood 1979",
        published: 5900 / 7500,
        ours: await call("AABM.EV", [[900, 4000, 1000]], [[1500, 4500, 1500]]),
        within: 1e-12,
        decimals: 4,
      },
    ],
  },
];
