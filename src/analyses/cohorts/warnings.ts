// The CTC's rules for enough data (CTC 2014, sections 2.1.1 and 2.1.4), and what else was assumed or left out.
import {
  broodSurvival,
  hasEscapement,
  mortalityDistribution,
  type Recovery,
  type StockCohorts,
  taggedRecoveries,
} from "../../core/cohorts/index.ts";
import { sum } from "../../core/statistics.ts";
import { counted, decimal, listed } from "../../core/wording.ts";
import { tagWarnings, unrecoveredWarning } from "./account.ts";
import type { CohortResults } from "./analyse.ts";
import { oversights, stockOversights } from "./oversights.ts";
import type { CohortInputs } from "./sections.ts";

export const FEWEST_RECOVERIES = 10;
const FEWEST_BROODS = 4;
/** Below this, each landed fish stands for more than twenty contacts. */
const SHAKY_LEGAL_SHARE = 0.05;

const fishIn = (recoveries: readonly Recovery[]): string =>
  `${decimal(sum(recoveries.map(({ fish }) => fish)), 1)} fish`;

const broodsNamed = (years: readonly number[]): string => `${years.length === 1 ? "brood" : "broods"} ${listed(years)}`;

function sufficiency(stock: StockCohorts, fewestBroods: number): (string | false)[] {
  const { broods, unresolved } = stock;
  const thin = broods.flatMap(({ broodYear, ages }) =>
    ages.filter((atAge) => taggedRecoveries(atAge) < FEWEST_RECOVERIES).map(({ age }) => `${broodYear} age ${age}`),
  );
  const barren = broods
    .filter(({ complete, ages }) => complete && !hasEscapement(ages))
    .map(({ broodYear }) => broodYear);
  const noEscapement = !broods.some(({ ages }) => hasEscapement(ages));
  const broodCount = broods.length + unresolved.length;
  const sparse = mortalityDistribution(stock)
    .filter((year) => year.broods < fewestBroods)
    .map(({ year }) => year);
  return [
    noEscapement &&
      broods.length > 0 &&
      "there are no recoveries in the escapement, so every exploitation rate is 100%. The CTC would not use this stock.",
    !noEscapement &&
      barren.length > 0 &&
      `${broodsNamed(barren)} had no recoveries in the escapement, which gives an exploitation rate of 100%. Such broods are left out of the mean exploitation and maturation rates.`,
    broodCount < FEWEST_BROODS &&
      `only ${counted(broodCount, "brood has", "broods have")} recoveries. The CTC asks for at least ${FEWEST_BROODS}.`,
    thin.length > 0 &&
      `${counted(thin.length, "cohort has", "cohorts have")} fewer than the ${FEWEST_RECOVERIES} estimated recoveries that the CTC asks for: ${listed(thin, "and", 6)}.`,
    sparse.length > 0 &&
      `no distribution is given for ${listed(sparse)}, when fewer than ${fewestBroods} broods were recovered.`,
  ];
}

function leftOut({ plan, lastYear, broods, unresolved, tooYoung, tooLate, tooOld }: StockCohorts): (string | false)[] {
  const years = new Set([...broods.map(({ broodYear }) => broodYear), ...unresolved]);
  const unseen = [...(plan.released?.keys() ?? [])].filter(
    (year) => !years.has(year) && year + plan.oldestAge <= lastYear,
  );
  const unreleased = broods.filter(({ released }) => released === undefined).map(({ broodYear }) => broodYear);
  const impossible = broods.filter((brood) => (broodSurvival(brood) ?? 0) > 1).map(({ broodYear }) => broodYear);
  const recovered = broods.flatMap(({ broodYear, ages }) =>
    ages.filter(({ removals }) => removals.length > 0).map(({ age }) => broodYear + age),
  );
  const firstYear = Math.min(...recovered);
  const cutOff = broods
    .filter(({ broodYear }) => broodYear + plan.youngestAge + 1 < firstYear)
    .map(({ broodYear }) => broodYear);
  return [
    unresolved.length > 0 &&
      `left out ${broodsNamed(unresolved)}, still incomplete: no complete brood gives a maturation rate to rebuild from.`,
    tooYoung.length > 0 && `left out ${fishIn(tooYoung)} younger than age ${plan.youngestAge}.`,
    tooLate.length > 0 && `left out ${fishIn(tooLate)} from runs after ${lastYear}, the last full year.`,
    tooOld.length > 0 &&
      `counted ${fishIn(tooOld)} older than age ${plan.oldestAge} at that age. If the stock matures later, raise the oldest age.`,
    cutOff.length > 0 &&
      `recoveries begin in ${firstYear}, too late for the young ages of ${broodsNamed(cutOff)}. If earlier years are missing, remove those broods: they bias the means.`,
    unseen.length > 0 && `no recoveries were used from ${broodsNamed(unseen)}, so mean survival is taken without them.`,
    unreleased.length > 0 &&
      Boolean(plan.released?.size) &&
      `no release is given for ${broodsNamed(unreleased)}, so there is no survival rate.`,
    impossible.length > 0 &&
      `more fish survived than were released in ${broodsNamed(impossible)}. Are the recoveries and the releases both of tagged fish?`,
  ];
}

function incidentalWarnings({ stocks }: CohortResults): (string | false)[] {
  const [without, shaky] = [new Set<string>(), new Set<string>()];
  for (const { ages } of stocks.flatMap(({ broods }) => broods)) {
    for (const { recovery, legalShare } of ages.flatMap(({ removals }) => removals)) {
      const { fishery, age, incidental } = recovery;
      if (legalShare === undefined && incidental === undefined && fishery.type !== "escapement")
        without.add(fishery.name);
      if (legalShare !== undefined && legalShare < SHAKY_LEGAL_SHARE) shaky.add(`${fishery.name} at age ${age}`);
    }
  }
  return [
    without.size > 0 &&
      `No incidental mortality is given for some or all of the catch in ${listed([...without])}, so only landed fish count there.`,
    shaky.size > 0 &&
      `Under 5% of the fish met are legal in ${listed([...shaky])}. Each landed fish then stands for over 20 contacts, so incidental deaths there are poorly known.`,
  ];
}

export function cohortWarnings(inputs: CohortInputs, results: CohortResults): string[] {
  const { join, stocks, ignored, resolved } = results;
  const idle = resolved.plans.filter((plan) => !stocks.some((stock) => stock.plan === plan)).map(({ name }) => name);
  const { toProduction, fewestBroods } = inputs.settings;
  return [
    ...(join ? tagWarnings(join) : []),
    join !== undefined &&
      inputs.fisheries.rules.length === 0 &&
      "Fisheries gives no RMIS codes, so recoveries were grouped by gear and by marine or fresh water. Check the table of what became of them: a terminal fishery in salt water needs a row of your own.",
    join !== undefined &&
      resolved.plans.length > 1 &&
      `The releases make ${resolved.plans.length} stocks: ${listed(
        resolved.plans.map(({ name }) => name),
        "and",
        6,
      )}. To join them, name their stock under Releases, or set "pool as stock".`,
    ignored.length > 0 && `Left out ${fishIn(ignored)} in fisheries set to ignore.`,
    toProduction &&
      resolved.summary.length > 0 &&
      "Only RMIS recoveries are expanded to production. Recoveries given by age are used as they stand.",
    idle.length > 0 && `No recoveries were used for ${listed(idle)}.`,
    ...incidentalWarnings(results),
    ...oversights(results),
    ...stocks.flatMap((stock) =>
      [...stockOversights(stock, inputs), ...sufficiency(stock, fewestBroods), ...leftOut(stock)].map(
        (text) => text && `${stock.plan.name}: ${text}`,
      ),
    ),
    ...(join ? unrecoveredWarning(join) : []),
  ].filter((warning) => warning !== false);
}
