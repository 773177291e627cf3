import { expect, test } from "vitest";
import { call, refusals, run, tableOf } from "../support/product.ts";

const quick = [["iterations", 1000]];
const populations = [["population"], ["Rogue"], ["Scott"]];

test("its figures are the formulas'", async () => {
  const report = await run("viability", {
    populations,
    rules: [[0.13], [0.2]],
    settings: [...quick, ["risk limit", 0.2]],
  });
  expect(tableOf(report, "20-year risk")[0]["13%"]).toBe(await call("RISK20", "Rogue", 0.13, quick));
  expect(tableOf(report, "100-year risk")[1]["20%"]).toBe(await call("RISK100", "Scott", 0.2, quick));
  expect(tableOf(report, "Highest constant rate")[1]).toMatchObject({
    "Over 100 years": "none",
    "Over 20 years": await call("PVA.MAXRATE", "Scott", 0.2, 20, quick),
  });
  expect(report.findings.at(-1)).toBe(
    "No rate, not even zero, keeps the 100-year risk at or under 20% for Rogue and Scott.",
  );
});

test("a difference carries the error of paired draws", async () => {
  const report = await run("viability", { populations, rules: [[0.13], [0.14]], settings: quick });
  const [, , change, error] = report.sections
    .find(({ title }) => title.startsWith("Differences"))
    .rows[0].map((cell) => cell?.value ?? cell);
  const risk = tableOf(report, "100-year risk")[0];
  expect(change).toBeCloseTo(risk["14%"] - risk["13%"], 12);
  // A higher rate never saves an iteration, so the difference is itself a proportion.
  expect(error).toBeCloseTo(Math.sqrt((change * (1 - change)) / 999), 12);
});

const HEADER = ["rule", "population", "applies to", "from", "rate", "end rate"];
const ramp = (name, population, basis, top) => [
  [name, population, basis, 0, 0, 0.25],
  [null, null, null, top, 0.25],
];

test("appendix H: a rule split among populations looks safer than the same rule on their sum", async () => {
  const rules = [
    HEADER,
    ...ramp("Split", "Rogue", "each", 11_272),
    ...ramp("Split", "Scott", null, 1426),
    ...ramp("Summed", null, "sum", 12_698),
    [null, null, null, null, 0.1],
  ];
  const report = await run("viability", { populations, rules, settings: [["iterations", 4000]] });
  const scott = tableOf(report, "100-year risk")[1];
  expect(scott.Split).toBeLessThan(scott["10%"]);
  expect(scott.Summed).toBeGreaterThan(scott["10%"]);
  expect(tableOf(report, "Tier frequencies").map((row) => `${row.Rule}: ${row.Population}, ${row.Tier}`)).toEqual([
    "Split: Rogue, below 11,272",
    "Split: Rogue, 11,272 or more",
    "Split: Scott, below 1,426",
    "Split: Scott, 1,426 or more",
    "Summed: Summed run, below 12,698",
    "Summed: Summed run, 12,698 or more",
  ]);
  expect(report.sections.find(({ title }) => title === "The rules").series.map(({ name }) => name)).toEqual([
    "Split",
    "Summed",
    "10%",
  ]);
});

test("it warns of a rule whose breakpoints the population never reaches", async () => {
  const report = await run("viability", { populations: [["Scott"]], rules: [["Skagit coho"]], settings: quick });
  expect(report.warnings).toEqual([expect.stringContaining("Skagit coho stays in one tier for Scott")]);
});

test("it warns that a simulated survival index flatters a matrix", async () => {
  const report = await run("viability", {
    populations,
    rules: [
      ["rule", "median survival"],
      ["OCN", 0.04],
    ],
    settings: quick,
  });
  expect(report.warnings).toEqual([expect.stringContaining("The survival index for Oregon coast coho")]);
});

test.each([
  [
    { populations: [["population"], ["Rogue"], ["Roge"]] },
    /^populations!A3: "Roge" is not a built-in population\. Did you mean "Rogue"\?/,
  ],
  [
    { populations: [["population"], ["Rogue"], ["rogue"]] },
    /^populations!A3: the population "Rogue" is on an earlier row/,
  ],
  [{ rules: [["rate"], [0.1], [13]] }, /^rules!A3: rate is 13, but must be between 0 and 1\. Did you mean 13%\?$/],
  [{ rules: [["rate"], [0.1], [0.1]] }, /^rules!A3: the rule "10%" is on an earlier row/],
  [{ populations, rules: [HEADER, ...ramp("Mine", "Rogue", "each", 100)] }, /^rules!B2: Mine gives no rate for Scott/],
  [
    { populations, rules: [HEADER, ...ramp("Mine", "Rouge", "weakest", 100)] },
    /^rules!B2: "Rouge" is not one of the populations/,
  ],
  [{ populations, rules: [HEADER, ...ramp("Mine", "Rogue", "sum", 100)] }, /^rules!B2: Mine applies to the summed run/],
  [{ rules: [["rule", "median survival"], ["OCN"]] }, /^rules!B2: Oregon coast coho is a matrix/],
  [
    {
      draws: [
        ["population", "productivity", "capacity", "variance"],
        ["Smith", 2, 100, 0.5],
      ],
    },
    /^draws!A2: "Smith" is not one of the populations/,
  ],
  [{ settings: [["chart population", "Smith"]] }, /^settings!B1: "Smith" is not one of the populations/],
])("%j is refused by cell", async (changes, message) => {
  expect(await refusals("viability", changes)).toEqual([expect.stringMatching(message)]);
});
