import { constantRateOf, FAN_PROBABILITIES, thresholdOf } from "../../core/viability/index.ts";
import { capitalised } from "../../core/wording.ts";
import { type Axis, type Chart, columnChart, FORMATS, xyChart, type XySeries } from "../../report/index.ts";
import { type Measure, type Study, under } from "./study.ts";

const MOST_FANS = 4;
const GREY = 7;
const RED = 1;

const axisOf = ({ key, name, format }: Measure): Axis =>
  /risk/i.test(key)
    ? { title: capitalised(name), format: FORMATS.twoDecimals, min: 0, max: 1 }
    : { title: capitalised(name), format, min: 0 };

/** Each measure against the constant rates, as in the report's Figures 36 and 37; or by rule, when there are not two such rates. */
export const measureCharts = ({ measures, populations, strategies, outcomes, constant }: Study): Chart[] =>
  measures
    .filter(({ key }) => key !== "effectiveRate")
    .map((measure) => {
      const lines = (order: readonly number[]) =>
        populations.map(({ name }, p) => ({ name, y: order.map((s) => outcomes[p]![s]![measure.key].value) }));
      const [title, y] = [capitalised(measure.name), axisOf(measure)];
      if (constant.length < 2) {
        return columnChart({
          title: `${title} by rule`,
          x: { title: "Rule" },
          y,
          categories: strategies.map(({ name }) => name),
          series: lines([...strategies.keys()]),
        });
      }
      const x = constant.map((s) => constantRateOf(strategies[s]!)!);
      return xyChart({
        title: `${title} against exploitation rate`,
        x: { title: "Constant exploitation rate", format: FORMATS.wholePercent },
        y,
        series: lines(constant).map((line) => ({ ...line, x, style: "marked" })),
      });
    });

/** As the report's Figure 38: a rule that lies under the line of constant rates gives the same harvest for less risk. */
export function tradeOffCharts({
  measures,
  populations,
  strategies,
  outcomes,
  constant,
  varying,
  focus,
}: Study): Chart[] {
  if (strategies.length < 2) return [];
  return measures
    .filter(({ key }) => /risk/i.test(key))
    .map(({ key, name }) => {
      const points = (label: string, order: readonly number[], style: XySeries["style"]): XySeries => ({
        name: label,
        style,
        x: order.map((s) => outcomes[focus]![s]!.harvest.value),
        y: order.map((s) => outcomes[focus]![s]![key].value),
      });
      return xyChart({
        title: `${populations[focus]!.name}: ${name} against harvest`,
        x: { title: "Mean harvest", format: FORMATS.whole },
        y: { title: capitalised(name), format: FORMATS.threeDecimals },
        series: [
          ...(constant.length > 0 ? [points("Constant rates", constant, "marked")] : []),
          ...varying.map((s) => points(strategies[s]!.name, [s], "points")),
        ],
      });
    });
}

/** Spawners year by year: under the first rule, the rules that vary, and the highest constant rate. */
export function fanCharts({
  populations,
  strategies,
  outcomes,
  constant,
  varying,
  focus,
  fanYears,
  conventions,
  years,
}: Study): Chart[] {
  const population = populations[focus]!;
  const shown = [...new Set([0, ...varying, ...constant.slice(-1)])].slice(0, MOST_FANS);
  const threshold = thresholdOf(population, conventions);
  // One scale for all, so that they can be compared by eye.
  const highest = Math.max(threshold, 1, ...shown.flatMap((s) => outcomes[focus]![s]!.fan.at(-1)!));
  const step = 10 ** Math.floor(Math.log10(highest)) / 2;
  return shown.map((s) =>
    xyChart({
      title: `${population.name}: spawners ${under(strategies[s]!)}`,
      x: { title: "Year", format: FORMATS.year, min: 0, max: years },
      y: { title: "Natural-origin spawners", format: FORMATS.whole, min: 0, max: Math.ceil(highest / step) * step },
      series: [
        ...FAN_PROBABILITIES.map((probability, i): XySeries => {
          const outer = i === 0 || i === FAN_PROBABILITIES.length - 1;
          const name = probability === 0.5 ? "Median" : `${probability * 100}th percentile`;
          return {
            name,
            x: fanYears,
            y: outcomes[focus]![s]!.fan[i]!,
            style: outer ? "dashed" : "line",
            colour: probability === 0.5 ? 0 : outer ? GREY : 5,
          };
        }).reverse(),
        { name: "Threshold", x: [0, years], y: [threshold, threshold], style: "dashed", colour: RED },
      ],
    }),
  );
}
