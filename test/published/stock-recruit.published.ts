import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { DEFAULT_SAMPLING, fitHierarchical, reportModel } from "../../src/core/stock-recruit/index.ts";
import { thisThread } from "../../src/core/task.ts";
import { call, column, labelled, spill } from "../support/product.ts";
import { sharedPath } from "../support/shared.ts";
import { pairsOf, PUGET_SOUND, rangesOf, TABLE_13 } from "../support/stock-recruit.ts";

const JAGS = JSON.parse(readFileSync(new URL("stock-recruit.jags.json", import.meta.url), "utf8"));

const posteriors = new Map();
function posteriorOf(form, habitats) {
  const key = `${form} ${habitats}`;
  const model = reportModel(
    form,
    TABLE_13.map((population, i) => ({ ...population, habitat: habitats?.[i] })),
  );
  const summarising = { interval: 0.8, biasCorrection: false };
  if (!posteriors.has(key))
    posteriors.set(key, fitHierarchical(model, { ...DEFAULT_SAMPLING, draws: 2500 }, summarising, thisThread));
  return posteriors.get(key);
}

const all = async (items, rowsOf) => (await Promise.all(items.map(rowsOf))).flat();
const cell = (item, column, published, ours, decimals, within) => ({ item, column, published, ours, decimals, within });
const printed = (item, column, published, ours, decimals) =>
  cell(item, column, published, ours, decimals, 0.5 * 10 ** -decimals);
const onePercent = (item, column, published, ours, decimals) =>
  cell(item, column, published, ours, decimals, Math.max(Math.abs(published) / 100, 0.5 * 10 ** -decimals));

/** The report's SD divides by n - 1, and sigma by n - 2. */
const reportSd = ({ sigma, n }) => sigma * Math.sqrt((n - 2) / (n - 1));

const smoltFit = (river, years) =>
  labelled(
    "SR.FIT",
    ...["spawners", "smolts"].map((key) => column(PUGET_SOUND[river][key].slice(0, years))),
    "Beverton-Holt",
  );

function sharedColumns(file, ...headings) {
  const { data } = Papa.parse(readFileSync(sharedPath("data/brood-tables", file), "utf8"), {
    header: true,
    skipEmptyLines: true,
  });
  return headings.map((heading) => column(data.map((row) => row[heading])));
}

const againstJags = ({ title, form, habitats, summaries }) => ({
  title: `Stock-recruit: ${title}, 10th, 50th and 90th percentiles`,
  source: "JAGS 4, 100,000 draws of the model in bench/peers, on PFMC 2021, Table 13",
  note: "Within 4 Monte Carlo standard errors of the difference. The largest differences are in capacities that the data leave open above.",
  summaryOnly: true,
  async rows() {
    const { parameters } = await posteriorOf(form, habitats);
    return summaries.flatMap(({ name, percentiles, effectiveSize }, i) =>
      ["lower", "value", "upper"].map((key, j) => {
        const [value, error] = percentiles[j];
        // Both programs sample one distribution, so their errors are in the ratio of their effective sizes' roots.
        const within = 4 * error * Math.sqrt(1 + effectiveSize / parameters[i].effectiveSize);
        return cell(name, key, value, parameters[i][key], 2, within);
      }),
    );
  },
});

export default [
  {
    title: "Stock-recruit: Beverton-Holt by least squares",
    source: "PFMC 2021, Table 14",
    note:
      "Within 1%, or the printed rounding. Shasta's counts are small whole numbers in Table 13 and its productivity is barely identified, " +
      "so its row is a known miss. The Rogue's productivity is not identifiable, and the report prints no fit for it.",
    rows: () =>
      all(
        [
          ["Bogus", 2.4, 96, 56, 0.95, 0],
          ["Freshwater", 33.5, 463, 449, 0.6, 0.16],
          ["Scott", 6.0, 774, 646, 0.76, 0.02],
          ["Shasta", 107.4, 40, 40, 0.95, -0.51],
          ["Trinity", 0.4, 2604, undefined, 1.23, 0.53],
        ],
        async ([name, productivity, capacity, equilibrium, sd, autocorrelation]) => {
          const fit = await labelled("SR.FIT", ...rangesOf(name), "Beverton-Holt");
          const compare = name === "Shasta" ? cell : onePercent;
          return [
            compare(name, "productivity", productivity, fit.productivity, 1),
            compare(name, "capacity", capacity, fit.capacity, 0),
            ...(equilibrium ? [compare(name, "equilibrium", equilibrium, fit.equilibrium, 0)] : []),
            compare(name, "SD", sd, reportSd(fit), 2),
            compare(name, "autocorrelation", autocorrelation, fit.autocorrelation, 2),
          ];
        },
      ),
  },
  {
    title: "Stock-recruit: hockey stick by least squares",
    source: "PFMC 2021, Table 14",
    note: "Not checked: these rows were fitted to other recruits than Table 13's, as their Rmax shows. Ours are the global optima on Table 13, as R finds them. There Shasta's productivity, printed as 8.2, is not identifiable.",
    rows: () =>
      all(
        [
          ["Rogue", 11.6, 5763],
          ["Bogus", 1.1, 90],
          ["Freshwater", 3.6, 454],
          ["Scott", 2.8, 682],
          ["Shasta", undefined, 40],
          ["Trinity", 0.3, 1462],
        ],
        async ([name, productivity, capacity]) => {
          const fit = await labelled("SR.FIT", ...rangesOf(name), "hockey stick");
          return [
            ...(productivity ? [cell(name, "productivity", productivity, fit.productivity, 1)] : []),
            cell(name, "capacity", capacity, fit.capacity, 0),
          ];
        },
      ),
  },
  {
    title: "Stock-recruit: Bayesian medians",
    source: "PFMC 2021, Table 14",
    note:
      "Not checked. The report's hockey stick used basin areas and recruits that it does not print, and its Beverton-Holt used a vague prior " +
      "under which productivity has no stable median. Ours use no habitat, and the truncated prior for both.",
    rows: () =>
      all(
        [
          [
            "hockey stick",
            {
              Rogue: [6.8, 5635],
              Bogus: [2.2, 90],
              Freshwater: [5, 441],
              Scott: [3.1, 713],
              Shasta: [3.9, 57],
              Trinity: [0.2, 3334],
            },
          ],
          [
            "Beverton-Holt",
            { Bogus: [6.5, 81], Freshwater: [13.8, 495], Scott: [11.9, 634], Shasta: [11.9, 55], Trinity: [7.5, 1082] },
          ],
        ],
        async ([form, published]) =>
          (await posteriorOf(form)).populations
            .filter(({ name }) => name in published)
            .flatMap(({ name, curve }) => [
              cell(`${name}, ${form}`, "productivity", published[name][0], curve.productivity, 1),
              cell(`${name}, ${form}`, "capacity", published[name][1], curve.capacity, 0),
            ]),
      ),
  },
  ...JAGS.map(againstJags),
  {
    title: "Stock-recruit: Freshwater Creek's recruits, reconstructed",
    source: "PFMC 2021, Tables 13 and D-5",
    note: "Within one fish, or 0.2%: the exploitation rates are printed to a tenth of a percent.",
    summaryOnly: true,
    async rows() {
      const rates = [2, 2.4, 5.2, 8.1, 7.9, 5.3, 5.6, 10.1, 1.1, 1.5, 1.7, 3.1, 10.1, 10.6, 4.3, 11, 4.8, 3.3, 3, 3.3];
      const returns = (await spill("SR.DATA", "Freshwater"))
        .slice(1)
        .map(([, year, spawners], i) => [year, spawners, rates[i] / 100]);
      const broods = await spill("SR.BROODS", [["year", "escapement", "exploitation rate"], ...returns]);
      return pairsOf("Freshwater").map(({ year, recruits }, i) =>
        cell(`${year}`, undefined, recruits, broods[i + 1][3], 0, Math.max(1, recruits / 500)),
      );
    },
  },
  {
    title: "Stock-recruit: smolts from spawners, Beverton-Holt",
    source: "PFMC 2009, attachment 4, Stillaguamish and Snohomish Table 3",
    note:
      "The report prints round figures. Those that it went on to use are checked to 1%; the others are within 3%, and are not checked. " +
      "Its negative fit of the Stillaguamish with 1994 is reported as failed.",
    rows: () =>
      all(
        [
          ["Snohomish", 14, 1_900_000, 15_833, onePercent, onePercent],
          ["Stillaguamish", 13, 360_000, 1440, onePercent, cell],
          ["Snohomish", 13, 3_000_000, 60_000, cell, cell],
        ],
        async ([river, years, capacity, halfSaturation, compareCapacity, compareHalf]) => {
          const fit = await smoltFit(river, years);
          const item = years === 14 ? river : `${river} without 1994`;
          return [
            compareCapacity(item, "smolt capacity", capacity, fit.capacity, 0),
            compareHalf(item, "half-saturation spawners", halfSaturation, fit["half-saturation spawners"], 0),
          ];
        },
      ),
  },
  {
    title: "Stock-recruit: Stillaguamish smolts, back-calculated",
    source: "PFMC 2009, attachment 4, Stillaguamish and Snohomish Table 2a",
    note: "Within what the harvest rates and survivals, printed to two decimals, allow.",
    summaryOnly: true,
    rows: () =>
      all(PUGET_SOUND.Stillaguamish.terminalAdults, async (adults, i) => {
        const [harvest, survival] = [PUGET_SOUND.harvestRates[i], PUGET_SOUND.survivals[i]];
        const published = PUGET_SOUND.Stillaguamish.smolts[i];
        const ours = await call("SR.SMOLTS", adults, harvest, survival);
        const furthest =
          ours > published
            ? adults / (1.005 - harvest) / (survival + 0.005)
            : adults / (0.995 - harvest) / (survival - 0.005);
        return cell(`${1981 + i}`, undefined, published, ours, 0, Math.abs(furthest - ours));
      }),
  },
  {
    title: "Stock-recruit: Ricker reference points",
    source: "CTC 2002, Tables 2.2 and 2.5",
    note: "To the printed precision. The CTC's Harrison figures are exact, and its Oregon figures use Hilborn's approximation.",
    rows: () =>
      all(
        [
          ["Harrison", 1.55935, 0.00000815, 75_100, 0.61, "exact"],
          ["Nehalem", 1.972213, 0.000097656, 7310, 0.714, "Hilborn"],
          ["Siletz", 2.527041, 0.000273235, 2988, 0.817, "Hilborn"],
          ["Siuslaw", 1.787735, 0.000044342, 15_113, 0.67, "Hilborn"],
        ],
        async ([stock, logAlpha, beta, spawners, rate, method]) => {
          const args = [Math.exp(logAlpha), beta, "Ricker", [["MSY method", method]]];
          const exact = method === "exact";
          return [
            cell(stock, "S_MSY", spawners, await call("SR.SMSY", ...args), 0, exact ? 50 : 0.5),
            printed(stock, "U_MSY", rate, await call("SR.UMSY", ...args), exact ? 2 : 3),
          ];
        },
      ),
  },
  {
    title: "Stock-recruit: Ricker fits of Klamath and Harrison Chinook",
    source: "R's lm, on brood tables from FSAdata and from Fisheries and Oceans Canada",
    note: "To the precision that R printed, with the files' NA rows left in.",
    needsShared: true,
    rows: () =>
      all(
        [
          ["Klamath", ["ChinookKR.csv", "spawners", "recruits"], 22, 8.527721, 25.170525, 0.900497, 29_852, 32_662],
          [
            "Harrison",
            ["Harrison_chinook_broodtable.csv", "total_spawners", "AEQ_recruitment"],
            33,
            2.674184,
            5.459043,
            0.761351,
            78_204,
          ],
        ],
        async ([stock, source, n, productivity, beta, sigma, spawners, corrected]) => {
          const ranges = sharedColumns(...source);
          const fit = await labelled("SR.FIT", ...ranges);
          const mean = await labelled("SR.FIT", ...ranges, null, [["bias correction", true]]);
          return [
            printed(stock, "n", n, fit.n, 0),
            printed(stock, "productivity", productivity, fit.productivity, 6),
            printed(stock, "beta per million", beta, fit.beta * 1e6, 6),
            printed(stock, "sigma", sigma, fit.sigma, 6),
            printed(stock, "S_MSY", spawners, fit.S_MSY, 0),
            ...(corrected ? [printed(stock, "S_MSY, bias-corrected", corrected, mean.S_MSY, 0)] : []),
          ];
        },
      ),
  },
];
