import { ModelError } from "../errors.ts";
import { listed } from "../wording.ts";
import { type Control, countsDays, type Opening, retains } from "./calendar.ts";
import { FISHERIES, type Fishery, fisheryIndex, fisheryName } from "./fisheries.ts";
import type { FisheryParameters, Ocean } from "./ocean.ts";

export type ParameterName = Exclude<keyof FisheryParameters, keyof Fishery>;

export const PARAMETER_LABELS: Readonly<Record<ParameterName, string>> = {
  effortPerDay: "effort per day",
  effortPerDayType1: "effort per day type 1",
  effortPerDayType2: "effort per day type 2",
  sacramentoRate: "Sacramento rate per effort",
  sacramentoProportion: "Sacramento proportion",
  moochingShare: "mooching share",
  contactRate3: "age 3 contact rate",
  contactRate4: "age 4 contact rate",
  contactRate5: "age 5 contact rate",
  legal3: "age 3 legal",
  legal4: "age 4 legal",
  legal5: "age 5 legal",
  klamathProportion3: "age 3 proportion",
  klamathProportion4: "age 4 proportion",
  klamathProportion5: "age 5 proportion",
};

/** The parameters that a stock's model needs, besides effort, to forecast a fishery under this control. */
export type Needs = (fishery: Fishery, control: Control) => readonly ParameterName[];

export function lacking(ocean: Ocean, fishery: Fishery, control: Control, needs: Needs): ParameterName[] {
  const effort = control === "days with coho" ? "effortPerDayType1" : "effortPerDay";
  const parameters = ocean.parameters[fisheryIndex(fishery)];
  return [...(countsDays(control) ? ([effort] as const) : []), ...needs(fishery, control)].filter(
    (name) => parameters?.[name] === undefined,
  );
}

/** Whether what was observed takes the place of this opening. */
export function isReplaced({ observed }: Ocean, opening: Fishery & { readonly control: Control }): boolean {
  const seen = observed[fisheryIndex(opening)];
  return seen !== undefined && (retains(opening.control) || seen.released !== undefined);
}

/** An error for each open cell, and each count of released fish, that cannot be forecast. */
export function missingParameters(ocean: Ocean, calendar: readonly Opening[], needs: Needs): ModelError[] {
  const error = (fishery: Fishery, state: string, names: ParameterName[], key: string): ModelError[] => {
    if (names.length === 0) return [];
    const labels = listed(names.map((name) => `"${PARAMETER_LABELS[name]}"`));
    const fix = ocean.parameters[fisheryIndex(fishery)]
      ? "Fill in its row in the fishery parameters, or clear this cell. For a formula, type a true 0 as text: '0."
      : "Add a row for it in the fishery parameters, or clear this cell.";
    const message = `${fisheryName(fishery)} ${state}, but has no ${labels}. ${fix}`;
    return [new ModelError(message, fishery, key)];
  };
  const open = calendar.filter((opening) => opening.amount > 0 && !isReplaced(ocean, opening));
  return [
    ...open.flatMap((opening) => error(opening, "is open", lacking(ocean, opening, opening.control, needs), "amount")),
    ...ocean.observed.flatMap((seen) => {
      if (!seen?.released) return [];
      const names = lacking(ocean, seen, "non-retention quota", needs).filter(
        (name) => name !== "sacramentoProportion" || seen.sacramentoProportion === undefined,
      );
      return error(seen, "released fish", names, "released");
    }),
  ];
}

export function requireParameters(ocean: Ocean, calendar: readonly Opening[], needs: Needs): void {
  const [first] = missingParameters(ocean, calendar, needs);
  if (first) throw first;
}

/** Refuses a season that kills more fish than there are, by the cell that kills the most. */
export function tooManyImpacts(
  problem: string,
  ocean: Ocean,
  calendar: readonly Opening[],
  impacts: readonly number[],
  observedKey: string,
): ModelError {
  const index = impacts.indexOf(Math.max(...impacts));
  const message = `${problem} ${fisheryName(FISHERIES[index]!)} takes the most: lower it, or check its parameters and the abundance.`;
  const [opening] = calendar
    .filter((cell) => fisheryIndex(cell) === index && !isReplaced(ocean, cell))
    .sort((a, b) => b.amount - a.amount);
  return opening
    ? new ModelError(message, opening, "amount")
    : new ModelError(message, ocean.observed[index], observedKey);
}
