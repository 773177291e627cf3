import { judgeIsbm } from "../../src/core/fishery-indices/index.ts";
import { agencyFile, agencyRows, imported, runOn } from "../support/agency-files.ts";
import { tableOf } from "../support/product.ts";

const FILES = [
  ...["AKS", "QUI", "RBT", "SRH", "URB", "WSH"].map((stock) => `${stock}B1.HRJ`),
  "seakTroll.STF",
  "seakTroll7916.CAT",
];
const STRATA = {
  "WIN/SPR": "WINTER/SPRING",
  "JUNE OUT": "JUNE OUTSIDE",
  "JUNE IN": "JUNE INSIDE",
  "JULY OUT": "JULY OUTSIDE/FALL",
  "JULY IN": "JULY INSIDE",
};

/** Stock, general obligation, the obligation printed, goal, escapement, index, and whether it complied. */
const PERFORMANCE = [
  ["Cowichan", 0.635, 0.621, 6500, 3492, 0.147, true],
  ["Harrison, Canada", 0.635, 0.25, 75_100, 123_647, 0.092, true],
  ["Nooksack, Canada", 0.635, 0.635, undefined, undefined, 0.014, true],
  ["Upper Strait of Georgia", 0.635, 0.635, undefined, undefined, 0.032, true],
  ["WCVI", 0.635, 0.635, undefined, undefined, 0.65, false],
  ["Stillaguamish, Canada", 0.635, 0.635, undefined, undefined, 0.246, true],
  ["Green, Canada", 0.635, 0.635, undefined, undefined, 0.3, true],
  ["Grays Harbor", 0.6, 0.6, undefined, undefined, 0.923, false],
  ["Queets", 0.6, 0.6, 2500, 3928, undefined, true],
  ["Hoh", 0.6, 0.6, 1200, 1293, 2.003, true],
  ["Quillayute", 0.6, 0.6, 3000, 3963, undefined, true],
  ["Brights", 0.6, 0.6, 40_000, 130_395, 2.862, true],
  ["Deschutes", 0.6, 0.431, 4532, 17_117, 0.798, true],
  ["Lewis", 0.6, 0.588, 5700, 8009, 0.432, true],
  ["Stillaguamish, US", 0.6, 0.6, undefined, undefined, 0.195, true],
  ["Green, US", 0.6, 0.6, undefined, undefined, 0.439, true],
  ["Harrison, US", 0.6, 0.6, 75_100, 123_647, undefined, true],
  ["Columbia Summers", 0.6, 0.6, 12_143, 44_432, 5.376, true],
  ["Nehalem", 0.6, 0.6, 6989, 7665, 1.21, true],
  ["Siletz", 0.6, 0.6, 2944, 3638, 1.068, true],
  ["Siuslaw", 0.6, 0.6, 12_925, 30_713, 1.108, true],
  ["Nooksack, US", 0.6, 0.6, undefined, undefined, 0.741, false],
];

export default [
  {
    title: "SPFI: Southeast Alaska troll, 1979-2016, overall and in five strata",
    source: "The CTC's 2018 output, from its HRJ, STF and CAT files",
    note: "Within 0.00001, for landed catch.",
    needsShared: true,
    async rows() {
      const report = await runOn(
        "fishery-indices",
        imported(
          "fishery-indices",
          FILES.map((name) => agencyFile("ctc-spfi", name)),
        ),
      );
      const [overall, strata] = [tableOf(report, "Fishery indices"), tableOf(report, "SPFI by stratum, landed catch")];
      return agencyRows("ctc-spfi", "seak_spfi_LC.CSV")
        .filter(({ YEAR }) => typeof YEAR === "number")
        .flatMap((row) => {
          const inYear = ({ Year }) => Year === row.YEAR;
          const ours = { SPFI: overall.find(inYear)["SPFI, landed catch"], ...strata.find(inYear) };
          return ["SPFI", ...Object.keys(STRATA)].map((column) => ({
            item: String(row.YEAR),
            column,
            published: row[column],
            ours: ours[STRATA[column] ?? column],
            within: 1e-5,
            decimals: 6,
          }));
        });
    },
  },
  {
    title: "ISBM: compliance in 2011",
    source: "CTC 2014, Tables 3.10 and 3.11",
    note: "Every verdict (1 is compliance), from the printed index, obligation, goal and escapement. The indices themselves were not recomputed.",
    summaryOnly: true,
    rows: () =>
      PERFORMANCE.map(([item, general, additional, goal, escapement, index, complied]) => {
        const { verdict } = judgeIsbm({ index, general, additional, goal, escapement });
        return {
          item,
          published: Number(complied),
          ours: Number(["goal met", "within limit"].includes(verdict)),
          within: 0,
          decimals: 0,
        };
      }),
  },
];
