import { type Figure, FORMATS, type Report } from "../../report/index.ts";
import { findingsOf } from "./findings.ts";
import { indexSections } from "./index-sections.ts";
import { modelSections } from "./model-sections.ts";
import type { Outcome } from "./outcome.ts";
import { limitSections, overageSections, paragraph13Sections } from "./treaty-sections.ts";
import { warningsOf } from "./warnings.ts";

/** A calibration that did not converge gives a sweep nothing to follow but how far off it was. */
function figuresOf({ converged, stages, indices, limits, planningYear, years, study }: Outcome): Figure[] {
  const change = {
    measure: "Largest EV change",
    value: Math.min(1e6, Math.max(...stages.map(({ worst }) => worst?.change ?? 0))),
    format: FORMATS.finePercent,
  };
  if (!converged) return [change];
  const planned = years.findIndex(({ year }) => year === planningYear);
  return [
    ...indices.map(({ name, years }) => ({
      measure: "Abundance index",
      of: name,
      value: years[planned]!.index,
      format: FORMATS.threeDecimals,
    })),
    ...limits.flatMap(({ fishery, year, limit }) =>
      year === planningYear && limit !== undefined
        ? { measure: "Allowable catch", of: fishery, value: limit, format: FORMATS.whole }
        : [],
    ),
    ...study.model.stocks.map(({ name }, stock) => ({
      measure: "Spawners",
      of: name,
      value: years[planned]!.spawners[stock]!,
      format: FORMATS.whole,
    })),
    change,
  ];
}

export const reportOf = (outcome: Outcome): Report => ({
  findings: findingsOf(outcome),
  warnings: warningsOf(outcome),
  figures: figuresOf(outcome),
  sections: [
    ...limitSections(outcome),
    ...indexSections(outcome),
    ...paragraph13Sections(outcome),
    ...overageSections(outcome),
    ...modelSections(outcome),
  ],
});
