import { oneRule } from "../../inputs/control-rules/index.ts";
import { amount, choice, number, rate, settings, text } from "../../inputs/index.ts";
import { age4Limit, dropOffFields, klamathStockShape } from "../../inputs/klamath/index.ts";
import {
  calendarShape,
  KLAMATH_HARVESTS,
  observedShape,
  parametersShape,
  releaseMortalityFields,
  SACRAMENTO_HARVESTS,
} from "../../inputs/ocean-fisheries/index.ts";
import { centralValleyFields, sacramentoIndexField } from "../../inputs/sacramento/index.ts";
import { dayLimitsShape, riversShape } from "../../inputs/season/index.ts";
import { needsSecondIndex } from "../../core/control-rules/index.ts";
import type { InputsOf } from "../define.ts";

const forecastError = (stock: string) =>
  number(`${stock} forecast error`, {
    help: "The standard deviation of ln(actual / forecast) in past years. Blank leaves out the chance of missing the goal.",
    above: 0,
    max: 2,
  }).optional();

const goal = (label: string, help: string, fish: number, aliases: readonly string[]) =>
  amount(label, { help, aliases, format: "#,##0" }).default(fish);

const controlRule = (stock: string, limits: string) => ({
  title: `${stock} rule`,
  help: `It limits ${limits}. Give a built-in's name, a constant rate, or a table of your own.`,
  shape: oneRule.map((rule, source) =>
    needsSecondIndex(rule)
      ? source.refuse(`${rule.name} needs a second index, which a season does not have. Use a rule on abundance alone.`)
      : rule,
  ),
});

export const sections = {
  calendar: {
    title: "Calendar",
    help: 'Days open, or quotas in Chinook, by area and month. Blank is closed. Rows named "all" belong to every alternative. To add an alternative, insert rows and give it a new name. For another month from September on, add a column.',
    shape: calendarShape,
  },
  rivers: {
    title: "River fisheries",
    help: 'Optional. A row for "all", and one for each alternative that differs. Where blank, the Sacramento river takes 14%, the Klamath tribes half the harvest, and Klamath river anglers 15% of the rest.',
    shape: riversShape,
  },
  forecasts: {
    title: "Forecasts",
    help: "This year's Sacramento Index, and how far off each stock's forecast tends to be.",
    shape: settings({
      sacramentoIndex: sacramentoIndexField,
      sacramentoError: forecastError("Sacramento"),
      klamathError: forecastError("Klamath"),
      forecastIs: choice("forecasts are", ["median", "mean"], {
        help: "Median if they are too high as often as too low; mean if they are right on average.",
        synonyms: { medians: "median", means: "mean" },
      }).default("median"),
      centralValleyIndex: centralValleyFields.centralValleyIndex.optional(),
      harvestRateIndex: centralValleyFields.harvestRateIndex.optional(),
      sacramentoShare: centralValleyFields.sacramentoShare.optional(),
    }),
  },
  klamathStock: {
    title: "Klamath stock",
    help: "Klamath fall Chinook by age, on 1 September.",
    shape: klamathStockShape,
  },
  objectives: {
    title: "Objectives",
    help: "What a season must meet, besides the two control rules. To drop one, make a goal 0 or a limit 100%.",
    shape: settings({
      sacramentoGoal: goal("Sacramento escapement goal", "The fewest hatchery and natural-area adults.", 122_000, [
        "Sacramento goal",
      ]),
      klamathGoal: goal(
        "Klamath escapement goal",
        "The fewest natural-area adults: 40,700 under Amendment 16, and 35,000 before it.",
        40_700,
        ["Klamath goal", "Klamath floor"],
      ),
      spawnerReductionLimit: rate("spawner reduction limit", {
        help: "The highest Klamath spawner reduction rate, whatever the rule allows.",
        aliases: ["SRR limit"],
      }).default(0.67),
      age4Limit,
    }),
  },
  sacramentoRule: controlRule("Sacramento", "the exploitation rate, given the Sacramento Index"),
  klamathRule: controlRule(
    "Klamath",
    "the spawner reduction rate, given the natural spawners there would be without fishing",
  ),
  solver: {
    title: "Solver",
    help: "Where the solver starts, and what it seeks.",
    shape: settings({
      base: text("base alternative", {
        help: "The solver keeps its quotas and river fisheries, and one more day is costed against it. Blank is the first.",
      }).optional(),
      maximise: choice("maximise", ["days", "catch"], {
        help: "Days open, or the whole ocean catch of the two stocks. Either is multiplied by the cell's weight, which is 1 unless given.",
        aliases: ["maximize"],
        synonyms: { harvest: "catch", "days open": "days" },
      }).default("days"),
    }),
  },
  dayLimits: {
    title: "Solver limits",
    help: "Optional: clear the rows to skip the solver. It chooses the days of every cell that has a most days, and leaves the others as in the base alternative.",
    shape: dayLimitsShape,
  },
  observed: {
    title: "Observed fisheries",
    help: "Optional. Fish landed by fisheries that have taken place, such as last September to December. A row replaces that fishery's forecast.",
    shape: observedShape([...SACRAMENTO_HARVESTS, ...KLAMATH_HARVESTS]),
  },
  parameters: {
    title: "Fishery parameters",
    help: "A row for each sector, area and month that may open. Days need effort, the Sacramento rate and the contact rates; quotas need the proportions; both need age 3 legal. SHM.ESTIMATE gives the effort and Sacramento columns from your history.",
    shape: parametersShape,
  },
  mortality: {
    title: "Mortality rates",
    help: "Deaths of fish that are not landed.",
    shape: settings({ ...releaseMortalityFields, ...dropOffFields }),
  },
};

export type SeasonInputs = InputsOf<typeof sections>;
