// From the text of two RMIS downloads to the finished report, through the importer and the input layer.
import { cohorts } from "../src/analyses/cohorts/index.ts";
import type { TextFile } from "../src/analyses/define.ts";
import { blocksOf, prepare, runAnalysis } from "../src/analyses/run.ts";
import { RandomStream } from "../src/core/random.ts";
import { sum } from "../src/core/statistics.ts";
import { thisThread } from "../src/core/task.ts";
import { type Benchmark, peakMegabytes, timed, underSeconds } from "./harness.ts";

const [RECOVERIES, STOCKS, BROODS, CODES_A_BROOD, LOCATIONS] = [500_000, 10, 35, 6, 60];
const FISHERIES = [10, 10, 10, 23, 40, 40, 46, 50, 50, 54];
/** A real download has 53 columns, of which these stand for the ones that are not read. */
const FILLER = Array.from({ length: 45 }, (_, i) => ["", '"R"', "4.1", "", '"SOME PLACE NAME"', "20200101", ""][i % 7]);

/** Made up, and so scattered that the import can sum few rows together. */
function downloads(): { files: TextFile[]; estimated: number } {
  const random = new RandomStream(1, "recoveries");
  const pick = (count: number): number => random.index(count);
  const releases = Array.from({ length: STOCKS * BROODS * CODES_A_BROOD }, (_, i) => ({
    code: 50_000 + i,
    stock: i % STOCKS,
    brood: 1975 + (Math.floor(i / STOCKS) % BROODS),
  }));
  let estimated = 0;
  const filler = FILLER.join();
  const blocks = Array.from({ length: RECOVERIES / 1000 }, (_, block) =>
    Array.from({ length: 1000 }, (_, i) => {
      const { code, brood } = releases[pick(releases.length)]!;
      const [year, fishery, expansion] = [
        brood + 2 + pick(4),
        FISHERIES[pick(FISHERIES.length)]!,
        (100 + pick(700)) / 100,
      ];
      estimated += expansion;
      const date = year * 10_000 + (4 + pick(6)) * 100 + 1 + pick(28);
      return `${block * 1000 + i},${year},${date},${fishery},"3${fishery > 45 ? "F" : "M"}${pick(LOCATIONS)}",1,"${code}",${expansion},${filler}\n`;
    }).join(""),
  );
  const header = `recovery_id,run_year,recovery_date,fishery,recovery_location_code,tag_status,tag_code,estimated_number,${FILLER.map((_, i) => `other_${i}`).join()}\n`;
  const releaseLines = releases.map(({ code, stock, brood }) => `0${code},${brood},Stock ${stock},50000\n`);
  const files = [
    {
      name: "releases.csv",
      text: ["tag_code_or_release_id,brood_year,stock_location_name,cwt_1st_mark_count\n", ...releaseLines].join(""),
    },
    { name: "recoveries.csv", text: [header, ...blocks].join("") },
  ];
  return { files, estimated };
}

const benchmark: Benchmark = async () => {
  const { files, estimated } = downloads();
  const incidental = [
    ["fishery", "legal share", "sublegal release mortality", "drop-off"],
    ["Troll", 0.7, 0.25, 0.02],
    ["Marine sport", 0.9, 0.12, 0.07],
  ];
  const { seconds, result } = await timed(() => {
    const cells = { ...cohorts.importers![0]!.read(files), incidental };
    return runAnalysis(prepare(cohorts, blocksOf(cells)), thisThread);
  }, 1);

  const table = result.sections.find(({ title }) => title === "Cohorts");
  const found = table?.kind === "table" ? sum(table.rows.map((row) => Number(row[3]))) : NaN;
  if (!(Math.abs(found / estimated - 1) < 1e-9)) throw new Error(`The cohorts hold ${found} of ${estimated} fish.`);
  const name = `Cohorts: 500,000 RMIS recoveries of 10 stocks (${Math.round(files[1]!.text.length / 1e6)} MB), file text to report`;
  const megabytes = peakMegabytes();
  return [
    underSeconds(name, seconds, 5),
    {
      name: "Cohorts: peak memory of that run",
      result: `${Math.round(megabytes)} MB`,
      target: "under 1 GB",
      met: megabytes < 1000,
    },
  ];
};

export default benchmark;
