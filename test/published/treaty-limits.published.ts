import { call, spill } from "../support/product.ts";

// CTC 2014, Tables 3.4 and 3.5: year, preseason and postseason index, the same limits, and observed catch.
const SEASONS = {
  SEAK: [
    [2009, 1.33, 1.2, 218_800, 176_000, 227_667],
    [2010, 1.35, 1.31, 221_800, 215_800, 229_355],
    [2011, 1.69, 1.62, 294_800, 283_300, 292_028],
    [2012, 1.52, 1.24, 266_800, 205_100, 241_015],
    [2013, 1.2, null, 176_000, null, null],
  ],
  NBC: [
    [2009, 1.1, 1.07, 143_000, 139_100, 109_470],
    [2010, 1.17, 1.23, 152_100, 160_400, 136_613],
    [2011, 1.38, 1.41, 182_400, 186_800, 122_660],
    [2012, 1.32, 1.15, 173_600, 149_500, 120_307],
    [2013, 1.1, null, 143_000, null, null],
  ],
  WCVI: [
    [2009, 0.72, 0.61, 107_800, 91_300, 124_617],
    [2010, 0.96, 0.95, 143_700, 142_300, 139_047],
    [2011, 1.15, 0.9, 196_800, 134_800, 204_232],
    [2012, 0.89, 0.76, 133_300, 113_800, 134_468],
    [2013, 0.77, null, 115_300, null, null],
  ],
};

// Tables 3 and 4, 2009 to 2012: management error, forecast error, overage and its percentage. Then Table 3's last row.
const DEVIATIONS = {
  SEAK: [
    [8867, 42_800, 51_667, 29.4],
    [7555, 6000, 13_555, 6.3],
    [-2772, 11_500, 8728, 3.1],
    [-25_785, 61_700, 35_915, 17.5],
    [null, null, 109_865, 12.5],
  ],
  NBC: [
    [-33_530, 3900, -29_630, -21.3],
    [-15_487, -8300, -23_787, -14.8],
    [-59_740, -4400, -64_140, -34.3],
    [-53_293, 24_100, -29_193, -19.5],
    [null, null, -146_750, -22.5],
  ],
  WCVI: [
    [16_817, 16_500, 33_317, 36.5],
    [-4653, 1400, -3253, -2.3],
    [7432, 62_000, 69_432, 51.5],
    [1168, 19_500, 20_668, 18.2],
    [null, null, 120_164, 20.7],
  ],
};

const everySeason = Object.entries(SEASONS).flatMap(([fishery, rows]) => rows.map((row) => [fishery, ...row]));

const pair = async (fishery, year, column, index, published) => ({
  item: `${fishery} ${year}`,
  column,
  published,
  ours: await call("AABM.CATCH", fishery, index),
  within: 100,
  decimals: 0,
});

export default [
  {
    title: "Treaty limits: allowable catch at each abundance index",
    source: "CTC 2014, Tables 3.4 and 3.5",
    note: "Within 100 fish. The built-in lines were chosen to fit these pairs, so this does not check their breakpoints.",
    rows: () =>
      Promise.all(
        everySeason.flatMap(([fishery, year, preIndex, postIndex, pre, post]) => [
          pair(fishery, year, "preseason", preIndex, pre),
          ...(post ? [pair(fishery, year, "postseason", postIndex, post)] : []),
        ]),
      ),
  },
  {
    title: "Treaty limits: overages, management error and forecast error",
    source: "CTC 2014, Tables 3 and 4",
    note: "From the indices and catches alone. Fish are exact, and percentages are as rounded. Two cumulative percentages are missed: for NBC and WCVI the table divides by the preseason limits, and everywhere else by the postseason ones.",
    async rows() {
      const [, ...ours] = await spill("AABM.OVERAGE", [
        ["fishery", "year", "preseason index", "postseason index", "observed catch"],
        ...everySeason.map(([fishery, year, pre, post, , , observed]) => [fishery, year, pre, post, observed]),
      ]);
      return Object.values(DEVIATIONS)
        .flat()
        .flatMap(([management, forecast, overage, percent], i) => {
          const [fishery, year, , , , ...errors] = ours[i];
          const item = `${fishery} ${year}`;
          const fish = Object.entries({ management, forecast, overage }).map(([column, published], k) => ({
            item,
            column,
            published,
            ours: errors[k],
            within: 0,
            decimals: 0,
          }));
          const within = year === "Total" && fishery !== "SEAK" ? undefined : 0.05;
          return [
            ...fish.filter(({ published }) => published !== null),
            { item, column: "percent", published: percent, ours: 100 * errors[3], within, decimals: 1 },
          ];
        });
    },
  },
];
