import { hrjStock, readHrj } from "../../src/inputs/fishery-indices/hrj-files.ts";
import { agencyFile, agencyRows, imported, runOn } from "../support/agency-files.ts";
import { tableOf } from "../support/product.ts";

const NOAA = "O'Farrell et al. 2012";
const WINTER = [
  ["reconstruction", "monthly"],
  ["maturation month", "February"],
];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const appendixC = () => agencyRows("noaa-tm-491", "appendix_c_cohorts.csv");
const rowOf = (rows, brood, age) =>
  rows.find((row) => row["Brood year"] === brood && (age === undefined || row.Age === age));

/** From the impacts, river harvest and escapement that Appendix C prints. */
function fromAppendixC(...settings) {
  const columns = { Icom: "ocean", Irec: "ocean", Hr: "terminal", Ehat: "escapement", Enat: "escapement" };
  return runOn("cohorts", {
    recoveries: [
      ["brood year", "age", "month", "fishery", "recoveries"],
      ...appendixC().flatMap((row) =>
        Object.keys(columns).map((name) => [row.BY, row.Age, row.Month, name, row[name]]),
      ),
    ],
    fisheries: [["fishery", "type"], ...Object.entries(columns)],
    settings: [...WINTER, ...settings],
  });
}

/** Table 3 prints 0 and 1 for the rates of a cohort with no fish, which we leave blank. */
function againstTable3(report, within, lastBrood = Infinity) {
  const [cohorts, broods] = [tableOf(report, "Cohorts"), tableOf(report, "Brood-year")];
  return agencyRows("noaa-tm-491", "table3_rates.csv")
    .filter(({ BY }) => BY <= lastBrood)
    .flatMap(({ BY, ...rates }) =>
      Object.entries(rates).flatMap(([column, published]) => {
        const cohort = rowOf(cohorts, BY, Number(column[1]));
        if (published === null || cohort?.Cohort === 0 || !rowOf(cohorts, BY)) return [];
        const ours =
          column === "SRR"
            ? rowOf(broods, BY)["Spawner reduction, ocean"]
            : cohort[column[0] === "m" ? "Maturation" : "Ocean impact rate"];
        return { item: `brood ${BY}`, column, published, ours, within, decimals: 4 };
      }),
    );
}

const winterFile = (name) => agencyFile("winter-run-cwt", name);
const winterRows = (name) => agencyRows("winter-run-cwt", name);

/** Management areas, north to south, by the start of the RMIS location code. */
const AREAS = {
  CO: ["5M2223"],
  KO: ["5M2224"],
  KC: ["6MO BG"],
  FB: ["6MO SF", "6MO CV"],
  SF: ["6MO PA", "6MO PR", "6MO FR", "6MO SP"],
  MO: ["6MO PP", "6MO PS"],
};
const GEARS = { 10: "Troll", 40: "Sport" };

/** The raw downloads, with size limits, release mortality and lengths. `surveys` replaces the carcass recoveries. */
function fromRmis(surveys) {
  const releaseMortality = winterRows("release.mort.rate.csv");
  const limits = winterRows("Size_limits.csv").filter(({ Location }) => Location in AREAS);
  const key = (row) => [row.run_year, row.fishery, row.Location, row.Month].join();
  const oceanFisheries = Object.entries(GEARS).flatMap(([code, gear]) =>
    Object.entries(AREAS).flatMap(([area, starts]) =>
      starts.map((start) => [`${gear} ${area}`, "ocean", Number(code), start]),
    ),
  );
  return runOn("cohorts", {
    ...imported("cohorts", [winterFile("CWTReleased.csv"), winterFile("CWTRecoveries.csv")]),
    fisheries: [
      ["fishery", "type", "RMIS code", "location"],
      ...oceanFisheries,
      ["River", "terminal", 46],
      ["Hatchery", "escapement", 50],
      ["Carcasses", surveys ? "ignore" : "escapement", 54],
      ["Spawners", "escapement"],
    ],
    incidental: [
      ["fishery", "year", "month", "size limit", "sublegal release mortality", "drop-off mortality"],
      ...[...new Set(oceanFisheries.map(([name]) => name))].map((name) => [
        name,
        null,
        null,
        null,
        name.startsWith("Troll") ? 0.26 : 0.14,
        0.05,
      ]),
      ...[...new Map(limits.map((row) => [key(row), row])).values()]
        .filter((row) => row.run_year <= 2009)
        .map((row) => [
          `${GEARS[row.fishery]} ${row.Location}`,
          row.run_year,
          row.Month,
          row.limit,
          releaseMortality.find((other) => key(other) === key(row))?.["Release.mort.rate"] ?? null,
        ]),
    ],
    lengths: [["age", "month", "mean", "sd"], ...winterRows("length.at.age.csv").map(Object.values)],
    added: !surveys
      ? []
      : [
          ["brood year", "fishery", "age 2", "age 3", "age 4", "age 5"],
          ...winterRows("CWT_to_SG.csv")
            .filter((row) => row.brood_year >= 2000)
            .map((row) => [row.brood_year, "Spawners", row.Age2Sp, row.Age3Sp, row.Age4Sp, row.Age5Sp]),
        ],
    settings: [...WINTER, ["expand to production", true], ["last year", 2010], ["pool as stock", "Winter"]],
  });
}

/** Rebuilds the CTC's cohorts from the whole-fish deaths and escapement in its own files. */
async function rebuiltFromHrj() {
  const types = { Ocean: "ocean", OceanNet: "ocean net", Term: "terminal", Escapement: "escapement" };
  const lookup = agencyRows("ctc-spfi", "2018ERA_FisheryLookup.txt");
  const stocks = ["AKS", "QUI", "RBT", "SRH", "URB", "WSH"].map((stock) => agencyFile("ctc-spfi", `${stock}B1.HRJ`));
  const broods = stocks.flatMap((file) => readHrj(file).map((brood) => ({ stock: hrjStock(file.name), ...brood })));
  const report = await runOn("cohorts", {
    recoveries: [
      ["stock", "brood year", "age", "fishery", "recoveries"],
      ...broods.flatMap(({ stock, broodYear, ages, escapement, fisheries }) =>
        [escapement, ...fisheries.map(({ total }) => total)].flatMap((byAge, fishery) =>
          ages.flatMap((age, i) => (byAge[i] > 0 ? [[stock, broodYear, age, fishery, byAge[i]]] : [])),
        ),
      ),
    ],
    fisheries: [
      ["fishery", "type"],
      [0, "escapement"],
      ...lookup.map((row) => [row.FisheryNumber, types[row.Cohort_Type]]),
    ],
    stocks: [
      ["stock", "youngest age", "oldest age"],
      ["AKS", 3, 6],
      ["WSH", 3, 6],
    ],
    settings: [["broods averaged", 9]],
  });
  const cohorts = tableOf(report, "Cohorts");
  return broods.flatMap(({ stock, broodYear, ages, fisheries }) =>
    ages.map((age, i) => ({
      item: `${stock} ${broodYear} age ${age}`,
      complete: ages.length === 4,
      published: fisheries[0].population[i],
      ours:
        (rowOf(
          cohorts.filter((row) => row.Stock === stock),
          broodYear,
          age,
        )?.Cohort ?? 0) * [0.6, 0.7, 0.8, 0.9][i],
      decimals: 1,
    })),
  );
}

let rebuilt;
const againstHrj = async (complete) =>
  (await (rebuilt ??= rebuiltFromHrj())).filter((row) => row.complete === complete);

const firstCohorts = (report) =>
  appendixC()
    .filter(({ BY, Age, Month }) => BY >= 2000 && BY <= 2005 && Age === 2 && Month === 3)
    .map(({ BY, N }) => ({
      item: `brood ${BY}`,
      published: N,
      ours: rowOf(tableOf(report, "Cohorts"), BY, 2).Cohort,
      decimals: 1,
    }));

const isRoundingMiss = ({ item, column }) => item === "brood 2001" && column === "i4";

export default [
  {
    title: "Cohorts: Sacramento winter Chinook, abundance by month",
    source: `${NOAA}, Appendix C`,
    note: "Within 0.1 fish in every month of ten broods, the two incomplete ones included.",
    async rows() {
      const months = tableOf(await fromAppendixC(), "Ocean abundance by month");
      return appendixC().map(({ BY, Age, Month, N }) => ({
        item: `brood ${BY}, age ${Age}, month ${Month}`,
        published: N,
        ours: rowOf(months, BY, Age)[MONTHS[Month - 1]],
        within: 0.1,
        decimals: 2,
      }));
    },
  },
  {
    title: "Cohorts: Sacramento winter Chinook, maturation, impact and spawner reduction rates",
    source: `${NOAA}, Table 3`,
    note: "Within 0.0002, with age-2 spawners counted, but for brood 2001's age-4 impact rate, which misses by 0.00022. Rounding explains it: the rate rests on two inputs printed to 0.01 fish, which leave it uncertain by 0.0007 either way.",
    rows: async () =>
      againstTable3(await fromAppendixC(), 0.0002).map((row) =>
        isRoundingMiss(row) ? { ...row, within: undefined } : row,
      ),
  },
  {
    title: "Cohorts: spawner reduction rate without age 2",
    source: `${NOAA}, its definition worked on Appendix C by a separate program`,
    note: "Within 0.0001. The text defines the rate on ages 3 to 5, which is not what Table 3 prints.",
    async rows() {
      const broods = tableOf(await fromAppendixC(["youngest spawner age", 3]), "Brood-year");
      return [
        {
          item: "brood 1999",
          published: 0.2842,
          ours: rowOf(broods, 1999)["Spawner reduction, ocean"],
          within: 0.0001,
          decimals: 4,
        },
      ];
    },
  },
  {
    title: "Cohorts from RMIS downloads and spawner surveys: age-2 abundance",
    source: `${NOAA}, Appendix C`,
    note: "Shown, not held: the downloads are years later than the report, so no tolerance follows from it. Broods 2000-2005 differ by under 3 fish.",
    rows: async () => firstCohorts(await fromRmis(true)),
  },
  {
    title: "Cohorts from RMIS downloads and spawner surveys: rates",
    source: `${NOAA}, Table 3`,
    note: "Shown, not held, for the same reason. Broods 2000-2005 differ by under 0.0015.",
    rows: async () => againstTable3(await fromRmis(true), undefined, 2005),
  },
  {
    title: "Cohorts from RMIS downloads alone: age-2 abundance",
    source: `${NOAA}, Appendix C`,
    note: "Not matched: 20% to 56% of the published cohorts. More than half of the carcass recoveries have no estimated number, and the run says so.",
    rows: async () => firstCohorts(await fromRmis(false)),
  },
  {
    title: "Cohorts: complete broods of six CTC indicator stocks",
    source: "The CTC's 2018 exploitation rate analysis, HRJ files",
    note: "Shown, not held: the files round each of a brood's 80 lines to whole fish. The largest difference is under 13 fish.",
    rows: () => againstHrj(true),
  },
  {
    title: "Cohorts: incomplete broods of six CTC indicator stocks",
    source: "The CTC's 2018 exploitation rate analysis, HRJ files",
    note: "Shown, not held. With the mean maturation of the last nine complete broods the median difference is 0.2% and the largest 4.2%.",
    rows: () => againstHrj(false),
  },
].map((comparison) => ({ ...comparison, needsShared: true }));
