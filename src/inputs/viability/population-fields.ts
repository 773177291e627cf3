import { BUILT_IN_POPULATIONS, CURVES } from "../../core/viability/index.ts";
import { amount, choice, number, rate, text, type Values, wholeNumber } from "../fields.ts";

const ageShare = (age: number) =>
  rate(`age ${age}`, {
    help: `The share of a brood that returns at age ${age}. With no ages given: 5% at 2 and 95% at 3.`,
  }).optional();

export const productionFields = {
  productivity: number("productivity", {
    help: "Recruits per spawner at low abundance.",
    aliases: ["R/S", "alpha"],
    above: 0,
  }),
  capacity: amount("capacity", {
    help: "The most recruits that the curve gives: its plateau, asymptote or peak.",
    aliases: ["Rmax"],
    above: 0,
  }),
  variance: number("variance", {
    help: "Variance of the natural log of recruits: sigma squared, not sigma.",
    aliases: ["sigma2", "sigma squared", "σ2"],
    min: 0,
    max: 25,
  }),
};

/** All are optional here, since a built-in's name needs no others. `toPopulation` says which a user's own needs. */
export const populationFields = {
  name: text("population", {
    help: "Its name. A built-in's name with no productivity takes the published values for whatever is blank.",
    aliases: ["name", "stock"],
    suggestions: BUILT_IN_POPULATIONS.map(({ name }) => name),
  }).optional(),
  form: choice("form", CURVES, {
    help: "The stock-recruit curve.",
    aliases: ["function", "curve", "model"],
    synonyms: { hockey: "hockey stick", HS: "hockey stick", "Bev-Holt": "Beverton-Holt", BH: "Beverton-Holt" },
  }).optional(),
  productivity: productionFields.productivity.optional(),
  equilibrium: amount("equilibrium", {
    help: "Unfished equilibrium spawners. Give this or capacity.",
    aliases: ["Neq"],
    above: 0,
  }).optional(),
  capacity: productionFields.capacity.optional(),
  beta: number("beta", {
    help: "A Ricker curve's density dependence, in place of equilibrium or capacity.",
    above: 0,
  }).optional(),
  criticalThreshold: amount("critical threshold", {
    help: "Spawners below which the population is at risk, and depensation sets in.",
    aliases: ["CRT", "critical risk threshold"],
    above: 0,
  }).optional(),
  variance: productionFields.variance.optional(),
  autocorrelation: number("autocorrelation", {
    help: "Of recruitment deviations from one brood to the next. Blank is none.",
    aliases: ["Acor", "rho"],
    above: -1,
    below: 1,
  }).optional(),
  hatcherySpawners: amount("hatchery spawners", {
    help: "Hatchery strays that spawn each year, whatever the wild run.",
    aliases: ["hatchery strays", "Hat Spnrs"],
  }).optional(),
  releases: amount("hatchery releases", {
    help: "Smolts released. With smolt survival and stray rate, it stands for hatchery spawners.",
    aliases: ["Hat releases"],
    above: 0,
  }).optional(),
  smoltSurvival: rate("smolt survival", {
    help: "Of hatchery releases, to adult.",
    aliases: ["SAR"],
    above: 0,
  }).optional(),
  strayRate: rate("stray rate", {
    help: "The share of hatchery adults that spawn in this population.",
    aliases: ["pStray"],
    above: 0,
  }).optional(),
  hatcheryVariance: number("hatchery variance", {
    help: "Variance of the natural log of hatchery spawners. Blank is none.",
    min: 0,
    max: 25,
  }).optional(),
  pHos: rate("pHOS", {
    help: "The hatchery share of all spawners, in place of hatchery spawners.",
    below: 1,
  }).optional(),
  pHosSd: number("pHOS logit SD", {
    help: "Year-to-year standard deviation of pHOS on the logit scale.",
    aliases: ["logit pSD", "pHOS SD"],
    min: 0,
    max: 10,
  }).optional(),
  age2: ageShare(2),
  age3: ageShare(3),
  age4: ageShare(4),
  age5: ageShare(5),
  age6: ageShare(6),
  age7: ageShare(7),
  generation: wholeNumber("generation", {
    help: "Years in the moving mean of spawners. Blank is the mean age, rounded.",
    aliases: ["generation length"],
    min: 1,
    max: 7,
  }).optional(),
  trend: rate("productivity trend", {
    help: "Change in recruits per spawner each year, at every abundance: -1% is a slow decline.",
    aliases: ["trend"],
    min: -0.5,
    max: 0.5,
  }).optional(),
  fullSeeding: amount("full seeding", {
    help: "The spawners that a matrix rule counts as 100%. Blank is equilibrium.",
    above: 0,
  }).optional(),
};

export type PopulationRow = Values<typeof populationFields>;

/** In order of age, from 2. */
export const AGE_KEYS = ["age2", "age3", "age4", "age5", "age6", "age7"] as const;
