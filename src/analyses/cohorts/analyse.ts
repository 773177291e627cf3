import { groupBy } from "../../core/collections.ts";
import {
  IncidentalRules,
  reconstructStock,
  type Recovery,
  type StockCohorts,
  TagJoin,
} from "../../core/cohorts/index.ts";
import { ModelError } from "../../core/errors.ts";
import type { Compute } from "../../core/task.ts";
import { Problems } from "../../inputs/index.ts";
import { tagWarnings } from "./account.ts";
import { hasTags, resolve, type Resolved } from "./resolve.ts";
import type { CohortInputs } from "./sections.ts";

export interface CohortResults {
  readonly resolved: Resolved;
  /** Only for RMIS recoveries. */
  readonly join?: TagJoin;
  /** Those with any recoveries. */
  readonly stocks: readonly StockCohorts[];
  /** Rows of a table whose fishery is to be ignored. */
  readonly ignored: readonly Recovery[];
}

const ROWS_BETWEEN_PAUSES = 10_000;

/** Works on the calling thread, with pauses: copying a download to a worker would take longer than joining it. */
export async function analyse(inputs: CohortInputs, compute: Compute): Promise<CohortResults> {
  const resolved = resolve(inputs, new Problems());
  const { releases, codeRules, maturationMonth } = resolved;
  const { toProduction, blankExpansions } = inputs.settings;
  const join = hasTags(inputs)
    ? new TagJoin(releases, codeRules, {
        maturationMonth,
        youngestAges: new Map(resolved.plans.map(({ name, youngestAge }) => [name, youngestAge])),
        toProduction,
        blankAsOne: blankExpansions === "count as one",
      })
    : undefined;
  for (const { tags } of [inputs.recoveries, inputs.added]) {
    for (let row = 0; row < tags.length; row++) {
      join!.add(tags[row]!);
      if (row % ROWS_BETWEEN_PAUSES === 0) await compute.pause();
    }
  }

  const all = groupBy([...resolved.summary, ...(join?.recoveries ?? [])], ({ fishery }) => fishery.type === "ignore");
  // Empty cells under the ages that a young brood has yet to reach say nothing.
  const byStock = groupBy(
    (all.get(false) ?? []).filter(({ fish, incidental }) => fish > 0 || incidental),
    ({ stock }) => stock,
  );
  const rules = new IncidentalRules(resolved.incidental, inputs.lengths);
  const stocks: StockCohorts[] = [];
  for (const plan of resolved.plans) {
    const recoveries = byStock.get(plan.name);
    if (recoveries) stocks.push(reconstructStock(plan, recoveries, rules));
    await compute.pause();
  }
  if (!stocks.some(({ broods }) => broods.length > 0)) throw new ModelError(whyNothing(stocks, join));
  compute.done();
  return { resolved, join, stocks, ignored: all.get(true) ?? [] };
}

function whyNothing(stocks: readonly StockCohorts[], join: TagJoin | undefined): string {
  const young = stocks.find(({ unresolved }) => unresolved.length > 0);
  if (young) {
    return `no brood with escapement has reached the oldest age, ${young.plan.oldestAge}, by ${young.lastYear}, so there is no maturation rate to rebuild the others from. Add older broods, lower the oldest age, or set the last year if later years had no recoveries.`;
  }
  const reasons = stocks.length > 0 ? ["Check the youngest age and the last year."] : join ? tagWarnings(join) : [];
  return ["there are no recoveries to reconstruct from.", ...reasons].join(" ");
}
