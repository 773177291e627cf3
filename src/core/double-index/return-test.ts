// Do the unmarked and marked halves of a double-index tag group return at the same rate? (CTC 2014, section 4.3)
import { normalCdf, normalQuantile } from "../distributions.ts";
import { sum } from "../statistics.ts";

export interface TagGroup {
  readonly released: number;
  /** Estimated tagged fish in the escapement, over all ages. */
  readonly returned: number;
  /** Sampling variance of `returned`: 0 when every fish was examined. */
  readonly variance: number;
}

/** Undefined where a group with no returns leaves no answer. */
export interface ReturnTest {
  readonly unmarkedProportion: number;
  readonly markedProportion: number;
  /** The CTC's lambda: unmarked fish for each marked one. */
  readonly ratioAtRelease: number;
  readonly ratioAtReturn: number | undefined;
  /** The unmarked return proportion over the marked. Above 1, more marked fish were removed. */
  readonly oddsRatio: number | undefined;
  readonly interval: readonly [low: number, high: number] | undefined;
  readonly z: number | undefined;
  /** Two-sided. */
  readonly p: number | undefined;
}

const proportion = ({ returned, released }: TagGroup): number => returned / released;

/** Binomial, plus the error of estimating the returns from a sample. */
const proportionVariance = (group: TagGroup): number =>
  (proportion(group) * (1 - proportion(group))) / group.released + group.variance / group.released ** 2;

export function testReturns(unmarked: TagGroup, marked: TagGroup, confidence = 0.95): ReturnTest {
  const groups = [unmarked, marked];
  const error = Math.sqrt(sum(groups.map(proportionVariance)));
  const z = error > 0 ? (proportion(unmarked) - proportion(marked)) / error : undefined;
  const oddsRatio = marked.returned > 0 ? proportion(unmarked) / proportion(marked) : undefined;
  // The delta method, on the log of the ratio.
  const logError = Math.sqrt(sum(groups.map((group) => proportionVariance(group) / proportion(group) ** 2)));
  const factor = Math.exp(normalQuantile((1 + confidence) / 2) * logError);
  return {
    unmarkedProportion: proportion(unmarked),
    markedProportion: proportion(marked),
    ratioAtRelease: unmarked.released / marked.released,
    ratioAtReturn: marked.returned > 0 ? unmarked.returned / marked.returned : undefined,
    oddsRatio,
    interval: oddsRatio ? [oddsRatio / factor, oddsRatio * factor] : undefined,
    z,
    p: z === undefined ? undefined : 2 * normalCdf(-Math.abs(z)),
  };
}

/** Releases and returns summed, as for the CTC's Figure 4.5. */
export const pooledGroup = (groups: readonly TagGroup[]): TagGroup => ({
  released: sum(groups.map(({ released }) => released)),
  returned: sum(groups.map(({ returned }) => returned)),
  variance: sum(groups.map(({ variance }) => variance)),
});

export function verdict({ z, p }: ReturnTest, confidence = 0.95): string {
  if (z === undefined || p === undefined) return "no test is possible";
  if (p >= 1 - confidence) return "no significant difference";
  return z > 0 ? "unmarked fish returned at a higher rate" : "marked fish returned at a higher rate";
}
