import { call } from "../support/product.ts";

const RATES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
const TABLE_3 = [
  ["78% marked", 10_710 / 13_710, [0.024, 0.052, 0.081, 0.114, 0.153, 0.198]],
  ["50% marked", 0.5, [0.026, 0.052, 0.079, 0.109, 0.146, 0.188]],
];

export default [
  {
    title: "Multiple encounters: unmarked exploitation rate",
    source: "PFMC 2009, attachment 1, Table 3",
    note: "Within 0.006. The report's figures are means of 100 simulations; MEMER is the expected value.",
    rows: () =>
      Promise.all(
        TABLE_3.flatMap(([item, markRate, values]) =>
          RATES.map(async (rate, i) => ({
            item,
            column: `harvest ${rate}`,
            published: values[i],
            ours: await call("MEMER", rate, markRate),
            within: 0.006,
            decimals: 3,
          })),
        ),
      ),
  },
];
