import { decimal, listed, percent, whole } from "../../wording.ts";
import { FEWEST_EFFECTIVE_DRAWS, hasConverged, HIGHEST_R_HAT } from "./diagnostics.ts";
import type { ParameterSummary, PopulationPosterior, Posterior } from "./posterior.ts";

const parameterTitle = ({ parameter, population }: ParameterSummary): string =>
  population === undefined ? parameter : `${population} ${parameter}`;

/** What must be known before the posterior is used, as sentences. */
export function posteriorCautions({ model, parameters, populations }: Posterior): string[] {
  const cautions: string[] = [];
  const unsettled = parameters.filter((parameter) => !hasConverged(parameter));
  if (unsettled.length > 0) {
    const rHat = Math.max(...unsettled.map((parameter) => parameter.rHat));
    const fewest = Math.min(...unsettled.map((parameter) => parameter.effectiveSize));
    cautions.push(
      `The chains have not converged for ${listed(unsettled.map(parameterTitle), "and", 4)}: ` +
        `R-hat ${rHat < 10 ? `reaches ${decimal(rHat, 3)}` : "passes 10"} (it should be at most ${HIGHEST_R_HAT}) and the effective sample size falls to ` +
        `${whole(fewest)} (it should be at least ${FEWEST_EFFECTIVE_DRAWS}). Do not use these figures: raise "thinning" or "draws" and run again.`,
    );
  }
  const limit = model.productivityLimit;
  const naming = (test: (population: PopulationPosterior) => boolean): string =>
    listed(populations.filter(test).map(({ name }) => name));
  // As many draws lie near the limit as the prior alone would put there: the data do nothing to hold them back.
  const priorShare = Math.log(1 / 0.75) / (2 * Math.log(limit));
  for (const [side, bound] of [
    ["upper", `${limit}`],
    ["lower", `1/${limit}`],
  ] as const) {
    const pressing = naming(({ nearLimit }) => nearLimit[side] > priorShare);
    if (pressing) {
      cautions.push(
        `Productivity presses on the prior's ${side} limit of ${bound} for ${pressing}. There the limit, not the data, sets how far it goes: try another "productivity limit" to see how much that matters.`,
      );
    }
  }
  for (const quantity of ["productivity", "capacity"] as const) {
    const unknown = naming(({ statements }) => statements[quantity].words !== undefined);
    if (unknown)
      cautions.push(
        `The ${quantity} of ${unknown} is not identifiable: its interval spans a factor of more than 1,000.`,
      );
  }
  const failing = populations.filter(({ chanceBelowReplacement }) => chanceBelowReplacement >= 0.05);
  if (failing.length > 0) {
    const chances = failing.map(
      ({ name, chanceBelowReplacement }) => `${percent(chanceBelowReplacement, 0)} for ${name}`,
    );
    cautions.push(`The chance that productivity is below replacement is ${listed(chances)}.`);
  }
  return cautions;
}
