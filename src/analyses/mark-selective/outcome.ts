// Everything the report shows, worked out once.
import * as model from "../../core/mark-selective/index.ts";
import type { Compute } from "../../core/task.ts";
import { scheduleOf } from "../../inputs/mark-selective.ts";
import type { InputsOf } from "../define.ts";
import type { sections } from "./sections.ts";

export type Inputs = InputsOf<typeof sections>;

export interface Plan {
  readonly inputs: Inputs;
  readonly fishery: model.SelectiveFishery;
  readonly fish: model.ByMark<number>;
  readonly schedule: model.Schedule;
  readonly quota: number;
  /** What FRAM's linear steps land: a little more than `quota` when that came from a harvest rate. */
  readonly linearQuota: number;
  readonly expected: model.ByMark<model.Fates>;
  readonly spec: model.EncounterSpec;
  /** FRAM's linear steps, then its corrected ones, then the expected value. */
  readonly models: readonly model.ModelFates[];
}

export interface Outcome extends Plan {
  readonly simulated: model.ByMark<model.SimulatedFates>;
  readonly shortReplicates: number;
}

/** The quick part, which also finds every fault in the inputs. */
export function planOf(inputs: Inputs): Plan {
  const { fishery: given, mortality: fishery } = inputs;
  const { harvestRate } = given;
  const fish = { marked: given.marked, unmarked: given.unmarked };
  const schedule = scheduleOf(inputs.steps.length > 0 ? inputs.steps.map(({ share }) => share) : [1], fishery);
  const quota =
    harvestRate === undefined
      ? (given.quota ?? model.largestQuota(fishery, fish, given.ceiling!))
      : harvestRate * fish.marked;
  const linearQuota = harvestRate === undefined ? quota : model.framQuota(fishery, fish, harvestRate);
  const expected = model.landQuota(fishery, fish, quota, given, harvestRate === undefined ? "quota" : "harvestRate");
  const models = [
    ...model.framModels(fishery, fish, schedule, quota, linearQuota),
    { model: model.EXPECTED_MODEL, fates: expected },
  ];
  const spec = model.encounterSpec(fishery, fish, quota, expected, inputs.simulation);
  return { inputs, fishery, fish, schedule, quota, linearQuota, expected, spec, models };
}

export async function outcomeOf(inputs: Inputs, compute: Compute): Promise<Outcome> {
  const plan = planOf(inputs);
  const tally = await compute.simulate(model.encounterSimulation, plan.spec);
  return { ...plan, simulated: model.summariseEncounters(plan.spec, tally), shortReplicates: tally.short };
}

export interface Guideline {
  readonly name: string;
  readonly limit: number;
  readonly markedRate: number;
}

export function guidelinesOf({ expected, inputs }: Plan): Guideline[] {
  const markedRate = model.rateOf(expected.marked);
  return [
    { name: "any one selective fishery", limit: model.GUIDELINES.oneFishery, markedRate },
    {
      name: "all selective fisheries together",
      limit: model.GUIDELINES.allFisheries,
      markedRate: markedRate + inputs.fishery.otherFisheries,
    },
  ];
}
