import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  AGREEMENT_1999,
  GROUPS,
  REPORT_RISKS,
  type Stock,
  STOCKS,
  type TradeOff,
  tradeOff,
} from "../src/core/lower-bounds/index.ts";
import { drawsOf } from "../src/core/lower-bounds/simulation.ts";
import { type Compute, thisThread } from "../src/core/task.ts";
import { type Benchmark, isInstalled, runPeer, timed, timesFaster, underSeconds } from "./harness.ts";

const SETTINGS = { years: 10_000, burnIn: 1000, seed: 1 };
const DROPS = [0.3, 0.4, 0.5];
const SITUATIONS = [
  { groups: 0, drop: 0 },
  { groups: 1, drop: 0.4 },
  ...DROPS.flatMap((drop) => [2, 3].map((groups) => ({ groups, drop }))),
];
const RUNS = 30;
const NAME = "Lower bounds, Figure E.1: 6 stocks, 7 risks, 4 productivity levels, 10,000 years";

const figure = (years: number, compute = thisThread): Promise<TradeOff> =>
  tradeOff(
    {
      groups: GROUPS,
      agreement: AGREEMENT_1999,
      spread: "equal frequency",
      settings: { ...SETTINGS, years },
      risks: REPORT_RISKS,
      situations: SITUATIONS,
    },
    compute,
  );

/**
 * The most memory that the figure holds, measured after collecting garbage at the last step of each task, when all its
 * tallies are full. The process's peak would mostly show when the collector happened to run.
 */
async function megabytesHeld(years: number): Promise<number> {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  const samples: number[] = [];
  const measuring: Compute = {
    ...thisThread,
    share: () => measuring,
    run(task, input) {
      const steps = task.steps(input);
      for (;;) {
        const step = steps.next();
        if (step.done) return Promise.resolve(step.value);
        if (step.value < 1) continue;
        // Typed arrays are freed in the background, and the second collection waits for that.
        collect();
        collect();
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        samples.push((heapUsed + arrayBuffers) / 2 ** 20);
      }
    },
  };
  await figure(years, measuring);
  if (samples.length === 0) throw new Error("No task of lower bounds reported its last step.");
  return Math.max(...samples);
}

const vector = (values: readonly number[]): string => `c(${values.join(", ")})`;

const frame = <Row>(rows: readonly Row[], columns: Record<string, (row: Row) => number>): string =>
  `data.frame(${Object.entries(columns)
    .map(([name, value]) => `${name} = ${vector(rows.map(value))}`)
    .join(", ")})`;

function inputsInR(): string {
  const sets = ({ returnRates }: Stock): string =>
    `proportions(rbind(${returnRates.map((set) => vector(set.slice(1))).join(", ")}), 1)`;
  return Object.entries({
    stocks: frame(STOCKS, {
      log_alpha: (stock) => stock.logProductivity - (stock.removeBiasCorrection ? stock.sigma ** 2 / 2 : 0),
      beta: (stock) => stock.beta,
      sigma: (stock) => stock.sigma,
      phi: (stock) => stock.autocorrelation,
      survival_effect: (stock) => stock.survivalCoefficient * stock.survivalSigma,
      harvest_rate: (stock) => stock.harvestRate,
      harvest_sigma: (stock) => stock.harvestSigma,
      cv: (stock) => stock.escapementCv,
      goal: (stock) => stock.goal,
      group: (stock) => GROUPS.findIndex(({ stocks }) => stocks.includes(stock)) + 1,
    }),
    return_rates: `list(${STOCKS.map(sets).join(", ")})`,
    groups: frame(GROUPS, { needed: (group) => group.stocksNeeded, size: (group) => group.stocksInGroup }),
    situations: frame(SITUATIONS, { groups: ({ groups }) => groups, drop: ({ drop }) => drop }),
    drops: vector([0, ...DROPS]),
    risks: vector(REPORT_RISKS),
    stock_groups: AGREEMENT_1999.stockGroups,
    trigger: AGREEMENT_1999.trigger,
    years: SETTINGS.years,
    burn_in: SETTINGS.burnIn,
    runs: RUNS,
  })
    .map(([name, value]) => `${name} <- ${value}\n`)
    .join("");
}

/** R's bounds and risks on our random draws, and its time with its own. */
function runR(): { bounds: number[]; risks: number[]; seconds: number } {
  const folder = mkdtempSync(join(tmpdir(), "lower-bounds-"));
  try {
    writeFileSync(join(folder, "inputs.R"), inputsInR());
    for (const kind of ["process", "survival", "estimate", "harvest"] as const) {
      const owners = kind === "harvest" ? GROUPS.map(({ stocks }) => stocks) : STOCKS.map((stock) => [stock]);
      const draws = owners.flatMap((stocks) => {
        const stream = drawsOf(SETTINGS.seed, stocks, kind);
        return Array.from({ length: SETTINGS.burnIn + SETTINGS.years }, () => stream.normal());
      });
      writeFileSync(join(folder, kind), Float64Array.from(draws));
    }
    const printed = runPeer("Rscript", [fileURLToPath(new URL("peers/lower-bounds.R", import.meta.url)), folder]);
    const [bounds, risks, seconds] = printed.split("\n").map((line) => line.trim().split(" ").map(Number));
    return { bounds: bounds!, risks: risks!, seconds: seconds![0]! };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The two place a quantile differently between neighbouring years, which is all that may separate them. */
function requireAgreement({ menu }: TradeOff, theirs: { bounds: number[]; risks: number[] }): void {
  const bounds = menu.flatMap((set) => set.bounds.flat().map(({ value }) => value));
  const risks = menu.flatMap((set) => set.risks.map(({ highest }) => highest));
  const boundGap = Math.max(...bounds.map((bound, i) => Math.abs(theirs.bounds[i]! / bound - 1)));
  const riskGap = Math.max(...risks.map((risk, i) => Math.abs(theirs.risks[i]! - risk)));
  if (!(boundGap < 0.005 && riskGap < 0.005)) {
    throw new Error(`Lower bounds disagree with R: bounds by ${boundGap} of their size, risks by ${riskGap}.`);
  }
}

const benchmark: Benchmark = async () => {
  const peer = isInstalled("Rscript") ? runR() : undefined;
  const first = await timed(() => figure(SETTINGS.years), 1);
  if (peer) requireAgreement(first.result, peer);
  const usual = await timed(() => figure(SETTINGS.years), RUNS);
  const tenfold = await timed(() => figure(10 * SETTINGS.years));
  const memory = await megabytesHeld(SETTINGS.years);
  const growth = (await megabytesHeld(100 * SETTINGS.years)) - memory;
  const slowdown = tenfold.seconds / usual.seconds;
  return [
    underSeconds(`${NAME}, first run`, first.seconds, 2),
    peer
      ? timesFaster(NAME, usual.seconds, "R", peer.seconds, 5)
      : { name: NAME, result: "R is not installed", target: "at least 5 x" },
    {
      name: "Lower bounds, ten times the years",
      result: `${slowdown.toFixed(1)} x the time`,
      target: "at most 12 x",
      met: slowdown <= 12,
    },
    {
      name: "Lower bounds, 1,000,000 years against 10,000",
      result: `${growth.toFixed(2)} MB more memory held`,
      target: "flat: under 1 MB, or a byte a year",
      met: growth < 1,
    },
  ];
};

export default benchmark;
