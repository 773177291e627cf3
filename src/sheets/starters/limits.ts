// How hard a stock may be fished.
import { FORMATS } from "../../report/index.ts";
import { fieldOf, type Starter } from "./layout.ts";

export const riskAgainstRate: Starter = {
  title: "Risk against rate",
  summary: "A population's risk at each exploitation rate, and the highest rate that keeps it under your limit.",
  source: "Rogue coho (PFMC 2021, Tables 17 and 18). The risk limit is illustrative, not agency policy.",
  lay(sheet) {
    sheet.section("Population and limit");
    const population = sheet.input({
      label: "Population",
      value: "Rogue",
      help: "A built-in's name. Enter =PVA.POPULATION() on an empty sheet to list them.",
    });
    const limit = sheet.input({ label: "Risk limit", value: 0.25, field: fieldOf("PVA.MAXRATE", "risk_limit") });
    const years = sheet.input({ label: "Years", value: 20, field: fieldOf("PVA.MAXRATE", "years") });
    const options = sheet.options("PVA.MAXRATE", { iterations: 10_000, seed: 1 });

    sheet.section("Highest safe rate");
    sheet.answer(
      "Exploitation rate",
      `=PVA.MAXRATE(${population}, ${limit}, ${years}, ${options})`,
      FORMATS.percent,
      "The highest constant rate with a risk at or under the limit. #N/A if even no fishing is over it.",
    );

    sheet.section(
      "Risk at each rate",
      "The chance that spawners, averaged over a generation, fall below the critical threshold. " +
        "At 10,000 iterations its Monte Carlo error is at most half a percentage point.",
    );
    sheet.table(
      {
        heading: "Exploitation rate",
        format: FORMATS.percent,
        values: [0, 0.07, 0.1, 0.13, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5],
        field: fieldOf("RISK20", "rule"),
      },
      {
        heading: "20-year risk",
        format: FORMATS.percent,
        formula: ([rates]) => `=RISK20(${population}, ${rates}, ${options})`,
      },
      {
        heading: "100-year risk",
        format: FORMATS.percent,
        formula: ([rates]) => `=RISK100(${population}, ${rates}, ${options})`,
      },
    );
  },
};

export const controlRule: Starter = {
  title: "Control rule and status",
  summary: "The rate that a harvest control rule allows at this year's forecast, and whether the stock is overfished.",
  source:
    "the Sacramento fall Chinook rule and MSST of Amendment 16, as adopted in 2012: check this year's. " +
    "The forecast and the spawners are illustrative, not agency data.",
  lay(sheet) {
    sheet.section("This year");
    const rule = sheet.input({
      label: "Rule",
      value: "Sacramento fall",
      help: "A built-in's name. Enter =HCR.RULE() on an empty sheet to list them, with the abundance that each reads.",
    });
    const forecast = sheet.input({
      label: "Forecast abundance",
      value: 200_000,
      field: fieldOf("HCR.RATE", "abundance"),
      format: FORMATS.whole,
      help: "For this rule, spawners absent fishing.",
    });
    sheet.answer("Allowed rate", `=HCR.RATE(${rule}, ${forecast})`, FORMATS.percent);

    sheet.section(
      "Stock status",
      "Overfished when the geometric mean of the last three years' spawners is below MSST.",
    );
    const msst = sheet.input({
      label: "MSST",
      value: 91_500,
      field: fieldOf("HCR.STATUS", "msst"),
      format: FORMATS.whole,
    });
    sheet.sheet.gap();
    const [, spawners] = sheet.table(
      { heading: "Year", format: FORMATS.year, values: [2021, 2022, 2023] },
      {
        heading: "Spawners",
        format: FORMATS.whole,
        values: [125_000, 64_000, 125_000],
        field: fieldOf("HCR.STATUS", "spawners"),
      },
    );
    const { general, whole, wholePercent } = FORMATS;
    sheet.besideTable("Status", `=HCR.STATUS(${spawners}, ${msst})`, [
      general,
      whole,
      whole,
      wholePercent,
      whole,
      whole,
      whole,
    ]);

    sheet.section("The rule at other abundances");
    sheet.table(
      {
        heading: "Abundance",
        format: FORMATS.whole,
        values: [25_000, 50_000, 100_000, 150_000, 200_000, 300_000, 400_000, 500_000],
        field: fieldOf("HCR.RATE", "abundance"),
      },
      { heading: "Allowed rate", format: FORMATS.percent, formula: ([runs]) => `=HCR.RATE(${rule}, ${runs})` },
    );
  },
};

export const aabmCatch: Starter = {
  title: "AABM catch",
  summary:
    "The allowable Chinook catch of the three AABM fisheries at their abundance indices, under the 2009 Agreement.",
  source: "the 2009 preseason indices (CTC 2014, Tables 3.4 and 3.5).",
  lay(sheet) {
    sheet.section(
      "Allowable catch",
      "The CTC publishes limits to the nearest 100. The lines fit its published limits, but their breakpoints and the " +
        "lowest SEAK and WCVI lines are not checked against the treaty. Later agreements have other limits.",
    );
    sheet.table(
      { heading: "Fishery", values: ["SEAK", "NBC", "WCVI"], field: fieldOf("AABM.CATCH", "fishery") },
      {
        heading: "Abundance index",
        format: FORMATS.twoDecimals,
        values: [1.33, 1.1, 0.72],
        field: fieldOf("AABM.CATCH", "abundance_index"),
      },
      {
        heading: "Allowable catch",
        format: FORMATS.whole,
        formula: ([fisheries, indices]) => `=AABM.CATCH(${fisheries}, ${indices})`,
      },
    );
  },
};
