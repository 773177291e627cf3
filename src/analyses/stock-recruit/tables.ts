import {
  type Estimate,
  hasConverged,
  type LeastSquaresFit,
  leastSquaresEstimates,
  type Quantity,
  QUANTITY_LABELS,
  shownLimits,
  type Statement,
} from "../../core/stock-recruit/index.ts";
import { FORMATS, table, type Table, type TableCell } from "../../report/index.ts";
import { estimateCell, intervalName, QUANTITY_FORMATS, quantityColumns, reportedQuantities } from "./quantities.ts";
import type { Fitted, Study } from "./study.ts";

const POPULATION = { heading: "population" };
const ESTIMATE_COLUMNS = ["estimate", "lower", "upper"].map((heading) => ({ heading, format: FORMATS.twoDecimals }));

export function estimatesTable({ inputs, populations, posterior }: Study): Table {
  const quantities = reportedQuantities(inputs.settings.form);
  return table({
    title: "Curves and reference points",
    note:
      `${posterior ? "Posterior medians. " : ""}S_MSY is the escapement, and U_MSY the exploitation rate, that give the maximum sustained yield (MSY). ` +
      "S_gen is the escapement that reaches S_MSY in one unfished generation. Sigma is the standard deviation of log recruits.",
    columns: [
      POPULATION,
      { heading: "broods", format: FORMATS.whole },
      ...quantityColumns(quantities),
      { heading: "sigma", format: FORMATS.twoDecimals },
      { heading: "autocorrelation", format: FORMATS.twoDecimals },
    ],
    rows: populations.map(({ name, pairs, estimates: { statements }, sigma, autocorrelation }) => [
      name,
      pairs.length,
      ...quantities.map((quantity) => estimateCell(quantity, statements[quantity])),
      sigma,
      autocorrelation,
    ]),
  });
}

const statementCells = (quantity: Quantity, statement: Statement): TableCell[] => [
  estimateCell(quantity, statement),
  ...shownLimits(quantity, statement).map((value) => ({
    value: value === statement.words ? null : value,
    format: QUANTITY_FORMATS[quantity],
  })),
];

/** What a fit has beyond its curve: further terms, or its parameters in smolts. */
function furtherRows({
  leastSquares: { rho, covariate },
  survival,
  estimates: { statements, curve },
}: Fitted): TableCell[][] {
  const row = (label: string, estimate?: Estimate): TableCell[][] =>
    estimate ? [[label, estimate.value, estimate.lower, estimate.upper]] : [];
  const inSmolts = (quantity: Quantity): TableCell[] => {
    const { value, lower, upper } = statements[quantity];
    return statementCells(quantity, {
      ...statements[quantity],
      value: value / survival!,
      lower: lower / survival!,
      upper: upper / survival!,
    });
  };
  return [
    ...row("rho", rho),
    ...row("covariate effect", covariate?.effect),
    ...(covariate
      ? [["average covariate", { value: covariate.average, format: FORMATS.fourDecimals }, null, null]]
      : []),
    ...(survival
      ? [
          ["marine survival", { value: survival, format: FORMATS.percent }, null, null],
          ["smolts per spawner", ...inSmolts("productivity")],
          ["smolt capacity", ...inSmolts("capacity")],
          ...(curve.form === "Beverton-Holt"
            ? [["half-saturation spawners", ...statementCells("bend", statements.bend)]]
            : []),
        ]
      : []),
  ];
}

export function intervalsTable(study: Study): Table {
  const { inputs, populations, posterior } = study;
  return table({
    title: "Intervals",
    note: `Each figure with its ${intervalName(study)}${posterior ? "" : ", from the profile likelihood"}.`,
    columns: [POPULATION, { heading: "quantity" }, ...ESTIMATE_COLUMNS],
    rows: populations.flatMap((fitted) =>
      [
        ...reportedQuantities(inputs.settings.form).map((quantity) => [
          QUANTITY_LABELS[quantity],
          ...statementCells(quantity, fitted.estimates.statements[quantity]),
        ]),
        ...furtherRows(fitted),
      ].map((row) => [fitted.name, ...row]),
    ),
  });
}

const modelName = ({ curve, covariate, rho }: LeastSquaresFit): string =>
  [curve.form, covariate && "covariate", rho && "AR(1)"].filter(Boolean).join(" + ");

export function comparisonTable({ inputs, populations }: Study): Table {
  const quantities: Quantity[] = ["productivity", "capacity", "spawnersAtMsy", "rateAtMsy"];
  return table({
    title: "The forms compared, by least squares",
    note: "Median recruits. The lowest AICc fits best, and forms within about 2 of it fit as well. A Ricker's capacity is its peak.",
    columns: [
      POPULATION,
      { heading: "form" },
      ...quantityColumns(quantities),
      { heading: "sigma", format: FORMATS.twoDecimals },
      { heading: "autocorrelation", format: FORMATS.twoDecimals },
      { heading: "AICc", format: FORMATS.oneDecimal },
      { heading: "above the best", format: FORMATS.oneDecimal },
    ],
    rows: populations.flatMap(({ name, leastSquares, alternatives }) => {
      const fits = [leastSquares, ...alternatives];
      const best = Math.min(...fits.map(({ aicc }) => aicc).filter(Number.isFinite));
      return fits.map((fit) => {
        const { statements } = leastSquaresEstimates(fit, inputs.settings.msyMethod);
        const estimates = quantities.map((quantity) => estimateCell(quantity, statements[quantity]));
        return [name, modelName(fit), ...estimates, fit.sigma, fit.autocorrelation, fit.aicc, fit.aicc - best];
      });
    }),
  });
}

export function convergenceTables({ posterior, populations }: Study): Table[] {
  if (!posterior) return [];
  return [
    table({
      title: "Posterior and convergence",
      note: "R-hat should be at most 1.01, and the effective sample size at least 400. Here sigma is a population's own, without the shared year effect, and nothing is bias-corrected.",
      columns: [
        POPULATION,
        { heading: "parameter" },
        ...["median", "lower", "upper", "Monte Carlo error"].map((heading) => ({
          heading,
          format: FORMATS.twoDecimals,
        })),
        { heading: "R-hat", format: FORMATS.threeDecimals },
        { heading: "effective sample size", format: FORMATS.whole },
        { heading: "converged" },
      ],
      rows: posterior.parameters.map((summary) => {
        const { population = "all", parameter, value, lower, upper, error } = summary;
        const quantity = parameter === "productivity" || parameter === "capacity" ? parameter : undefined;
        const words =
          quantity && populations.find(({ name }) => name === population)!.estimates.statements[quantity].words;
        return [
          population,
          parameter,
          ...(quantity ? statementCells(quantity, { value, lower, upper, words }) : [value, lower, upper]),
          words ? null : { value: error, format: quantity === "capacity" ? FORMATS.oneDecimal : FORMATS.threeDecimals },
          summary.rHat,
          summary.effectiveSize,
          hasConverged(summary) ? "yes" : { value: "no", tone: "bad" },
        ];
      }),
    }),
  ];
}

export function broodsTable({ populations, inputs }: Study): Table {
  const smolts = inputs.settings.useSurvival === "smolts";
  return table({
    title: populations.some(({ reconstructed }) => reconstructed) ? "Broods, as reconstructed" : "Broods",
    note: "A residual is the natural log of observed over fitted recruits.",
    columns: [
      POPULATION,
      { heading: "brood year", format: FORMATS.year },
      ...["spawners", "recruits", ...(smolts ? ["smolts"] : [])].map((heading) => ({ heading, format: FORMATS.whole })),
      { heading: "recruits per spawner", format: FORMATS.twoDecimals },
      { heading: "residual", format: FORMATS.twoDecimals },
      { heading: "left out because" },
    ],
    rows: populations.flatMap(({ name, broods, pairs, residuals, leftOut }) =>
      [...broods]
        .sort((a, b) => a.year - b.year)
        .map(({ year, spawners, recruits, covariate }) => [
          name,
          year,
          spawners,
          recruits,
          ...(smolts ? [recruits !== undefined && covariate ? recruits / covariate : null] : []),
          spawners && recruits !== undefined ? recruits / spawners : null,
          residuals[pairs.findIndex((pair) => pair.year === year)],
          leftOut.find((brood) => brood.year === year)?.reason,
        ]),
    ),
  });
}
