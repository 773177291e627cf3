// Catch limits, overages and paragraph 13.
import { testYear, type Verdict } from "../../core/treaty-limits/index.ts";
import { type Chart, columnChart, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import type { Outcome } from "./outcome.ts";

const fish = (heading: string) => ({ heading, format: FORMATS.whole });
const YEAR = { heading: "Year", format: FORMATS.year };

export function limitSections({ limits, study, inputs }: Outcome): Table[] {
  if (limits.length === 0) return [];
  return [
    table({
      title: "Allowable catches",
      note: `Under ${inputs.agreement.name}, from the index to two decimals, and before any cut under paragraph 13.`,
      columns: [
        { heading: "Fishery" },
        YEAR,
        { heading: "Estimate" },
        { heading: "Abundance index", format: FORMATS.twoDecimals },
        fish("Allowable catch"),
      ],
      rows: limits.map(({ fishery, year, index, limit }) => [
        fishery,
        year,
        year > study.lastObservedYear ? "preseason" : "postseason",
        index,
        limit ?? "outside the table",
      ]),
    }),
  ];
}

export function overageSections({ overages }: Outcome): (Table | Chart)[] {
  if (overages.length === 0) return [];
  const charts = overages
    .filter(({ year }) => year === undefined)
    .map(({ fishery }) => {
      const rows = overages.filter((row) => row.fishery === fishery && row.year !== undefined);
      return columnChart({
        title: `${fishery}: causes of overage and underage`,
        x: { title: "Year" },
        y: { title: "Fish over the postseason limit", format: FORMATS.whole },
        categories: rows.map(({ year }) => String(year)),
        series: [
          { name: "Management error", y: rows.map(({ managementError }) => managementError) },
          { name: "Forecast error", y: rows.map(({ forecastError }) => forecastError) },
        ],
      });
    });
  return [
    table({
      title: "Overages and underages",
      note: "Management error is catch less the preseason limit. Forecast error is the preseason limit less the postseason one. They add up to the overage; an underage is negative.",
      columns: [
        { heading: "Fishery" },
        YEAR,
        ...[
          "Preseason limit",
          "Postseason limit",
          "Observed catch",
          "Management error",
          "Forecast error",
          "Overage",
        ].map(fish),
        { heading: "Share of limit", format: FORMATS.percent },
      ],
      rows: overages.map((row) => [
        row.fishery,
        row.year ?? { value: "All years", tone: "strong" },
        row.preseasonLimit,
        row.postseasonLimit,
        row.observedCatch,
        row.managementError,
        row.forecastError,
        { value: row.overage, tone: row.overage > 0 ? "bad" : undefined },
        row.share,
      ]),
    }),
    ...charts,
  ];
}

const verdictCell = (verdict: Verdict): TableCell => ({
  value: verdict,
  tone: verdict === "yes" ? "bad" : verdict === "unknown" ? "caution" : undefined,
});

function isbmSections({ groups }: Outcome): Table[] {
  const rows = groups.flatMap(({ group }) =>
    group.stocks.flatMap(({ name, years }) =>
      years.flatMap((row) => {
        const test = testYear(row);
        if (test?.flagged === undefined) return [];
        return [
          [
            name,
            row.year,
            row.goal,
            row.escapement,
            row.escapementAtObligation,
            test.paragraph,
            test.flagged ? "yes" : "no",
            test.countsAsLow ? "yes" : "no",
          ],
        ];
      }),
    ),
  );
  if (rows.length === 0) return [];
  return [
    table({
      title: "Paragraphs 13(d) and 13(e)",
      note: "A year is flagged when the escapement would have been on the other side of 85% of the goal had the ISBM fisheries just met their obligation. That side then counts.",
      columns: [
        { heading: "Stock" },
        YEAR,
        ...["Goal", "Escapement", "At obligation"].map(fish),
        { heading: "Paragraph" },
        { heading: "Flagged" },
        { heading: "Counts as low" },
      ],
      rows,
    }),
  ];
}

export function paragraph13Sections(outcome: Outcome): Table[] {
  const { groups, planningYear, inputs } = outcome;
  if (groups.length === 0) return [];
  const share = (heading: string) => ({ heading, format: FORMATS.wholePercent });
  const rows = groups.flatMap(({ group, stocks, triggers }) =>
    stocks.map(({ stock, meetsCriteria }, i) => {
      const { years } = group.stocks[i]!;
      const ofGoal = (year: number, key: "escapement" | "forecast"): number | undefined => {
        const row = years.find((each) => each.year === year);
        return row?.goal === undefined || row[key] === undefined ? undefined : row[key] / row.goal;
      };
      const shares = [
        ofGoal(planningYear - 2, "escapement"),
        ofGoal(planningYear - 1, "escapement"),
        ofGoal(planningYear, "forecast"),
      ];
      return [
        group.name,
        stock,
        group.fisheries.join(", ") || "all",
        ...shares,
        verdictCell(meetsCriteria),
        verdictCell(triggers),
      ];
    }),
  );
  return [
    table({
      title: `Paragraph 13 in ${planningYear}`,
      note: `Escapements as a share of the goal; 85% or less is low. A stock meets the criteria if it was low last year and is forecast low, or was low twice and is not forecast above its goal. A group triggers when ${inputs.options.majority} of its stocks with goals do.`,
      columns: [
        { heading: "Stock group" },
        { heading: "Stock" },
        { heading: "Fisheries" },
        share(`${planningYear - 2}`),
        share(`${planningYear - 1}`),
        share(`${planningYear} forecast`),
        { heading: "Meets criteria" },
        { heading: "Group triggers" },
      ],
      rows,
    }),
    ...isbmSections(outcome),
  ];
}
