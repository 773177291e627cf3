import { OCEAN_SPORT_FISHERY as DEFAULTS } from "../core/mark-selective/multiple-encounters.ts";
import { number, rate, wholeNumber } from "./fields.ts";

/** The fields of a SelectiveFishery. */
export const selectiveFisheryFields = {
  releaseMortality: rate("release mortality", {
    help: "Chance that a fish dies of its first release.",
    aliases: ["release mortality rate"],
  }).default(DEFAULTS.releaseMortality),
  escalation: number("escalation", {
    help: "How release mortality grows with each release: 1 is not at all, and 0.843 is the report's 25% increase.",
    aliases: ["b"],
    above: 0,
    max: 1,
  }).default(DEFAULTS.escalation),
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
  naturalMortality: rate("natural mortality", {
    help: "Natural mortality in each time step.",
    aliases: ["natural mortality rate"],
    below: 1,
  }).default(DEFAULTS.naturalMortality),
  stepsAfter: wholeNumber("steps after fishery", {
    help: "Time steps of natural mortality between the fishery and escapement.",
    min: 0,
    max: 12,
  }).default(DEFAULTS.stepsAfter),
};
