import {
  abundanceIndices,
  type Calibrated,
  chinookCalibration,
  type YearIndex,
} from "../../core/chinook-model/index.ts";
import { ModelError, NoAnswerError } from "../../core/errors.ts";
import type { Compute } from "../../core/task.ts";
import {
  answersFor,
  catchReduction,
  type GroupTest,
  type Overage,
  overages,
  publishedIndex,
  publishedLimit,
  testGroup,
} from "../../core/treaty-limits/index.ts";
import { aabmName, scheduleFor } from "../../inputs/treaty-limits/index.ts";
import type { Inputs } from "./sections.ts";
import { type Study, studyOf } from "./study.ts";

export interface IndexSeries {
  /** The AABM fishery's, or else the model fishery's. */
  readonly name: string;
  readonly isAabm: boolean;
  readonly years: readonly YearIndex[];
}

export interface Limit {
  readonly fishery: string;
  readonly year: number;
  /** To two decimals. */
  readonly index: number;
  /** Undefined where the agreement's table does not reach the index. */
  readonly limit?: number;
}

export interface Outcome extends Calibrated {
  readonly inputs: Inputs;
  readonly study: Study;
  readonly converged: boolean;
  /** The first year not yet fished, or the last year if all have been. */
  readonly planningYear: number;
  readonly indices: readonly IndexSeries[];
  /** For the last observed year and those after it. None unless the calibration converged. */
  readonly limits: readonly Limit[];
  readonly overages: readonly Overage[];
  readonly groups: readonly GroupTest[];
}

/** Those of the AABM fisheries, or of all fisheries where none is marked. */
function indicesOf({ fisheries, options }: Inputs, { model }: Study, calibrated: Calibrated): IndexSeries[] {
  const anyMarked = fisheries.some(({ aabm }) => aabm !== undefined);
  const settings = { baseYears: options.baseYears, currentSizeLimits: options.sizeLimits === "each year" };
  return fisheries.flatMap((row, f) => {
    if (anyMarked && row.aabm === undefined) return [];
    const years = abundanceIndices(model, calibrated, f, settings);
    if (!years && anyMarked)
      throw new ModelError(
        `${row.name} catches nothing at its base rates, so it has no abundance index. Check its rows in Base rates.`,
        row,
        "aabm",
      );
    return years ? { name: row.aabm === undefined ? row.name : aabmName(row.aabm), isAabm: anyMarked, years } : [];
  });
}

function limitOf({ agreement }: Inputs, fishery: string, { year, index }: YearIndex): Limit {
  const published = { fishery, year, index: publishedIndex(index) };
  try {
    return { ...published, limit: publishedLimit(agreement, scheduleFor(agreement, fishery), published.index) };
  } catch (error) {
    if (error instanceof NoAnswerError) return published;
    throw error;
  }
}

export async function outcomeOf(inputs: Inputs, compute: Compute): Promise<Outcome> {
  const study = studyOf(inputs);
  const calibrated = await compute.run(chinookCalibration, study);
  const converged = calibrated.stages.every((stage) => stage.converged);
  const planningYear = Math.min(study.lastObservedYear + 1, study.model.lastYear);
  const indices = indicesOf(inputs, study, calibrated);
  const limits = indices
    .filter(({ isAabm }) => isAabm && converged)
    .flatMap(({ name, years }) =>
      years.filter(({ year }) => year >= study.lastObservedYear).map((index) => limitOf(inputs, name, index)),
    );
  return {
    ...calibrated,
    inputs,
    study,
    converged,
    planningYear,
    indices,
    limits,
    overages: overages(study.seasons),
    groups: inputs.escapements.map((group) => testGroup(group, planningYear, inputs.options.majority)),
  };
}

export const reductionOf = ({ groups }: Outcome, fishery: string): ReturnType<typeof catchReduction> =>
  catchReduction(groups.filter(({ group }) => answersFor(fishery, group)));
