import * as msf from "../src/core/mark-selective/index.ts";
import { simulateNow } from "../src/core/task.ts";
import { type Benchmark, timed, underSeconds } from "./harness.ts";

// PFMC 2009, attachment 1: 385,560 fish, 3.57 marked to each unmarked. Two replicates took its authors 42 hours.
const fish = { marked: 301_192, unmarked: 84_368 };
const quota = Math.round(0.6 * fish.marked);

const benchmark: Benchmark = async () => {
  const measurements = [];
  for (const escalation of [1, msf.REPORT_ESCALATION]) {
    const spec = { fishery: { ...msf.OCEAN_SPORT_FISHERY, escalation }, fish, quota, iterations: 100, seed: 1 };
    const { seconds, result } = await timed(() =>
      msf.summariseEncounters(spec, simulateNow(msf.encounterSimulation, spec)),
    );
    const { mean, error } = result.unmarked.rate;
    const expected = msf.rateOf(msf.landQuota(spec.fishery, fish, quota).unmarked);
    if (Math.abs(mean - expected) > 4 * error) throw new Error(`Simulated ${mean}, but expected ${expected}.`);
    const name = `Multiple encounters: 385,560 fish at 60% harvest, 100 replicates, escalation ${escalation}, one thread`;
    measurements.push(underSeconds(name, seconds, 3));
  }
  return measurements;
};

export default benchmark;
