import { type Curve, equilibriumShare, type Hatchery, type Population } from "./population.ts";

export interface BuiltInPopulation extends Population {
  readonly aliases: readonly string[];
  readonly source: string;
}

/** 5% at age 2 and 95% at age 3 (PFMC 2021, Table 16). */
export const COHO_AGE_SHARES: readonly number[] = [0, 0, 0.05, 0.95];

const NONE: Hatchery = { kind: "none" };
const strays = (spawners: number): Hatchery => ({ kind: "strays", spawners, variance: 0 });
const pHos = (share: number, logitSd: number): Hatchery => ({ kind: "pHOS", share, logitSd });

type Row = readonly [productivity: number, equilibrium: number, criticalThreshold: number, variance: number];

function population(
  name: string,
  aliases: string[],
  form: Curve,
  row: Row,
  hatchery: Hatchery,
  autocorrelation: number,
): BuiltInPopulation {
  const [productivity, equilibrium, criticalThreshold, variance] = row;
  const capacity = equilibrium / equilibriumShare(form, productivity);
  const source = "PFMC 2021, Table 17";
  return {
    name,
    aliases,
    source,
    form,
    productivity,
    capacity,
    criticalThreshold,
    variance,
    autocorrelation,
    hatchery,
    ageShares: COHO_AGE_SHARES,
    trend: 0,
  };
}

const soncc = (name: string, water: string, row: Row, hatchery: Hatchery): BuiltInPopulation =>
  population(name, [`${name} ${water}`], "hockey stick", row, hatchery, 0);

/** The generic populations take the Oregon coast's median autocorrelation, which Table 17 does not print. */
const generic = (letter: string, row: Row): BuiltInPopulation =>
  population(`Population ${letter}`, [letter, `${letter} pop`, `Pop ${letter}`], "Beverton-Holt", row, NONE, 0.5);

export const BUILT_IN_POPULATIONS: readonly BuiltInPopulation[] = [
  soncc("Rogue", "River", [6.84, 5636, 1882, 0.9], pHos(0.02, 0.923)),
  soncc("Bogus", "Creek", [2.21, 80, 50, 1.08], strays(59)),
  soncc("Freshwater", "Creek", [5.05, 441, 100, 0.66], NONE),
  soncc("Scott", "River", [3.08, 713, 250, 0.62], pHos(0.01, 0.015)),
  soncc("Shasta", "River", [3.93, 57, 144, 1.39], strays(17)),
  soncc("Trinity", "River", [0.22, 3334, 719, 1.54], strays(2959)),
  generic("A", [5, 5000, 500, 0.4761]),
  generic("B", [3.5, 3000, 300, 0.4761]),
  generic("C", [2, 1000, 100, 0.4761]),
];
