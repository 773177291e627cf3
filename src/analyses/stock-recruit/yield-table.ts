import { curvesOf, referencePoints, spawnersGiving, sustainedYield } from "../../core/stock-recruit/index.ts";
import { whole } from "../../core/wording.ts";
import { FORMATS, table, type Table, type TableCell } from "../../report/index.ts";
import { intervalName } from "./quantities.ts";
import { type Fitted, hasMsy, type Study } from "./study.ts";

const GOOD_YIELD = 0.9;
const MULTIPLES_OF_S_MSY = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3];

function yieldRows({ posterior: whole }: Study, fitted: Fitted): TableCell[][] {
  const { name, estimates, posterior } = fitted;
  const curves =
    whole && posterior && curvesOf(whole, posterior).map((curve) => ({ curve, msy: referencePoints(curve).msy }));
  const best = referencePoints(estimates.curve).msy;
  return MULTIPLES_OF_S_MSY.map((multiple) => {
    const spawners = multiple * estimates.statements.spawnersAtMsy.value;
    const { value, lower, upper } = estimates.recruits(spawners);
    const measure = curves
      ? curves.filter(({ curve, msy }) => msy > 0 && sustainedYield(curve, spawners) >= GOOD_YIELD * msy).length /
        curves.length
      : (value - spawners) / best;
    return [
      name,
      spawners,
      value - spawners,
      lower - spawners,
      upper - spawners,
      Math.max(0, 1 - spawners / value),
      measure,
    ];
  });
}

export function yieldTables(study: Study): Table[] {
  const yielding = study.populations.filter(hasMsy);
  if (yielding.length === 0) return [];
  const ranges = yielding.map(
    ({ name, estimates }) => `${spawnersGiving(estimates.curve, GOOD_YIELD).map(whole).join(" to ")} for ${name}`,
  );
  return [
    table({
      title: "Yield profile",
      note:
        `The catch that each escapement sustains, from a quarter of S_MSY to three times it, with its ${intervalName(study)}. ` +
        `Escapements that give at least 90% of MSY on the fitted curve: ${ranges.join("; ")}.`,
      columns: [
        { heading: "population" },
        ...["spawners", "yield", "lower", "upper"].map((heading) => ({ heading, format: FORMATS.whole })),
        { heading: "exploitation rate", format: FORMATS.wholePercent },
        { heading: study.posterior ? "chance of 90% of MSY" : "share of MSY", format: FORMATS.wholePercent },
      ],
      rows: yielding.flatMap((fitted) => yieldRows(study, fitted)),
    }),
  ];
}
