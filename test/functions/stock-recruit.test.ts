import { describe, expect, test } from "vitest";
import { call, column, labelled, spill, spillInExcel, withCell } from "../support/product.ts";
import { PUGET_SOUND, rangesOf } from "../support/stock-recruit.ts";

const [spawners, recruits] = rangesOf("Scott");
const without = (range, ...places) => range.filter((_, i) => !places.includes(i));
const blanked = (range, blank, ...places) => range.map((cell, i) => (places.includes(i) ? [blank] : cell));

describe("SR.FIT", () => {
  test("gives beta for the Ricker, its default, and capacity for the others", async () => {
    const [ricker, stick] = [
      await labelled("SR.FIT", spawners, recruits),
      await labelled("SR.FIT", spawners, recruits, "hockey"),
    ];
    for (const label of ["n", "productivity", "sigma", "S_MSY", "equation"])
      for (const fit of [ricker, stick]) expect(fit).toHaveProperty(label);
    expect([ricker.form, "beta" in ricker, "capacity" in ricker]).toEqual(["Ricker", true, false]);
    expect([stick.form, "beta" in stick, "capacity" in stick]).toEqual(["hockey stick", false, true]);
  });

  test.each([null, "NA ", 0, { error: "#N/A" }])("a brood with %o is left out whole, and named", async (blank) => {
    const fit = await labelled("SR.FIT", blanked(spawners, blank, 1), blanked(recruits, blank, 9));
    const expected = await labelled("SR.FIT", without(spawners, 1, 9), without(recruits, 1, 9));
    expect([fit.n, fit.productivity, fit.beta]).toEqual([8, expected.productivity, expected.beta]);
    expect(fit["left out"]).toMatch(/^broods 2 \(.*spawners.*\); 10 \(.*recruits/);
    expect(fit.status.includes("no logarithm")).toBe(blank === 0);
  });

  test("blank cells that Excel sends as 0 change nothing", async () => {
    const padded = (range) => [...range, [0], [0]];
    expect(await spillInExcel("SR.FIT", padded(spawners), padded(recruits))).toEqual(
      await spill("SR.FIT", spawners, recruits),
    );
  });

  test.each([
    [[spawners, recruits.slice(1)], /spawners has 10 cells and recruits has 9/],
    [[spawners, withCell(recruits, 2, 0, -5)], /recruits, row 3: recruits is -5/],
    [[withCell(spawners, 4, 0, "many"), recruits], /spawners, row 5/],
    [[spawners.slice(0, 3), recruits.slice(0, 3)], /only 3 broods .* at least 4/],
    [[spawners.map(() => [50]), recruits], /same in every year/],
    [[spawners.map((_, i) => [5000 + i]), recruits], /vary too little/],
    [[spawners, recruits, "BH", [["AR1", true]]], /for the Ricker alone/],
    [[spawners, recruits, "Riker"], /Did you mean "Ricker"/],
  ])("refuses bad input %#", (args, message) => expect(spill("SR.FIT", ...args)).rejects.toThrow(message));

  test("productivity with no finite optimum is words, and so is all that rests on it", async () => {
    const fit = await labelled("SR.FIT", ...rangesOf("Rogue"), "Beverton-Holt");
    for (const label of ["productivity", "S_MSY", "U_MSY", "S_gen", "MSY", "S_MSY lower"])
      expect(fit[label]).toBe("not identifiable");
    expect(fit["productivity upper"]).toBe("no upper limit");
    expect(fit.capacity).toBeCloseTo(5927.03, 1);
  });

  test("the Stillaguamish with 1994, whose free optimum is negative, is a failed fit", async () => {
    const { spawners, smolts } = PUGET_SOUND.Stillaguamish;
    const fit = await labelled("SR.FIT", column(spawners), column(smolts), "Beverton-Holt");
    expect(fit.status).toContain("the fit failed");
    expect([fit.productivity, fit["half-saturation spawners"]]).toEqual(["not identifiable", "not identifiable"]);
  });

  test("productivity below replacement is rough, and has no reference points", async () => {
    const fit = await labelled("SR.FIT", ...rangesOf("Trinity"), "Beverton-Holt");
    expect(fit.status).toMatch(/^Productivity is below replacement/);
    expect([fit.productivity, fit.S_MSY, fit.equilibrium]).toEqual([
      0.39,
      "none: below replacement",
      "none: below replacement",
    ]);
  });

  test.each([
    ["Ricker", "beta"],
    ["Beverton-Holt", "capacity"],
    ["hockey stick", "capacity"],
  ])("without density dependence, %s has no %s", async (form, label) => {
    const parents = column([100, 200, 300, 400, 500]);
    for (const offspring of [
      [200, 450, 700, 1100, 1500],
      [300, 600, 900, 1200, 1500],
    ]) {
      const fit = await labelled("SR.FIT", parents, column(offspring), form);
      expect([fit[label], fit.S_MSY, fit.equilibrium]).toEqual(Array(3).fill("not identifiable"));
    }
  });

  test("AR(1) errors keep blank rows as gaps, as R's arima does", async () => {
    const [parents, offspring] = rangesOf("Trinity");
    const fit = await labelled("SR.FIT", blanked(parents, null, 3, 8, 9), blanked(offspring, null, 3, 8, 9), null, [
      ["AR(1)", true],
    ]);
    expect(fit.rho).toBeCloseTo(0.49781, 5);
    expect(fit.beta * 1000).toBeCloseTo(0.04181, 5);
    expect(fit.AICc).toBeCloseTo(2 * 25.708434 + 8 + 40 / 12, 4);
  });

  test("bias correction multiplies recruits by exp(variance / 2), with the variance of AR(1) errors in full", async () => {
    for (const [form, extra] of [
      ["BH", []],
      ["Ricker", [["AR1", true]]],
    ]) {
      const median = await labelled("SR.FIT", spawners, recruits, form, [["bias correction", false], ...extra]);
      const mean = await labelled("SR.FIT", spawners, recruits, form, [["bias correction", true], ...extra]);
      const factor = Math.exp(median.sigma ** 2 / 2 / (1 - (median.rho ?? 0) ** 2));
      expect(mean.productivity).toBeCloseTo(median.productivity * factor, 9);
      if (form === "BH") expect(mean.capacity).toBeCloseTo(median.capacity * factor, 6);
      else expect(mean.beta).toBe(median.beta);
    }
  });

  test("with marine survival, the curve is in smolts and reference points in adults", async () => {
    const { spawners, smolts } = PUGET_SOUND.Snohomish;
    const fit = await labelled("SR.FIT", column(spawners), column(smolts), "BH", [["marine survival", 0.09]]);
    expect(fit.capacity / 1_898_645).toBeCloseTo(1, 3);
    expect(fit.U_MSY).toBeCloseTo(1 - 1 / Math.sqrt(fit.productivity * 0.09), 10);
  });
});

describe("SR.COVARIATE", () => {
  const { spawners, smolts } = PUGET_SOUND.Snohomish;
  const args = [spawners, smolts, PUGET_SOUND.survivals].map(column);

  test("agrees with lm(log(R / S) ~ S + centred log survival)", async () => {
    const fit = await labelled("SR.COVARIATE", ...args);
    const ours = [
      Math.log(fit.productivity),
      fit.beta * 1e5,
      fit["covariate effect"],
      fit["covariate effect lower"],
      fit.sigma,
    ];
    expect(ours).toEqual(
      [4.046904, 1.2422704, -0.30463167, -0.80334239, 0.40618355].map((value) => expect.closeTo(value, 5)),
    );
  });

  test("a negative index needs the linear scale", async () => {
    const index = withCell(args[2], 1, 0, -0.4);
    await expect(spill("SR.COVARIATE", args[0], args[1], index)).rejects.toThrow(/covariate, row 2: .*"linear"/);
    expect((await labelled("SR.COVARIATE", args[0], args[1], index, [["covariate scale", "linear"]])).n).toBe(14);
  });
});

describe("reference points", () => {
  test("are #N/A below replacement", () => expect(call("SR.SMSY", 0.8, 0.001)).rejects.toMatchObject({ code: "#N/A" }));
  test("a capacity is not taken for a beta", () => expect(call("SR.SMSY", 4, 8000)).rejects.toThrow(/give the form/));
  test("the default yield profile ends at equilibrium", async () => {
    expect((await spill("SR.YIELD", 4, 8000, "BH")).at(-1)).toEqual([6000, expect.closeTo(6000, 8), 0, 0, 0]);
  });
});

describe("SR.BROODS", () => {
  // By hand, the natural runs are 2002: (1000 x 0.8 + 100) / 0.5 = 1,800; 2003: 400 / 0.8 = 500; 2004: 300.
  const returns = [
    ["year", "escapement", "pHOS", "broodstock", "ER"],
    [2004, 600, 0.5, 0, 0],
    [2000, 700, 0, 0, 0.1],
    [2001, 900, 0, 0, 0.1],
    [2002, 1000, 0.2, 100, 0.5],
    [2003, 400, 0, 0, 0.2],
  ];
  const recruitsOf = async (...args) =>
    (await spill("SR.BROODS", ...args)).slice(1).map((row) => (row[3] === "" ? row[4] : row[3]));

  test("one age", async () => {
    expect(await recruitsOf(returns, 2)).toEqual([1800, 500, 300, "no escapement for 2005", "no escapement for 2006"]);
  });

  test("an age table, with one year's own ages", async () => {
    const ages = [
      ["year", "age 2", "age 3"],
      [null, 0.25, 0.75],
      [2003, 0.4, 0.6],
    ];
    expect((await recruitsOf(returns, ages)).slice(0, 3)).toEqual([450 + 300, 200 + 225, "no escapement for 2005"]);
  });

  test("a missing year or a blank leaves a brood incomplete and shifts nothing", async () => {
    expect((await recruitsOf(without(returns, 4), 2)).slice(0, 3)).toEqual([
      "no escapement for 2002",
      500,
      "not in the table",
    ]);
    expect((await recruitsOf(withCell(returns, 5, 2, null), 2)).slice(0, 3)).toEqual([1800, "no pHOS for 2003", 300]);
    expect((await spillInExcel("SR.BROODS", withCell(returns, 4, 1, 0), 2))[1][4]).toMatch(/^no escapement for 2002\./);
  });

  test("refuses ages that do not add up, a percentage for a rate and a repeated year", async () => {
    await expect(
      spill("SR.BROODS", returns, [
        ["year", 3, 4],
        [null, 0.5, 0.4],
      ]),
    ).rejects.toThrow(/ages, row 2.*add to 90%/);
    await expect(spill("SR.BROODS", withCell(returns, 2, 4, 13))).rejects.toThrow(/row 3, column 5.*13%/);
    await expect(spill("SR.BROODS", withCell(returns, 2, 0, 2004))).rejects.toThrow(/row 3.*earlier row/);
  });
});

describe("SR.BAYES", () => {
  const short = [
    ["chains", 2],
    ["warm-up", 50],
    ["draws", 50],
  ];

  test("takes back the table that SR.DATA spills, and warns of a short run", async () => {
    const rows = await spill("SR.BAYES", "SONCC coho", "BH", short);
    expect(await spill("SR.BAYES", await spill("SR.DATA"), "BH", short)).toEqual(rows);
    expect(rows.find(([first]) => first === "warning")[1]).toMatch(/not converged/);
  });

  test("needs two populations", () => expect(spill("SR.BAYES", "Rogue")).rejects.toThrow(/at least 2/));
});
