// Says what became of every RMIS recovery, so that none is dropped unseen.
import { groupBy } from "../../core/collections.ts";
import { type Fate, restoredTagCode, type TagJoin, type TagTally } from "../../core/cohorts/index.ts";
import { sum } from "../../core/statistics.ts";
import { counted, listed, percent, whole } from "../../core/wording.ts";
import { FORMATS, type Table, table } from "../../report/index.ts";

const OUTCOMES: Readonly<Record<Fate, string>> = {
  used: "Used",
  "counted as one": "No expansion: counted as one",
  "no expansion": "Left out: no expansion",
  "no month": "Left out: no month",
  "no fishery": "Left out: no fishery for the code",
  "no release": "Left out: no release for the tag",
  "no tag code": "Left out: tag not read",
  ignored: "Left out: set to ignore",
};

const MOST_ROWS_AN_OUTCOME = 200;

const tagsIn = (tallies: readonly TagTally[]): number => sum(tallies.map(({ tags }) => tags));

function byFate(join: TagJoin): [Fate, TagTally[]][] {
  const groups = groupBy(
    join.account.sort((a, b) => b.tags - a.tags),
    ({ fate }) => fate,
  );
  return (Object.keys(OUTCOMES) as Fate[]).flatMap((fate) => (groups.has(fate) ? [[fate, groups.get(fate)!]] : []));
}

export function tagWarnings(join: TagJoin): string[] {
  return byFate(join).flatMap(([fate, tallies]) => {
    const some = `${whole(tagsIn(tallies))} of ${counted(tagsIn(join.account), "recovery", "recoveries")}`;
    const where = listed(
      tallies.map(({ subject, tags }) => `${subject} (${whole(tags)})`),
      "and",
      6,
    );
    switch (fate) {
      case "no expansion":
        return `Left out for a blank or zero estimated number: ${some}, in ${where}. Unless other rows already stand for them, missing escapement makes exploitation rates too high and missing catch makes them too low. Give estimates under Added recoveries, or set "blank expansions".`;
      case "counted as one":
        return `Counted as one fish each, for a blank or zero estimated number: ${some}, in ${where}. That is too few wherever only a sample was searched for tags.`;
      case "no release":
        return `Left out because no release has their tag code: ${some}, with codes ${where}. Add those releases if they belong here.`;
      case "no fishery":
        return `Left out because no fishery has their RMIS code: ${some}, with codes ${where}. Add the codes under Fisheries.`;
      case "no month":
        return `Left out because a monthly reconstruction needs their month: ${some}, in ${where}.`;
      case "no tag code":
        return `Left out because the tag was lost or not read: ${some}.`;
      default:
        return [];
    }
  });
}

/** Past this share of the recoveries, what was left out belongs in the finding itself. */
const NOTABLE_LOSS = 0.05;

export function lossFinding({ account }: TagJoin): string[] {
  const wanted = account.filter(({ fate }) => fate !== "ignored" && fate !== "no tag code");
  const lost = tagsIn(wanted.filter(({ fate }) => fate !== "used" && fate !== "counted as one")) / tagsIn(wanted);
  if (!(lost > NOTABLE_LOSS)) return [];
  return [`Read the warnings before using these rates: ${percent(lost, 0)} of the recoveries could not be used.`];
}

/** A release whose recoveries were never downloaded would pull its brood's survival down. */
export function unrecoveredWarning(join: TagJoin): string[] {
  const codes = join.neverRecovered.map(({ tagCode }) => restoredTagCode(tagCode!));
  if (codes.length === 0) return [];
  return [
    `${counted(codes.length, "tag code was", "tag codes were")} released and never recovered: ${listed(codes, "and", 6)}. They count in survival rates, so remove any whose recoveries you did not download.`,
  ];
}

export function accountTable(join: TagJoin): Table {
  const row = (fate: Fate, subject: string, tallies: readonly TagTally[]) => [
    OUTCOMES[fate],
    subject,
    [...new Set(tallies.flatMap(({ codes }) => [...codes]))].sort((a, b) => a - b).join(", "),
    tagsIn(tallies),
    sum(tallies.map(({ estimated }) => estimated)),
  ];
  const rejoined =
    join.rejoined > 0
      ? ` ${whole(join.rejoined)} had tag codes that differed from their release's by a leading zero, and were joined.`
      : "";
  return table({
    title: "What became of the RMIS recoveries",
    note: `All ${whole(tagsIn(join.account))} are here.${rejoined}`,
    columns: [
      { heading: "Outcome" },
      { heading: "Fishery or code" },
      { heading: "RMIS fisheries" },
      { heading: "Tags", format: FORMATS.whole },
      { heading: "Estimated fish", format: FORMATS.oneDecimal },
    ],
    rows: byFate(join).flatMap(([fate, tallies]) => {
      const rest = tallies.slice(MOST_ROWS_AN_OUTCOME);
      const rows = tallies.slice(0, MOST_ROWS_AN_OUTCOME).map((tally) => row(fate, tally.subject, [tally]));
      return rest.length > 0 ? [...rows, row(fate, `${whole(rest.length)} more`, rest)] : rows;
    }),
  });
}
