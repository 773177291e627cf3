// Refuses brood tables whose columns could be credited to the wrong brood, or left out of a reconstruction unseen.
import { sum } from "../../core/statistics.ts";
import { shown } from "../cells.ts";
import type { Source } from "../source.ts";

interface Row {
  readonly recruits?: number;
  readonly exploitationRate?: number;
  readonly pHOS?: number;
  readonly values: readonly (number | undefined)[];
}

const addsToAll = ({ values }: Row): boolean => {
  const total = sum(values.map((value) => value ?? 0));
  return total <= 1.02 || Math.abs(total - 100) <= 2;
};

export function checkHeadings(rows: readonly Row[], { reading, problems }: Source): void {
  const { heading, place } = reading.matched.find(({ label }) => label === "brood year")!;
  const hasTotals = rows.some(({ recruits }) => recruits);
  const hasAges = rows.some(({ values }) => values.some(Boolean));
  if ((hasTotals && /return|run/i.test(heading)) || (hasAges && !/brood|spawn|^\W*by\b/i.test(heading))) {
    problems.addAt(
      `under ${shown(heading)}, a row's ${hasAges ? "ages" : "recruits"} may be the fish that came back that year, not that year's offspring. If each row is one brood, head this column "brood year".${hasAges ? " A run's shares at age go in a table of their own." : ""}`,
      place,
    );
  } else if (hasAges && !hasTotals && (rows.every(addsToAll) || rows.some((row) => row.exploitationRate))) {
    problems.addAt(
      "ages in this table are each brood's recruits, in fish, and need no exploitation rate. To reconstruct recruits, give the shares at age in a table of their own.",
      place,
    );
  }
  if (hasTotals || hasAges || rows.some(({ pHOS }) => pHOS !== undefined)) return;
  for (const ignored of reading.ignoredColumns.filter((column) => /hatch|hos|stray/i.test(column.heading))) {
    problems.addAt(
      `${shown(ignored.heading)} is not a known heading, so hatchery fish would be counted as recruits. Give their share of the spawners under "pHOS", or 0 if there are none.`,
      ignored.place,
    );
  }
}
