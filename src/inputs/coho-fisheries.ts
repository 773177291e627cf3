import { FISHERY_TYPES } from "../core/coho-fisheries/index.ts";
import { MARKS } from "../core/mark-selective/index.ts";
import { amount, choice, flag, rate, text } from "./fields.ts";
import { handlingFields } from "./mark-selective.ts";
import { settings } from "./settings.ts";
import { table } from "./table.ts";

const fish = { format: "#,##0", max: 1e10 };
const scaler = { format: "0.00##", max: 1e6 };

const stock = text("stock", { help: "The stock's name.", aliases: ["stock name", "stock ID", "management unit"] });
const fishery = text("fishery", { help: "The fishery's name.", aliases: ["fishery name", "fishery ID"] });
const step = text("time step", {
  help: "The time step's name or number.",
  aliases: ["step", "period", "time period", "month"],
});

const mark = (help: string) =>
  choice("mark", MARKS, {
    help,
    aliases: ["mark status", "clip status"],
    synonyms: {
      M: "marked",
      clipped: "marked",
      AD: "marked",
      U: "unmarked",
      UM: "unmarked",
      UnM: "unmarked",
      unclipped: "unmarked",
    },
  });

export const cohoStocks = table(
  {
    name: stock,
    mark: mark("Marked or unmarked. A stock with both has two rows."),
    cohort: amount("cohort", {
      help: "Fish before the first time step's natural mortality (FRAM's January age-3). A backward run finds it.",
      aliases: ["cohort size", "abundance", "starting cohort", "January age-3"],
      ...fish,
    }).optional(),
    ceiling: rate("ceiling", {
      help: "The highest exploitation rate allowed.",
      aliases: ["ER ceiling", "exploitation rate ceiling", "ER limit", "limit"],
    }).optional(),
    goal: amount("escapement goal", {
      help: "The least escapement wanted.",
      aliases: ["goal", "escapement floor"],
      ...fish,
    }).optional(),
    observedEscapement: amount("observed escapement", {
      help: "For a backward run. A stock without one is held at its cohort.",
      aliases: ["escapement", "target escapement"],
      ...fish,
    }).optional(),
  },
  { unique: ["name", "mark"], strict: true },
);

export const cohoFisheries = table(
  {
    name: fishery,
    step,
    type: choice("type", FISHERY_TYPES, {
      help: "Which coho may be kept: all, the marked, or none.",
      aliases: ["fishery type", "regulation"],
      synonyms: {
        MSF: "selective",
        "mark-selective": "selective",
        NS: "non-selective",
        NSF: "non-selective",
        retention: "non-selective",
        CNR: "non-retention",
        NR: "non-retention",
      },
    }),
    effortScaler: amount("effort scaler", {
      help: "Effort as a multiple of the base period's. 0 closes the fishery.",
      aliases: ["scaler", "scalar", "effort scalar", "fishery scaler", "fishery scalar", "fishery scale factor"],
      ...scaler,
    }).optional(),
    quota: amount("quota", {
      help: "Landed catch of all stocks together, in place of an effort scaler. In a backward run, the observed catch.",
      aliases: ["catch", "observed catch", "landed catch"],
      ...fish,
    }).optional(),
    nonRetentionDeaths: amount("non-retention deaths", {
      help: "For a non-retention fishery, in place of an effort scaler: release and drop-off deaths of all stocks together.",
      aliases: ["dead fish", "CNR mortality", "non-retention mortality"],
      ...fish,
    }).optional(),
    ...handlingFields,
  },
  { unique: ["name", "step", "type"], strict: true },
);

export const cohoSteps = table(
  {
    name: step,
    naturalMortality: rate("natural mortality", {
      help: "The share that dies at the start of the step, before its fisheries.",
      aliases: ["natural mortality rate"],
      below: 1,
    }),
  },
  { unique: ["name"] },
);

export const cohoBaseRates = table(
  {
    stock,
    fishery,
    step,
    rate: rate("base rate", {
      help: "The share of the stock there in that step that the fishery landed in the base period.",
      aliases: ["base-period rate", "exploitation rate", "base-period exploitation rate", "BPER", "ER", "rate"],
    }),
    stockScaler: amount("stock scaler", {
      help: "Multiplies this one rate, for a stock that the fishery now meets more or less than it did.",
      aliases: ["stock scalar", "stock rate scaler", "stock fishery rate scaler", "SHRS"],
      ...scaler,
    }).default(1),
    mark: mark("Leave it blank for a rate that the stock's marked and unmarked fish share.").optional(),
  },
  { strict: true },
);

export const cohoOptions = settings({
  direction: choice("direction", ["forward", "backward"], {
    help: "Forward finds escapements from cohorts. Backward finds cohorts from observed catches and escapements.",
    synonyms: { forwards: "forward", preseason: "forward", backwards: "backward", postseason: "backward" },
  }).default("forward"),
  biasCorrection: flag("bias correction", {
    help: "Count fish that are caught more than once in a time step. FALSE gives FRAM's linear step.",
  }).default(true),
});
