import { correlationP } from "../../src/core/klamath/index.ts";

const TABLE_1 = [
  ["Iron Gate fingerlings", -0.419, 7, 0.35],
  ["Iron Gate yearlings", -0.074, 8, 0.862],
  ["Trinity River fingerlings", -0.328, 8, 0.428],
  ["Trinity River yearlings", 0.228, 8, 0.587],
];

export default [
  {
    title: "Klamath river-return timing: p-values of the lateness correlations",
    source: "PFMC 2009, attachment 3, Table 1",
    note: "Within 0.001, from the printed correlations. The report prints neither its data nor its numbers of broods, which are inferred here as the only ones that fit: this checks the test, not the correlations.",
    rows: () =>
      TABLE_1.map(([group, r, n, p]) => ({
        item: `${group}, r = ${r}, ${n} broods`,
        published: p,
        ours: correlationP(r, n),
        within: 0.001,
        decimals: 3,
      })),
  },
];
