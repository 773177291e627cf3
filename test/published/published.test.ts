import { expect, test } from "vitest";
import { hasShared } from "../support/shared.ts";
import { COMPARISONS } from "./all.ts";

for (const { title, source, needsShared, rows } of COMPARISONS) {
  test.skipIf(needsShared && !hasShared)(`${title} (${source})`, async () => {
    const compared = await rows();
    expect(compared.length).toBeGreaterThan(0);
    expect(
      compared.filter(
        ({ published, ours, within = Infinity }) => !(Math.abs(ours - published) <= within) || !Number.isFinite(ours),
      ),
    ).toEqual([]);
  });
}
