// One fishery put through every model that needs no simulation.
import { NoAnswerError } from "../errors.ts";
import { whole } from "../wording.ts";
import type { ByMark, Fates, SelectiveFishery } from "./fishery.ts";
import { framSteps, ONE_STEP, type Schedule } from "./fram-steps.ts";
import { expectedEncounters, mostLandable } from "./multiple-encounters.ts";

export interface ModelFates {
  readonly model: string;
  /** Undefined when this model cannot land the quota. */
  readonly fates: ByMark<Fates> | undefined;
}

export const framModelName = ({ shares }: Schedule, form = "linear"): string =>
  `FRAM ${form}, ${shares.length} step${shares.length === 1 ? "" : "s"}`;

export const EXPECTED_MODEL = "Multiple encounters, expected";

/** One step, and then the user's steps if there are several. */
export const schedulesToCompare = (steps: Schedule): Schedule[] =>
  steps.shares.length > 1 ? [ONE_STEP, steps] : [ONE_STEP];

/** The expected fates, or a refusal that says how many fish could be landed. */
export function landQuota(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  quota: number,
  subject?: object,
  key?: string,
): ByMark<Fates> {
  const fates = expectedEncounters(fishery, fish, quota);
  if (fates) return fates;
  throw new NoAnswerError(
    `a quota of ${whole(quota)} cannot be caught from ${whole(fish.marked)} marked and ${whole(fish.unmarked)} unmarked fish: ` +
      `at most ${whole(Math.floor(mostLandable(fishery, fish)))} can be landed before release and drop-off kill the rest. Lower it.`,
    subject,
    key,
  );
}

/** FRAM's linear steps, which land `linearQuota`, then its corrected ones. */
export function framModels(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  steps: Schedule,
  quota: number,
  linearQuota = quota,
): ModelFates[] {
  const schedules = schedulesToCompare(steps);
  return [
    ...schedules.map((each) => ({ model: framModelName(each), fates: framSteps(fishery, fish, linearQuota, each) })),
    ...schedules.map((each) => ({
      model: framModelName(each, "bias-corrected"),
      fates: framSteps(fishery, fish, quota, each, true),
    })),
  ];
}
