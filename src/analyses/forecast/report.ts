import * as model from "../../core/forecast/index.ts";
import { mean } from "../../core/statistics.ts";
import { capitalised, counted, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { type Figure, formatNumber, type Report } from "../../report/index.ts";
import { historyChart, predictorChart } from "./charts.ts";
import { ageLabel, fishFormat, type Outcome, pastTotals, predictorName } from "./outcome.ts";
import * as tables from "./tables.ts";

const RECENT_YEARS = 10;

function headline(outcome: Outcome): string {
  const { year, total, stock, settings, ages } = outcome;
  const fish = (value: number): string => formatNumber(value, fishFormat(outcome));
  if (ages.length === 1 && ages[0]!.forecast < 0) {
    return `"${ages[0]!.chosen.model}" gives a negative forecast for ${year} (${fish(ages[0]!.forecast)}), which cannot be used. Choose another model.`;
  }
  const recent = pastTotals(outcome)
    .slice(-RECENT_YEARS)
    .flatMap(({ observed }) => observed ?? []);
  const context =
    recent.length === RECENT_YEARS && mean(recent) > 0
      ? ` That is ${percent(total.forecast / mean(recent), 0)} of the average of the last ${RECENT_YEARS} years.`
      : "";
  return `The ${year} forecast${stock ? ` for ${stock}` : ""} is ${fish(total.forecast)} (${exactPercent(settings.interval)} prediction interval ${fish(total.lower)} to ${fish(total.upper)}).${context}`;
}

function basis(outcome: Outcome): string {
  const { ages, settings } = outcome;
  if (ages.length > 1) {
    const parts = ages.map(
      ({ series, forecast, chosen }) =>
        `${formatNumber(forecast, fishFormat(outcome))} at ${model.ageName(series.age)} (${chosen.model})`,
    );
    return `It adds up ${listed(parts)}.`;
  }
  const age = ages[0]!;
  const rank = model.standingOf(age, age.chosen)?.rank;
  const { years, standings } = age.rankings[age.rankedBy];
  const ranked = standings.filter((standing) => standing?.rank).length;
  const standing = rank
    ? `, which ranks ${rank} of ${ranked} by ${age.rankedBy} ${settings.measure} over ${counted(years.length, "year")}`
    : "";
  const { model: name, predictor } = age.chosen;
  const given = predictor === undefined ? "" : `this brood's ${whole(predictor)} ${predictorName(age, outcome)} and `;
  return `It comes from ${given}the "${name}" model, fitted to ${counted(age.chosen.years.length, "year")}${standing}.`;
}

function record(outcome: Outcome): string[] {
  const misses = pastTotals(outcome).flatMap(({ observed, forecast }) =>
    observed && forecast !== undefined ? Math.abs(forecast - observed) / observed : [],
  );
  if (misses.length < model.FEWEST_TEST_YEARS) return [];
  return [
    `Fitted only to earlier years, the same forecast would have missed the return by ${percent(mean(misses), 0)} on average over ${counted(misses.length, "year")}.`,
  ];
}

function ageWarnings(age: model.AgeForecast, { settings }: Outcome): string[] {
  const { chosen, named, series, rankedBy, rankings } = age;
  const order = model.inRankOrder(age);
  const passedOver = named ? [] : order.slice(0, order.indexOf(chosen)).filter(({ obstacle }) => obstacle);
  const negative = order.filter((trial) => trial !== chosen && (trial.prediction?.forecast ?? 0) < 0);
  const testYears = rankings[rankedBy].years.length;
  const { held, count } = model.coverage(chosen);
  const isNarrow =
    held < count * settings.interval - 2 * Math.sqrt(count * settings.interval * (1 - settings.interval));
  const lost = chosen.dropped.filter(({ year }) => year > chosen.years[0]!);
  const cautions = model.cautionsOf(chosen, series);
  return [
    cautions.length > 0 && `take care with "${chosen.model}": ${cautions.join("; ")}.`,
    age.forecast < 0 && series.age !== undefined && "the total counts this negative forecast as 0.",
    settings.model !== "best" &&
      !named &&
      `"${settings.model}" has no predictor here, so the best-ranked model was used.`,
    ...passedOver.map(({ model: name, obstacle }) => `"${name}" was passed over because ${obstacle}.`),
    ...negative.map(({ model: name }) => `"${name}" gives a negative forecast, and was not used.`),
    lost.length > 0 && `years were dropped from the fit: ${model.droppedText(chosen)}.`,
    testYears === 0 && "there are too few years to rank the models.",
    testYears > 0 &&
      rankedBy !== settings.rankBy &&
      "there are too few years for one-step-ahead tests, so models were ranked by leave-one-out.",
    testYears > 0 && testYears < 5 && `the ranking rests on only ${testYears} years.`,
    isNarrow && `past intervals held the return in only ${held} of ${count} years, so this one may be too narrow.`,
  ].flatMap((words) =>
    words === false ? [] : series.age === undefined ? capitalised(words) : `${ageLabel(age)}: ${words}`,
  );
}

function figures(outcome: Outcome): Figure[] {
  const { total, ages } = outcome;
  const format = fishFormat(outcome);
  return [
    { measure: "Forecast", value: ages.length > 1 ? total.forecast : ages[0]!.forecast, format },
    { measure: "Lower limit", value: total.lower, format },
    { measure: "Upper limit", value: total.upper, format },
    ...(ages.length > 1
      ? ages.map(({ series, forecast }) => ({
          measure: "Forecast",
          of: model.ageName(series.age),
          value: forecast,
          format,
        }))
      : []),
  ];
}

export function reportOf(outcome: Outcome): Report {
  const { ages, notes } = outcome;
  return {
    findings: [headline(outcome), [basis(outcome), ...record(outcome)].join(" ")],
    warnings: [...ages.flatMap((age) => ageWarnings(age, outcome)), ...notes],
    figures: figures(outcome),
    sections: [
      tables.forecastTable(outcome),
      historyChart(outcome),
      ...ages.flatMap((age) => predictorChart(age, outcome)),
      ...ages.map((age) => tables.rankingTable(age, outcome)),
      ...ages.map(tables.fitTable),
      tables.yearsTable(outcome),
      ...(ages.length > 1 ? [tables.correlationTable(outcome)] : []),
      tables.hindcastTable(outcome),
    ],
  };
}
