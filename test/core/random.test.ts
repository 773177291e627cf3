import { describe, expect, test } from "vitest";
import { chiSquareQuantile, normalCdf, normalQuantile } from "../../src/core/distributions.ts";
import { RandomStream } from "../../src/core/random.ts";
import { correlation, mean, variance } from "../../src/core/statistics.ts";

const draw = (count, next) => Float64Array.from({ length: count }, (_, i) => next(i));

/** Each check allows 4.5 standard errors, so that a sound generator fails one in 150,000. */
const expectNear = (value, truth, standardError) => expect(Math.abs(value - truth) / standardError).toBeLessThan(4.5);

function expectEven(bins, binOf, count) {
  const counts = new Float64Array(bins);
  for (let i = 0; i < count; i++) counts[binOf(i)]++;
  const chiSquare = counts.reduce((total, seen) => total + (seen - count / bins) ** 2 / (count / bins), 0);
  expect(chiSquare).toBeLessThan(chiSquareQuantile(0.9999, bins - 1));
  expect(chiSquare).toBeGreaterThan(chiSquareQuantile(0.0001, bins - 1));
}

test("the generator is xoshiro128++, against its definition in whole numbers", () => {
  const stream = new RandomStream(1, "a");
  const s = Array.from(stream.state, (word) => BigInt(word >>> 0));
  const wrap = (value) => value & 0xffffffffn;
  const rotate = (value, bits) => wrap((value << bits) | (value >> (32n - bits)));
  for (let i = 0; i < 100; i++) {
    expect(BigInt(stream.word() >>> 0)).toBe(wrap(rotate(wrap(s[0] + s[3]), 7n) + s[0]));
    const shifted = wrap(s[1] << 9n);
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11n);
  }
});

describe("normal draws", () => {
  const n = 4_000_000;
  const stream = new RandomStream(1, "normal");
  const z = draw(n, () => stream.normal());

  test.each([
    [1, 0, 1],
    [2, 1, 2],
    [3, 0, 15],
    [4, 3, 96],
    [6, 15, 10_170],
  ])("moment %d is %d", (power, truth, spread) => {
    let total = 0;
    for (const value of z) total += value ** power;
    expectNear(total / n, truth, Math.sqrt(spread / n));
  });

  test.each([2, 3, 3.654, 4, 4.4])("both tails beyond %d have their share", (cut) => {
    const share = normalCdf(-cut);
    for (const sign of [1, -1])
      expectNear(z.filter((value) => sign * value > cut).length / n, share, Math.sqrt(share / n));
  });

  test("fall evenly into 40 bins of equal probability", () => {
    const edges = draw(39, (i) => normalQuantile((i + 1) / 40));
    expectEven(40, (i) => (edges.findIndex((edge) => z[i] < edge) + 40) % 40, 500_000);
  });

  test.each([1, 2, 3])("are uncorrelated at lag %d", (lag) =>
    expectNear(correlation(z.subarray(lag), z.subarray(0, -lag)), 0, n ** -0.5),
  );
});

describe("streams are independent", () => {
  const n = 200_000;
  const firsts = (seed, name, offset = 0, skip = 0) => {
    const stream = new RandomStream(seed, name);
    return draw(n, (i) => (stream.start(i + offset), draw(skip + 1, () => stream.uniform())[skip]));
  };
  const base = firsts(1, "Rogue");

  test.each([
    ["of the next iteration", () => firsts(1, "Rogue", 1)],
    ["of the iteration 65,536 on", () => firsts(1, "Rogue", 65_536)],
    ["of their own second draw", () => firsts(1, "Rogue", 0, 1)],
    ["of the next seed", () => firsts(2, "Rogue")],
    ["of a name one letter off", () => firsts(1, "Rogud")],
  ])("%s", (_, make) => {
    const other = make();
    expectNear(correlation(base, other), 0, n ** -0.5);
    expectEven(256, (i) => Math.floor(base[i] * 16) * 16 + Math.floor(other[i] * 16), n);
  });

  test("and an iteration's stream does not depend on what was drawn before", () => {
    expect(new RandomStream(1, "Rogue").start(123).uniform()).toBe(base[123]);
  });
});

test.each([0.3, 1, 7.5])("gamma draws of shape %d have that mean and variance", (shape) => {
  const n = 200_000;
  const stream = new RandomStream(1, "gamma");
  const values = draw(n, () => stream.gamma(shape));
  expectNear(mean(values), shape, Math.sqrt(shape / n));
  expectNear(variance(values), shape, Math.sqrt((2 * shape ** 2 + 6 * shape) / n));
});
