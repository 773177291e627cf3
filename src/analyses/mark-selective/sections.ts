import { sum } from "../../core/statistics.ts";
import { amount, rate, settings, table, text } from "../../inputs/index.ts";
import * as fields from "../../inputs/mark-selective.ts";

const fishery = settings({
  marked: fields.markedFish,
  unmarked: fields.unmarkedFish,
  quota: fields.quota.optional(),
  harvestRate: fields.markedHarvestRate.optional(),
  ceiling: fields.unmarkedCeiling.optional(),
  otherFisheries: rate("other selective fisheries", {
    help: "Exploitation rate on the same marked fish in all other selective fisheries, for the 30% guideline.",
  }).default(0),
}).map((values, { problems }) => {
  if (values.quota !== undefined && values.harvestRate !== undefined) {
    problems.add("quota and marked harvest rate are both given. Clear one of them.", values, "quota");
  } else if ((values.quota ?? values.harvestRate ?? values.ceiling) === undefined) {
    problems.add("give a quota or a marked harvest rate, or a ceiling to find the quota from.", values, "quota");
  }
  return values;
});

const steps = table(
  {
    name: text("time step", { help: "The step's name, such as July.", aliases: ["step", "month", "period"] }),
    share: amount("share", {
      help: "Its part of the quota, in any unit: percentages, or last year's catches.",
      aliases: ["share of quota", "catch", "catch input", "quota"],
    }),
  },
  { minRows: 0, unique: ["name"] },
).map((rows, { problems }) => {
  if (rows.length > fields.MOST_STEPS)
    problems.add(`give at most ${fields.MOST_STEPS} time steps.`, rows.at(-1), "name");
  if (rows.length > 0 && sum(rows.map(({ share }) => share)) === 0) {
    problems.add("every share is 0. Give each step's part of the quota.", rows[0], "share");
  }
  return rows;
});

export const sections = {
  fishery: {
    title: "Fishery",
    help: "The fish, and either a quota or a marked harvest rate. Add a ceiling to find the largest quota it allows; with a ceiling alone, that quota is run.",
    shape: fishery,
  },
  steps: {
    title: "Time steps",
    help: "How FRAM would split the quota between time steps, in order. Leave it empty for one step.",
    shape: steps,
  },
  mortality: {
    title: "Mortality",
    help: "What happens to fish that are hooked. The defaults are coho FRAM's for the Washington ocean sport fishery in 2009.",
    shape: settings({ ...fields.selectiveFisheryFields, countedInStep: fields.countedInStep }),
  },
  simulation: {
    title: "Simulation",
    help: "Replicates of the Multiple Encounter Model, one encounter at a time.",
    shape: settings(fields.replicateFields),
  },
} as const;
