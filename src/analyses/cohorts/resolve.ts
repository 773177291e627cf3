// Ties the sections together by their names of stocks and fisheries.
import {
  type CodeRule,
  CTC_SURVIVAL,
  type Fishery,
  type IncidentalRule,
  isAtSea,
  MONTHLY_MODEL_SURVIVAL,
  type Recovery,
  type Release,
  STANDARD_CODE_RULES,
  type StockPlan,
  survivalAt,
} from "../../core/cohorts/index.ts";
import { listed } from "../../core/wording.ts";
import { Names } from "../../inputs/cohorts/fields.ts";
import { derivedFrom, labelKey, type Problems, shown, suggestion } from "../../inputs/index.ts";
import type { CohortInputs } from "./sections.ts";

export interface Resolved {
  readonly fisheries: readonly Fishery[];
  readonly codeRules: readonly CodeRule[];
  readonly releases: readonly Release[];
  readonly summary: readonly Recovery[];
  readonly incidental: readonly IncidentalRule[];
  readonly plans: readonly StockPlan[];
  readonly maturationMonth?: number;
}

const UNNAMED_STOCK = "Tagged stock";

export const hasTags = ({ recoveries, added }: CohortInputs): boolean => recoveries.tags.length + added.tags.length > 0;

/** The user's fisheries and, where they give no RMIS codes, the standard ones. A standard name can be redefined. */
function mappingOf(inputs: CohortInputs): Pick<Resolved, "fisheries" | "codeRules"> {
  const { fisheries, rules } = inputs.fisheries;
  if (!hasTags(inputs) || rules.length > 0) return { fisheries, codeRules: rules };
  const codeRules = STANDARD_CODE_RULES.map((rule) => ({
    ...rule,
    fishery: fisheries.find(({ name }) => labelKey(name) === labelKey(rule.fishery.name)) ?? rule.fishery,
  }));
  return { fisheries: [...new Set([...fisheries, ...codeRules.map(({ fishery }) => fishery)])], codeRules };
}

function plansOf(inputs: CohortInputs, stocks: Names, releases: readonly Release[], problems: Problems): StockPlan[] {
  const { settings } = inputs;
  const monthly = settings.reconstruction === "monthly";
  const given = [settings.firstMortality, settings.secondMortality, settings.thirdMortality, settings.olderMortality];
  const survival = given.map((mortality, index) =>
    mortality === undefined ? survivalAt(monthly ? MONTHLY_MODEL_SURVIVAL : CTC_SURVIVAL, index) : 1 - mortality,
  );
  for (const row of inputs.stocks) {
    if (!stocks.find(row.stock))
      problems.add(
        `${shown(row.stock)} has no recoveries or releases. ${suggestion(row.stock, stocks.all)}`,
        row,
        "stock",
      );
  }
  const plans = new Map<string, StockPlan & { released: Map<number, number> }>();
  const refused = new Set<object>();
  for (const name of stocks.all) {
    const own = inputs.stocks.find((row) => stocks.find(row.stock) === name);
    const [youngestAge, oldestAge] = [own?.youngestAge ?? settings.youngestAge, own?.oldestAge ?? settings.oldestAge];
    if (oldestAge < youngestAge && !refused.has(own ?? settings)) {
      refused.add(own ?? settings);
      problems.add(
        `oldest age is ${oldestAge}, but must be at least the youngest age, ${youngestAge}.`,
        own ?? settings,
        "oldestAge",
      );
    }
    const maturationMonth = monthly ? settings.maturationMonth : undefined;
    const lastYear = own?.lastYear ?? settings.lastYear;
    plans.set(name, {
      name,
      youngestAge,
      oldestAge,
      lastYear,
      survival,
      maturationMonth,
      broodsAveraged: settings.broodsAveraged,
      released: new Map(),
    });
  }
  for (const { stock, broodYear, tagCode, tagged, untagged } of releases) {
    const { released } = plans.get(stock)!;
    const raised = settings.toProduction && tagCode !== undefined && hasTags(inputs);
    released.set(broodYear, (released.get(broodYear) ?? 0) + tagged + (raised ? untagged : 0));
  }
  return [...plans.values()];
}

/** Throws an InputError for names that match nothing. */
export function resolve(inputs: CohortInputs, problems: Problems): Resolved {
  const { settings } = inputs;
  const { fisheries, codeRules } = mappingOf(inputs);
  const rows = [...inputs.recoveries.summary, ...inputs.added.summary];
  const maturationMonth = settings.reconstruction === "monthly" ? settings.maturationMonth : undefined;
  // One mistake can be on every row, and is reported on the first.
  const said = new Set<string>();
  const once = (message: string, row: object, key: string): [] => {
    if (!said.has(message)) problems.add(message, row, key);
    said.add(message);
    return [];
  };

  const named = settings.pooledName
    ? [settings.pooledName]
    : [...rows, ...inputs.releases].flatMap(({ stock }) => stock ?? []);
  const stocks = new Names(named.length > 0 ? named : [UNNAMED_STOCK]);
  const [onlyStock, ...otherStocks] = stocks.all;
  const stockOf = (row: { stock?: string }): string => {
    if (otherStocks.length > 0 && row.stock === undefined)
      once(`stock is blank. Say which it is: ${listed(stocks.all, "or")}.`, row, "stock");
    return otherStocks.length > 0 && row.stock !== undefined ? stocks.find(row.stock)! : onlyStock!;
  };
  const byName = new Map(fisheries.map((fishery) => [labelKey(fishery.name), fishery]));
  const fisheryOf = (row: { fishery: string }): Fishery | undefined => {
    const fishery = byName.get(labelKey(row.fishery));
    if (fishery) return fishery;
    const advice = suggestion(
      row.fishery,
      fisheries.map(({ name }) => name),
    );
    once(
      `${shown(row.fishery)} is not listed under Fisheries. Add it there, with its type. ${advice}`.trim(),
      row,
      "fishery",
    );
    return undefined;
  };

  const summary = rows.flatMap((row): Recovery | [] => {
    const fishery = fisheryOf(row);
    if (!fishery) return [];
    if (maturationMonth !== undefined && isAtSea(fishery) && row.month === undefined)
      return once(
        `a monthly reconstruction needs a month for each recovery in ${fishery.name}. Add it, or choose annual.`,
        row,
        "month",
      );
    if (fishery.type === "escapement" && row.incidental)
      return once("escapement has no incidental deaths. Put them on a fishery's row.", row, "incidental");
    return { ...row, stock: stockOf(row), fishery };
  });
  const incidental = inputs.incidental.flatMap((rule) => {
    const fishery = fisheryOf(rule);
    if (fishery?.type === "escapement")
      return once(`${fishery.name} is escapement, which has no incidental deaths.`, rule, "fishery");
    return fishery ? derivedFrom(rule, { ...rule, fishery: fishery.name }) : [];
  });
  const releases = inputs.releases.map((release) => ({ ...release, stock: stockOf(release) }));
  if (hasTags(inputs) && !releases.some(({ tagCode }) => tagCode !== undefined)) {
    const message = "RMIS recoveries need their releases. Import the release download too, or paste it under Releases.";
    problems.add(message, inputs.recoveries.tags[0] ?? inputs.added.tags[0], "tagCode");
  }
  const plans = plansOf(inputs, stocks, releases, problems);
  problems.throwIfAny();
  return { fisheries, codeRules, releases, summary, incidental, plans, maturationMonth };
}
