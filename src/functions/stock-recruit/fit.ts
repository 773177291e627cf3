import { ModelError } from "../../core/errors.ts";
import {
  type Brood,
  curveCautions,
  EQUATIONS,
  type Estimate,
  fitLeastSquares,
  type FitOptions,
  type LeastSquaresFit,
  leastSquaresEstimates,
  leftOutText,
  meanOverMedian,
  type Quantity,
  QUANTITY_LABELS,
  sampleCautions,
  scaledFit,
  shownLimits,
  shownValue,
  SONCC_COHO_BROODS,
  type Statement,
  usableBroods,
  ZERO_CAUTION,
} from "../../core/stock-recruit/index.ts";
import { counted, whole } from "../../core/wording.ts";
import { amount, choice, type Field, number, rate, type Value, type Values } from "../../inputs/index.ts";
import {
  autocorrelatedErrors,
  biasCorrection,
  broodFields,
  DEFAULT_INTERVALS,
  form,
  interval,
  msyMethod,
} from "../../inputs/stock-recruit/index.ts";
import { yearlyList } from "../../inputs/yearly-list.ts";
import { defineFunction, one, options, range } from "../define.ts";

const MOST_BROODS = 1000;

const byBrood = (field: Field<number>) => range(field.label, field.help, yearlyList(field));

/** A range may have any heading that the brood table's column takes. */
const headedAs = ({ label, aliases = [] }: Field<unknown>) => ({ aliases: [label, ...aliases], max: 1e12 });

const spawners = byBrood(
  amount("spawners", {
    help: "Spawners by brood year, a cell for each year in turn.",
    ...headedAs(broodFields.spawners),
  }),
);
const recruits = byBrood(
  amount("recruits", {
    help: "The same broods' recruits. A blank or NA leaves that brood out.",
    ...headedAs(broodFields.recruits),
  }),
);

type Series = ReturnType<typeof spawners.shape.read>;

/** Broods numbered by their place in the ranges. Places with nothing in them are no broods. */
function broodsFrom(parents: Series, offspring: Series, covariate?: Series): Brood[] {
  for (const other of covariate ? [offspring, covariate] : [offspring]) {
    if (other.size !== parents.size) {
      throw new ModelError(
        `spawners has ${counted(parents.size, "cell")} and ${other.label} has ${whole(other.size)}, headings apart. Select the same brood years in both; blank cells are fine.`,
      );
    }
  }
  const broods = Array.from({ length: Math.max(parents.values.length, offspring.values.length) }, (_, i) => ({
    year: i + 1,
    spawners: parents.values[i],
    recruits: offspring.values[i],
    covariate: covariate?.values[i],
  })).filter((brood) => brood.spawners || brood.recruits);
  if (broods.length > MOST_BROODS)
    throw new ModelError(`spawners has ${whole(broods.length)} broods, but a fit takes at most ${whole(MOST_BROODS)}.`);
  return broods;
}

const fitFields = {
  biasCorrection,
  interval,
  autocorrelatedErrors,
  msyMethod,
  marineSurvival: rate("marine survival", {
    help: "When recruits are smolts: the share that become adults. Reference points are then for adults.",
    aliases: ["smolt survival"],
    above: 0,
  }).optional(),
};

type Row = readonly [string, Value];

const orWords = (value: number): Value => (Number.isFinite(value) ? value : "not available");

const estimateRows = (label: string, estimate: Estimate | undefined): Row[] =>
  estimate
    ? [
        [label, estimate.value],
        [`${label} lower`, estimate.lower],
        [`${label} upper`, estimate.upper],
      ]
    : [];

function equationOf({ curve, covariate, rho }: LeastSquaresFit, scale: FitOptions["covariate"]): string {
  const effect =
    scale === "log"
      ? " * (X / average covariate) ^ covariate effect"
      : " * exp(covariate effect * (X - average covariate))";
  return EQUATIONS[curve.form] + (covariate ? effect : "") + (rho ? ", with AR(1) errors" : "");
}

function fitRows(broods: readonly Brood[], model: FitOptions, settings: Values<typeof fitFields>): Row[] {
  const { interval = DEFAULT_INTERVALS["least squares"], marineSurvival } = settings;
  if (model.form !== "Ricker" && settings.autocorrelatedErrors)
    throw new ModelError(
      'autocorrelated errors is for the Ricker alone. Leave it out, or set form to "Ricker".',
      settings,
      "autocorrelatedErrors",
    );
  const { pairs, leftOut } = usableBroods(broods, model.covariate !== undefined);
  const median = fitLeastSquares(pairs, { ...model, interval, ar1: settings.autocorrelatedErrors });
  const fit = settings.biasCorrection ? scaledFit(median, meanOverMedian(median.variance)) : median;
  const own = leastSquaresEstimates(fit, settings.msyMethod);
  const adults = marineSurvival ? leastSquaresEstimates(scaledFit(fit, marineSurvival), settings.msyMethod) : own;

  const ricker = model.form === "Ricker";
  const parameters: Quantity[] = ["productivity", ricker ? "beta" : "capacity"];
  const points: Quantity[] = ["spawnersAtMsy", "rateAtMsy", "recoverySpawners", "msy", "equilibrium"];
  const statement = (quantity: Quantity): Statement => (points.includes(quantity) ? adults : own).statements[quantity];
  const valueRow = (quantity: Quantity, label = QUANTITY_LABELS[quantity]): Row => [
    label,
    shownValue(quantity, statement(quantity)),
  ];
  const cautions = [
    ...curveCautions(adults),
    ...sampleCautions(fit),
    ...(leftOut.some(({ zero }) => zero) ? [ZERO_CAUTION] : []),
  ];
  return [
    ["form", model.form],
    ["equation", equationOf(fit, model.covariate)],
    ["status", cautions.join(" ") || "ok"],
    ["n", pairs.length],
    ...parameters.map((quantity) => valueRow(quantity)),
    ["sigma", fit.sigma],
    ...points.map((quantity) => valueRow(quantity)),
    ["autocorrelation", orWords(fit.autocorrelation)],
    ["AICc", orWords(fit.aicc)],
    ["basis", settings.biasCorrection ? "mean recruits" : "median recruits"],
    ["left out", leftOut.length > 0 ? `${leftOut.length === 1 ? "brood" : "broods"} ${leftOutText(leftOut)}` : "none"],
    ["interval", interval],
    ...[...parameters, ...points].flatMap((quantity): Row[] => {
      const [lower, upper] = shownLimits(quantity, statement(quantity));
      return [
        [`${QUANTITY_LABELS[quantity]} lower`, lower],
        [`${QUANTITY_LABELS[quantity]} upper`, upper],
      ];
    }),
    ...(ricker
      ? []
      : [valueRow("bend", model.form === "hockey stick" ? "breakpoint spawners" : "half-saturation spawners")]),
    ...estimateRows("rho", fit.rho),
    ...estimateRows("covariate effect", fit.covariate?.effect),
    ...(fit.covariate ? [["average covariate", fit.covariate.average] as const] : []),
  ];
}

const SCOTT = usableBroods(SONCC_COHO_BROODS.find(({ name }) => name === "Scott")!.broods).pairs;

export const SR_FIT = defineFunction({
  name: "SR.FIT",
  description:
    "Fits a Ricker, Beverton-Holt or hockey-stick curve by least squares on the log scale, with reference points and intervals.",
  returns:
    "Labels and values: equation, status, n, productivity, beta or capacity, sigma, S_MSY, U_MSY, S_gen, MSY, equilibrium, autocorrelation, AICc and each interval. Words stand in for what the data cannot identify.",
  parameters: [spawners, recruits, one(form), options(fitFields)],
  example: {
    args: [SCOTT.map((brood) => [brood.spawners]), SCOTT.map((brood) => [brood.recruits]), "Beverton-Holt"],
    at: "capacity",
    gives: 774,
    within: 0.5,
    source: "PFMC 2021, Tables 13 and 14: Scott River.",
  },
  run: ([parents, offspring, form, settings]) => fitRows(broodsFrom(parents, offspring), { form }, settings),
});

export const SR_COVARIATE = defineFunction({
  name: "SR.COVARIATE",
  description:
    "Fits a Ricker curve with marine survival, or another index, as a covariate. Results are at its average.",
  returns: "The rows of SR.FIT, with the covariate's effect and average.",
  parameters: [
    spawners,
    recruits,
    byBrood(
      number("covariate", {
        help: "The same broods' marine survival or other index.",
        min: -1e12,
        ...headedAs(broodFields.covariate),
      }),
    ),
    options({
      ...fitFields,
      scale: choice("covariate scale", ["log", "linear"], {
        help: "Log for a survival. Linear for an index that can be 0 or negative; Excel may then send a blank as 0, so write NA.",
      }).default("log"),
    }),
  ],
  example: {
    args: [
      [[100], [200], [100], [200], [300]],
      [[200], [1600], [800], [400], [1200]],
      [[0.01], [0.04], [0.04], [0.01], [0.02]],
    ],
    at: "covariate effect",
    gives: 1,
    source: "Illustrative, not agency data. By hand: recruits are 200 x spawners x survival, so the exponent is 1.",
  },
  run([parents, offspring, covariate, settings]) {
    const broods = broodsFrom(parents, offspring, covariate);
    const negative = covariate.values.findIndex((value) => value !== undefined && value < 0);
    if (settings.scale === "log" && negative >= 0) {
      throw new ModelError(
        'covariate is negative, so it has no logarithm. Add the option {"covariate scale","linear"}.',
        covariate.values,
        negative,
      );
    }
    const positive = (brood: Brood): Brood => ({ ...brood, covariate: brood.covariate || undefined });
    return fitRows(
      settings.scale === "log" ? broods.map(positive) : broods,
      { form: "Ricker", covariate: settings.scale },
      settings,
    );
  },
});
