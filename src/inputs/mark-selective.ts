import { ModelError } from "../core/errors.ts";
import { OCEAN_SPORT_FISHERY as DEFAULTS, schedule } from "../core/mark-selective/index.ts";
import { sum } from "../core/statistics.ts";
import { amount, iterations, number, rate, seed, wholeNumber } from "./fields.ts";
import { list } from "./ranges.ts";

/** The fields of a Handling. */
export const handlingFields = {
  releaseMortality: rate("release mortality", {
    help: "Chance that a fish dies of its first release.",
    aliases: ["release mortality rate", "hooking mortality"],
  }).default(DEFAULTS.releaseMortality),
  dropOffMortality: rate("drop-off mortality", {
    help: "Deaths of fish that drop off the gear, per fish brought to the boat.",
    aliases: ["drop-off", "drop-off rate", "drop-off mortality rate"],
  }).default(DEFAULTS.dropOffMortality),
  markRecognition: rate("mark recognition", {
    help: "Chance that a marked fish is seen to be marked, and kept.",
    aliases: ["marked recognition", "mark recognition rate"],
  }).default(DEFAULTS.markRecognition),
  unmarkedRecognition: rate("unmarked recognition", {
    help: "Chance that an unmarked fish is seen to be unmarked, and released.",
    aliases: ["unmarked recognition rate"],
  }).default(DEFAULTS.unmarkedRecognition),
};

/** All that FRAM's steps use: they know nothing of escalation. */
export const framFields = {
  ...handlingFields,
  naturalMortality: rate("natural mortality", {
    help: "Natural mortality in each time step.",
    aliases: ["natural mortality rate"],
    below: 1,
  }).default(DEFAULTS.naturalMortality),
  stepsAfter: wholeNumber("steps after fishery", {
    help: "Time steps of natural mortality between the step in which the fish are counted and escapement.",
    min: 0,
    max: 12,
  }).default(DEFAULTS.stepsAfter),
};

/** The fields of a SelectiveFishery. */
export const selectiveFisheryFields = {
  ...framFields,
  escalation: number("escalation", {
    help: "How release mortality grows with each release: 1 is not at all, and 0.843 is the 25% increase of PFMC 2009.",
    aliases: ["b"],
    above: 0,
    max: 1,
  }).default(DEFAULTS.escalation),
};

const fishCount = { format: "#,##0", max: 1e9 };

export const markedFish = amount("marked fish", {
  help: 'Marked fish there before fishing. With several time steps, see "counted in step".',
  aliases: ["marked", "marked abundance"],
  min: 1,
  ...fishCount,
});

export const unmarkedFish = amount("unmarked fish", {
  help: "Unmarked fish there at the same time.",
  aliases: ["unmarked", "unmarked abundance"],
  min: 1,
  ...fishCount,
});

export const quota = amount("quota", {
  help: "Fish to be landed, marked and unmarked together.",
  aliases: ["catch quota", "landed catch", "catch"],
  ...fishCount,
});

export const markedHarvestRate = rate("marked harvest rate", {
  help: "The landed quota as a share of the marked fish.",
  aliases: ["harvest rate", "target marked harvest rate"],
});

export const unmarkedCeiling = rate("ceiling", {
  help: "The highest exploitation rate allowed on unmarked fish in this fishery.",
  aliases: ["unmarked ceiling", "ER ceiling"],
});

export const replicateFields = { iterations: iterations(100, 1_000_000), seed };

export const MOST_STEPS = 12;

export const countedInStep = wholeNumber("counted in step", {
  help: "The time step, from 1, at whose start the fish were counted. Left blank, it is the middle one (the second of two), as in PFMC 2009.",
  min: 1,
  max: MOST_STEPS,
}).optional();

/** The steps with the fish counted where `settings` says. */
export function scheduleOf(
  shares: readonly number[],
  settings: { readonly countedInStep: number | undefined },
): ReturnType<typeof schedule> {
  const step = settings.countedInStep;
  if (step !== undefined && step > shares.length) {
    const message = `counted in step is ${step}, but the last time step is number ${shares.length}. Lower it.`;
    throw new ModelError(message, settings, "countedInStep");
  }
  return schedule(shares, step === undefined ? undefined : step - 1);
}

/** A formula's time steps: how many equal ones, or each one's share of the quota. */
export const stepShares = list(amount("time_steps", { help: "A number of steps, or each step's share." })).map(
  (values, source) => {
    const count = values.length === 1 ? values[0]! : values.length;
    if (!Number.isInteger(count) || count < 1 || count > MOST_STEPS) {
      source.refuse(`time_steps must be a whole number from 1 to ${MOST_STEPS}, or a range of that many shares.`);
    }
    if (sum(values) === 0) source.refuse("time_steps is all zeros. Give each step's share of the quota.");
    return values.length === 1 ? Array<number>(count).fill(1) : values;
  },
);
