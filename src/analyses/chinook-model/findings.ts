import { answersFor } from "../../core/treaty-limits/index.ts";
import { counted, decimal, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { AABM_FISHERIES } from "../../inputs/treaty-limits/index.ts";
import { type Outcome, reductionOf } from "./outcome.ts";

function notConverged({ stages, study }: Outcome): string {
  const stage = stages.findIndex(({ converged }) => !converged);
  const { iterations, worst } = stages[stage]!;
  const change =
    worst!.change < 100 ? `by ${percent(worst!.change, worst!.change < 0.001 ? 6 : 1)}` : "more than a hundredfold";
  return `The calibration did not converge, so no catch limits are given and the model's tables are for diagnosis only. After ${counted(iterations, "iteration")} of stage ${stage + 1}, the EV scalar of ${worst!.series}, brood ${worst!.brood}, would still change ${change}, against a tolerance of ${exactPercent(study.tolerance)}. Check that brood's runs and the catches of its years, or allow more iterations.`;
}

function indices({ indices, limits, planningYear, study, inputs }: Outcome): string[] {
  const kind = planningYear > study.lastObservedYear ? "preseason" : "postseason";
  const planned = limits.filter(({ year }) => year === planningYear);
  if (planned.length > 0) {
    const each = planned.map(
      ({ fishery, index, limit }) =>
        `${fishery} ${decimal(index, 2)} (${limit === undefined ? "outside the table" : `${whole(limit)} fish`})`,
    );
    return [
      `The ${planningYear} ${kind} abundance indices, with their allowable catches under ${inputs.agreement.name}, are ${listed(each)}.`,
    ];
  }
  const each = indices.map(
    ({ name, years }) => `${name} ${decimal(years.find(({ year }) => year === planningYear)!.index, 2)}`,
  );
  if (each.length === 0) return ["No fishery catches anything at its base rates, so there are no abundance indices."];
  return [
    `The ${planningYear} ${kind} abundance indices are ${listed(each, "and", 5)}. Mark the AABM fisheries in Fisheries to get their catch limits.`,
  ];
}

function paragraph13(outcome: Outcome): string[] {
  const { groups, planningYear } = outcome;
  if (groups.length === 0) return [];
  const cuts = AABM_FISHERIES.flatMap((fishery) => {
    const { least, most } = reductionOf(outcome, fishery);
    if (most === 0) return [];
    const limit = outcome.limits.find((row) => row.fishery === fishery && row.year === planningYear)?.limit;
    const size =
      least < most
        ? `${exactPercent(least)} to ${exactPercent(most)}, depending on escapements that are missing`
        : `${exactPercent(least)}${limit === undefined ? "" : `, to ${whole(limit * (1 - least))}`}`;
    return `${fishery} by ${size}${fishery === "WCVI" ? " (only if the Commission agrees)" : ""}`;
  });
  const triggering = groups.filter(({ triggers }) => triggers === "yes").map(({ group }) => group.name);
  const cause =
    triggering.length === 0
      ? "no stock group is known to trigger"
      : `${listed(triggering)} ${triggering.length === 1 ? "triggers" : "trigger"}`;
  if (cuts.length > 0)
    return [`Under paragraph 13, ${cause} in ${planningYear}. The limit is cut for ${cuts.join("; ")}.`];
  const tested = AABM_FISHERIES.filter((fishery) => groups.some(({ group }) => answersFor(fishery, group)));
  return [
    `Paragraph 13 calls for no cut for ${listed(tested, "or")} in ${planningYear}: ${cause}, and it takes two groups of one fishery.`,
  ];
}

const signed = (fish: number): string => `${fish > 0 ? "+" : ""}${whole(fish)}`;

function latestOverages({ overages }: Outcome): string[] {
  if (overages.length === 0) return [];
  const latest = Math.max(...overages.flatMap(({ year }) => year ?? []));
  const each = overages
    .filter(({ year }) => year === latest)
    .map(
      ({ fishery, overage, managementError, forecastError }) =>
        `${fishery} was ${whole(Math.abs(overage))} ${overage > 0 ? "over" : "under"} (management ${signed(managementError)}, forecast ${signed(forecastError)})`,
    );
  return [`Against the postseason limits of ${latest}, ${listed(each)}.`];
}

export const findingsOf = (outcome: Outcome): string[] => [
  ...(outcome.converged ? indices(outcome) : [notConverged(outcome)]),
  ...paragraph13(outcome),
  ...latestOverages(outcome),
];
