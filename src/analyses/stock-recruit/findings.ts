import { median } from "../../core/statistics.ts";
import {
  curveCautions,
  type LeastSquaresFit,
  leftOutText,
  posteriorCautions,
  type Quantity,
  QUANTITY_LABELS,
  sampleCautions,
  shownLimits,
  shownValue,
  ZERO_CAUTION,
} from "../../core/stock-recruit/index.ts";
import { capitalised, counted, decimal, listed, whole } from "../../core/wording.ts";
import { type Figure, formatNumber, FORMATS } from "../../report/index.ts";
import { handoffWarnings } from "./handoff.ts";
import { detailsOf } from "./inputs.ts";
import { estimateText, intervalName, QUANTITY_FORMATS, reportedQuantities } from "./quantities.ts";
import { type Fitted, hasMsy, type Study } from "./study.ts";

/** An AICc this much lower makes a model about seven times as likely: exp(4 / 2). */
const CLEARLY_BETTER = 4;
const MOST_IN_FINDING = 8;

function withInterval({ estimates: { statements } }: Fitted, quantity: Quantity, name = ""): string {
  const [lower, upper] = shownLimits(quantity, statements[quantity]).map((limit) =>
    typeof limit === "number" ? formatNumber(limit, QUANTITY_FORMATS[quantity]) : undefined,
  );
  return `${estimateText(quantity, statements[quantity])} (${name}${upper ? `${lower} to ${upper}` : `${lower} or more`})`;
}

function aboutOne(study: Study, fitted: Fitted): string {
  const { statements } = fitted.estimates;
  const productivity = `productivity is ${estimateText("productivity", statements.productivity)}`;
  if (statements.productivity.value <= 1)
    return `${fitted.name}: ${productivity}, so the curve gives no sustainable harvest.`;
  if (!hasMsy(fitted))
    return `${fitted.name}: these data cannot identify the whole curve, so they give no S_MSY. See the warnings.`;
  return (
    `${fitted.name}: yield is greatest with ${withInterval(fitted, "spawnersAtMsy", `${intervalName(study)} `)} spawners, at an exploitation rate of ` +
    `${withInterval(fitted, "rateAtMsy")}. ${capitalised(productivity)} recruits per spawner, and S_gen is ${estimateText("recoverySpawners", statements.recoverySpawners)}.`
  );
}

function aboutSeveral(study: Study): string {
  const named = (group: readonly Fitted[]): string => listed(group.map(({ name }) => name));
  const rate = ({ estimates }: Fitted): number => estimates.statements.rateAtMsy.value;
  const yielding = study.populations.filter(hasMsy).sort((a, b) => rate(a) - rate(b));
  const failing = study.populations.filter(({ estimates }) => estimates.statements.productivity.value <= 1);
  const unknown = study.populations.filter((fitted) => !hasMsy(fitted) && !failing.includes(fitted));
  const rates = yielding.map(
    (fitted, i) => `${withInterval(fitted, "rateAtMsy", i === 0 ? `${intervalName(study)} ` : "")} for ${fitted.name}`,
  );
  return [
    failing.length > 0 &&
      `${named(failing)} ${failing.length === 1 ? "appears" : "appear"} unable to replace ${failing.length === 1 ? "itself" : "themselves"} even unfished.`,
    yielding.length > 0 &&
      `The exploitation rate that gives the greatest yield is ${listed(rates, "and", MOST_IN_FINDING)}.`,
    unknown.length > 0 && `The data give no S_MSY for ${named(unknown)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function methodText({ inputs: { settings }, populations, posterior }: Study): string {
  const broods = counted(
    populations.reduce((total, { pairs }) => total + pairs.length, 0),
    "brood",
  );
  const basis = `Figures are for ${settings.biasCorrection ? "mean" : "median"} recruits`;
  if (!posterior) {
    const terms = [
      settings.useSurvival.endsWith("covariate") && "a covariate",
      settings.autocorrelatedErrors && "AR(1) errors",
    ].filter((term) => term !== false);
    const at =
      settings.useSurvival === "no" ? "" : `, at ${settings.plannedSurvival ? "the planned" : "average"} survival`;
    return `A ${settings.form} curve${terms.length > 0 ? ` with ${listed(terms)}` : ""} was fitted to ${broods}${settings.useSurvival === "smolts" ? " of smolts" : ""}. ${basis}${at}.`;
  }
  const { observationError, returnAge, form } = posterior.model;
  const model =
    observationError > 0 ? `state-space ${form}, with all fish returning at age ${returnAge},` : `hierarchical ${form}`;
  return `A ${model} was fitted to ${broods} of ${populations.length} populations together. ${basis}.`;
}

export const findings = (study: Study): string[] => [
  study.populations.length === 1 ? aboutOne(study, study.populations[0]!) : aboutSeveral(study),
  methodText(study),
];

function betterForm({ leastSquares, alternatives }: Fitted): string[] {
  const lead = (fit: LeastSquaresFit): number => leastSquares.aicc - fit.aicc;
  const best = alternatives.reduce((a, b) => (lead(b) > lead(a) ? b : a));
  return lead(best) > CLEARLY_BETTER && Number.isFinite(lead(best))
    ? [`A plain ${best.curve.form} fits clearly better, with an AICc lower by ${decimal(lead(best), 1)}.`]
    : [];
}

/** One warning for each thing that is amiss, naming all the populations that it applies to. */
function byPopulation(populations: readonly Fitted[], cautionsOf: (fitted: Fitted) => readonly string[]): string[] {
  const names = new Map<string, string[]>();
  for (const fitted of populations) {
    for (const caution of cautionsOf(fitted)) names.set(caution, [...(names.get(caution) ?? []), fitted.name]);
  }
  return [...names].map(([caution, group]) => (populations.length === 1 ? caution : `${listed(group)}: ${caution}`));
}

function unusedInputs({ inputs: { broods, settings, populations }, posterior }: Study): string[] {
  const given = broods.filter(
    ({ reconstructed, rows }) => !reconstructed && rows.some(({ exploitationRate }) => exploitationRate),
  );
  return [
    given.length > 0 &&
      `Recruits are given for ${listed(given.map(({ name }) => name))}, so the exploitation rates were not used. Clear the recruits to reconstruct them.`,
    settings.useSurvival === "no" &&
      !posterior &&
      broods.some(({ rows }) => rows.some(({ covariate }) => covariate !== undefined)) &&
      'The survival column was not used. "use survival" in Settings brings it in.',
    !posterior &&
      populations.some(({ habitat }) => habitat !== undefined) &&
      "Habitat was not used: it is for a Bayesian fit.",
  ].filter((warning) => warning !== false);
}

/** Reasons not to manage to S_MSY and U_MSY. */
function targetCautions({ inputs, populations }: Study): string[] {
  const yielding = populations.filter(hasMsy);
  const atRisk = yielding.flatMap(({ name, estimates: { statements } }) => {
    const threshold = detailsOf(inputs, name)?.criticalThreshold ?? 0;
    return statements.spawnersAtMsy.value < threshold
      ? `${name} (${estimateText("spawnersAtMsy", statements.spawnersAtMsy)} against ${whole(threshold)})`
      : [];
  });
  return [
    atRisk.length > 0 &&
      `S_MSY is below the critical threshold for ${listed(atRisk, "and", MOST_IN_FINDING)}. Test any rate in viability before using it.`,
    yielding.length > 0 &&
      inputs.settings.form === "hockey stick" &&
      "A hockey stick's U_MSY is no safe target: it is also the rate above which the population dies out.",
  ].filter((caution) => caution !== false);
}

function unitCaution({ pairs }: Fitted): string[] {
  const spawners = pairs.map((pair) => pair.spawners);
  return median(spawners) < 20 && !spawners.every(Number.isInteger)
    ? ["Counts look like thousands. Results are in the same unit and are shown rounded to it, so give counts in fish."]
    : [];
}

export function warnings(study: Study): string[] {
  const { populations, posterior, inputs } = study;
  const assumedAge = inputs.settings.returnAge === undefined && inputs.ages.rows.length === 0;
  return [
    ...targetCautions(study),
    ...(posterior
      ? posteriorCautions(posterior)
      : byPopulation(populations, (fitted) => [
          ...curveCautions(fitted.estimates),
          ...sampleCautions(fitted.leastSquares),
          ...betterForm(fitted),
        ])),
    ...byPopulation(populations, unitCaution),
    ...byPopulation(populations, ({ leftOut }) => [
      ...(leftOut.length > 0
        ? [`${counted(leftOut.length, "brood was", "broods were")} left out: ${leftOutText(leftOut)}.`]
        : []),
      ...(leftOut.some(({ zero }) => zero) ? [ZERO_CAUTION] : []),
    ]),
    ...(assumedAge && populations.some(({ reconstructed }) => reconstructed)
      ? ['Recruits were reconstructed as if every fish returns at age 3. If not, give a "return age" or fill in Ages.']
      : []),
    ...unusedInputs(study),
    ...handoffWarnings(study),
  ];
}

const FIGURE_ORDER: readonly Quantity[] = ["spawnersAtMsy", "rateAtMsy"];

export function figures({ inputs, populations }: Study): Figure[] {
  const quantities = [...new Set([...FIGURE_ORDER, ...reportedQuantities(inputs.settings.form)])];
  return [
    ...quantities.flatMap((quantity) =>
      populations.flatMap(({ name, estimates: { statements } }) => {
        const value = shownValue(quantity, statements[quantity]);
        const figure = {
          measure: QUANTITY_LABELS[quantity],
          of: name,
          format: QUANTITY_FORMATS[quantity],
          error: statements[quantity].error,
        };
        return typeof value === "number" ? { ...figure, value } : [];
      }),
    ),
    ...populations.map(({ name, sigma }) => ({
      measure: "sigma",
      of: name,
      value: sigma,
      format: FORMATS.twoDecimals,
    })),
  ];
}
