// Formulas on a curve whose parameters are already known.
import { ModelError, NoAnswerError } from "../../core/errors.ts";
import {
  type Curve,
  type Form,
  QUANTITY_LABELS,
  recruitsFrom,
  referencePoints,
  type ReferencePoints,
  sustainedYield,
} from "../../core/stock-recruit/index.ts";
import { evenlySpaced } from "../../core/statistics.ts";
import { amount, list, number, shown } from "../../inputs/index.ts";
import { form, msyMethod } from "../../inputs/stock-recruit/index.ts";
import { defineFunction, each, type Example, one, optionalRange, options } from "../define.ts";

const productivity = number("productivity", {
  help: "Recruits per spawner at low abundance: alpha, not its logarithm.",
  above: 0,
  max: 1e9,
});
const scale = number("beta or capacity", {
  help: "Beta for the Ricker; capacity, in recruits, for the other forms.",
  above: 0,
});
const spawners = amount("spawners", { help: "A number of spawners." });

function curveFrom(form: Form, productivity: number, size: number): Curve {
  if (form !== "Ricker") return { form, productivity, capacity: size };
  // The Ricker is the default, so a capacity given without its form would otherwise pass for a beta.
  if (size >= 10) {
    throw new ModelError(
      `beta_or_capacity is ${shown(size)}, which is too large for a Ricker's beta. If it is a capacity, give the form, such as "Beverton-Holt".`,
    );
  }
  return { form, productivity, beta: size };
}

function replacing(curve: Curve, wanted: string): Curve {
  if (curve.productivity > 1) return curve;
  throw new NoAnswerError(
    `productivity is ${shown(curve.productivity)}, at or below replacement, so there is no ${wanted}.`,
  );
}

const pointFunction = (name: string, point: keyof ReferencePoints, description: string, example: Example) =>
  defineFunction({
    name,
    description,
    returns: `${point === "rateAtMsy" ? "A fraction" : "A number of fish"}, or #N/A at or below replacement.`,
    parameters: [each(productivity), each(scale), one(form), options({ msyMethod })],
    example,
    run: ([productivity, size, form, { msyMethod }]) =>
      referencePoints(replacing(curveFrom(form, productivity, size), QUANTITY_LABELS[point]), msyMethod)[point],
  });

const HARRISON = [4.75573, 0.00000815];
const HARRISON_SOURCE = "CTC 2002, Table 2.2: Harrison Chinook, with ln alpha 1.55935.";

export const REFERENCE_POINT_FUNCTIONS = [
  pointFunction("SR.SMSY", "spawnersAtMsy", "S_MSY: the spawners that give the maximum sustained yield.", {
    args: HARRISON,
    gives: 75_100,
    within: 50,
    source: HARRISON_SOURCE,
  }),
  pointFunction("SR.UMSY", "rateAtMsy", "U_MSY: the exploitation rate that gives the maximum sustained yield.", {
    args: HARRISON,
    gives: 0.61,
    within: 0.005,
    source: HARRISON_SOURCE,
  }),
  pointFunction(
    "SR.SGEN",
    "recoverySpawners",
    "S_gen: the spawners that reach S_MSY in one generation without fishing.",
    {
      args: [4, 8000, "hockey stick"],
      gives: 500,
      source: "By hand: S_MSY is 8,000 / 4, and a quarter as many spawners produce it.",
    },
  ),
  pointFunction(
    "SR.EQUILIBRIUM",
    "equilibrium",
    "The unfished equilibrium: the spawners at which recruits just replace them.",
    {
      args: [33.5, 463, "Beverton-Holt"],
      gives: 449,
      within: 0.5,
      source: "PFMC 2021, Table 14: Freshwater Creek.",
    },
  ),
];

export const SR_PREDICT = defineFunction({
  name: "SR.PREDICT",
  description: "The recruits that a stock-recruit curve gives for a number of spawners.",
  returns: "A number of fish, or one for each number of spawners.",
  parameters: [each(spawners), each(productivity), each(scale), one(form)],
  example: { args: [2000, 4, 8000, "Beverton-Holt"], gives: 4000, source: "By hand: 2,000 / (1 / 4 + 2,000 / 8,000)." },
  run: ([parents, productivity, size, form]) => recruitsFrom(curveFrom(form, productivity, size), parents),
});

export const SR_YIELD = defineFunction({
  name: "SR.YIELD",
  description: "A yield profile: the catch that a stock-recruit curve sustains at each escapement.",
  returns: "A table of spawners, recruits, yield, share of MSY and exploitation rate.",
  parameters: [
    one(productivity),
    one(scale),
    one(form),
    optionalRange(
      "spawners",
      "The escapements to try. By default, twenty steps up to equilibrium.",
      list(spawners.optional()),
    ),
  ],
  example: {
    args: [4, 8000, "Beverton-Holt", [[1000], [2000]]],
    at: [2, 2],
    gives: 2000,
    source: "By hand: 2,000 spawners give 4,000 recruits.",
  },
  run([productivity, size, form, escapements]) {
    const curve = replacing(curveFrom(form, productivity, size), "yield");
    const { msy, equilibrium } = referencePoints(curve);
    return [
      ["spawners", "recruits", "yield", "share of MSY", "exploitation rate"],
      ...(escapements ?? evenlySpaced(equilibrium / 20, equilibrium, 20)).map((parents) => {
        if (parents === undefined) return [];
        const recruits = recruitsFrom(curve, parents);
        const surplus = Math.abs(parents - equilibrium) < 1e-9 * equilibrium ? 0 : sustainedYield(curve, parents);
        return [parents, recruits, surplus, surplus / msy, recruits > 0 ? Math.max(0, surplus / recruits) : null];
      }),
    ];
  },
});
