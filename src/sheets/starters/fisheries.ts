// What a fishery does to a stock.
import { FORMATS } from "../../report/index.ts";
import { fieldOf, type Starter } from "./layout.ts";

const { percent, whole, wholePercent } = FORMATS;

export const markSelectiveBias: Starter = {
  title: "Mark-selective bias",
  summary: "How far FRAM's linear step understates the deaths of unmarked fish, at each harvest rate.",
  source: "the coho fishery of PFMC 2009, attachment 1, Table 3.",
  lay(sheet) {
    sheet.section("Fishery");
    const marked = sheet.input({ label: "Mark rate", value: 0.78, field: fieldOf("MEMER", "mark_rate") });
    const steps = sheet.input({
      label: "FRAM time steps",
      value: 1,
      field: fieldOf("MSF.FRAM", "time_steps"),
      help: "How many equal time steps share the quota.",
    });
    const options = sheet.options("MEMER", {
      "release mortality": 0.14,
      "drop-off mortality": 0.05,
      "mark recognition": 0.94,
      "unmarked recognition": 0.98,
    });

    sheet.section(
      "Exploitation rate of unmarked fish",
      "The harvest rate is the landed quota as a share of the marked fish.",
    );
    sheet.table(
      {
        heading: "Marked harvest rate",
        format: wholePercent,
        values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8],
        field: fieldOf("MEMER", "marked_harvest_rate"),
      },
      {
        heading: "With multiple encounters",
        format: percent,
        formula: ([rates]) => `=MEMER(${rates}, ${marked}, ${options})`,
      },
      {
        heading: "By FRAM's step",
        format: percent,
        formula: ([rates]) => `=MSF.FRAM(${rates}, ${marked}, ${steps}, ${options})`,
      },
      {
        heading: "Understated by",
        format: percent,
        formula: ([rates]) => `=MSF.BIAS(${rates}, ${marked}, ${steps}, ${options})`,
      },
    );
  },
};

export const spawnerReduction: Starter = {
  title: "Spawner reduction",
  summary: "The share of potential spawners lost to fishing, over all ages.",
  source: "illustrative, not agency data.",
  lay(sheet) {
    sheet.section("Spawners by age");
    const [, fished, unfished] = sheet.table(
      { heading: "Age", values: [3, 4, 5] },
      { heading: "With fishing", format: whole, values: [18_000, 21_000, 1000], field: fieldOf("SRR", "spawners") },
      {
        heading: "Without fishing",
        format: whole,
        values: [30_000, 45_000, 5000],
        field: fieldOf("SRR", "unfished_spawners"),
      },
    );
    sheet.section("Result");
    sheet.answer(
      "Spawner reduction rate",
      `=SRR(${fished}, ${unfished})`,
      percent,
      "1 - all spawners with fishing / all spawners without.",
    );
    sheet.answer("Spawners lost", `=SUM(${unfished}) - SUM(${fished})`, whole);
  },
};
