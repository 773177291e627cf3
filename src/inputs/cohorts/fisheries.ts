import { type CodeRule, type Fishery, FISHERY_TYPES } from "../../core/cohorts/index.ts";
import { choice, derivedFrom, labelKey, type Shape, table, text, wholeNumber } from "../index.ts";
import { fishery } from "./fields.ts";

const code = (label: string, help: string, ...aliases: string[]) =>
  wholeNumber(label, { help, aliases, min: 0, max: 999 }).optional();

const fields = {
  name: { ...fishery, help: "A name of your own. Repeat it on several rows to give it more RMIS codes." },
  type: choice("type", FISHERY_TYPES, {
    help: "Ocean fisheries take immature fish and terminal ones take the run. Ocean net is ocean at the two youngest ages, then terminal.",
    aliases: ["fishery type", "cohort type", "kind"],
    synonyms: {
      preterminal: "ocean",
      preterm: "ocean",
      term: "terminal",
      river: "terminal",
      esc: "escapement",
      spawners: "escapement",
      exclude: "ignore",
    },
  }),
  group: text("group", {
    help: "Its heading in the mortality distribution. Its own name if blank.",
    aliases: ["fishery group"],
  }).optional(),
  firstCode: code(
    "RMIS code",
    "The RMIS fishery code that it stands for, or the first of a range.",
    "RMIS fishery",
    "code",
    "from code",
  ),
  lastCode: code("to code", "The last RMIS fishery code of the range."),
  location: text("location", {
    help: "Only recoveries whose location code begins like this; ? is any character. The longest match wins.",
    aliases: ["location code", "recovery location code", "location prefix"],
    format: "@",
  }).optional(),
};

export interface FisheryMapping {
  readonly fisheries: readonly Fishery[];
  readonly rules: readonly CodeRule[];
}

export const fisheriesShape: Shape<FisheryMapping> = table(fields, { minRows: 0 }).map((rows, { problems }) => {
  const byName = new Map<string, Fishery>();
  const rules: CodeRule[] = [];
  for (const row of rows) {
    const { name, type, firstCode, lastCode = firstCode, location } = row;
    const known = byName.get(labelKey(name)) ?? { name, type, group: row.group ?? name };
    byName.set(labelKey(name), known);
    if (known.type !== type)
      problems.add(`${name} is "${known.type}" on an earlier row. A fishery has one type.`, row, "type");
    if ((row.group ?? known.group) !== known.group)
      problems.add(`${name} is in the group ${known.group} on an earlier row. A fishery has one group.`, row, "group");
    if (firstCode === undefined) {
      if (lastCode !== undefined || location !== undefined)
        problems.add("RMIS code is blank. Give the code that this row applies to.", row, "firstCode");
    } else if (lastCode! < firstCode)
      problems.add(`to code is ${lastCode}, but must be at least ${firstCode}.`, row, "lastCode");
    else rules.push(derivedFrom(row, { fishery: known, firstCode, lastCode: lastCode!, location }));
  }
  return { fisheries: [...byName.values()], rules };
});
