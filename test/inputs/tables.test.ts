import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { amount, month, placeOf, rate, table, text, transposed, wideTable, year } from "../../src/inputs/index.ts";
import { problems, read } from "./support.ts";

const broods = table(
  {
    year: year("brood year", { help: "", aliases: ["year"] }),
    spawners: amount("spawners", { help: "", aliases: ["escapement"] }),
    harvestRate: rate("harvest rate", { help: "", aliases: ["ER"] }).optional(),
  },
  { unique: ["year"] },
);
const HEADER = ["brood year", "spawners", "harvest rate"];
const BODY = [
  [2001, 1200, 0.13],
  [2002, 900, null],
  [2003, 15_000, 0.005],
];
const CLEAN = [
  { year: 2001, spawners: 1200, harvestRate: 0.13 },
  { year: 2002, spawners: 900, harvestRate: undefined },
  { year: 2003, spawners: 15_000, harvestRate: 0.005 },
];

/** Ways that people keep a table, each a change that leaves its meaning alone. */
const HABITS = {
  synonyms: ([, ...body]) => [["Year", "Escapement (fish) a/", "E.R."], ...body],
  "numbers as text": ([header, ...body]) => [
    header,
    ...body.map(([y, s, h]) => [`${y}`, `${s.toLocaleString("en-US")}*`, h === null ? "--" : `${h * 100}%`]),
  ],
  "a row of units": ([header, ...body]) => [header, ["-", "(fish)", "fraction"], ...body],
  "totals and notes": (grid) => [
    ...grid,
    ["Total", 17_100],
    ["Max", 15_000],
    ["2001-03 average", 5700],
    [],
    ["a/ Preliminary"],
    ["Revised"],
  ],
  "an extra column": (grid) =>
    grid.map((row, i) => [
      ...row,
      ...Array(Math.max(0, 3 - row.length)).fill(null),
      i === 0 ? "Surveyor" : typeof row[2] === "number" ? "ODFW" : null,
    ]),
  "columns in another order": (grid) =>
    grid.map(([a, b, c, ...rest]) => (a === undefined ? [] : [a, c ?? null, b ?? null, ...rest])),
  "blank rows and columns": (grid) => grid.flatMap((row) => [[null, row[0] ?? null, null, ...row.slice(1)], []]),
  "a title": (grid) => [["Spawners"], ["Table 3. Rogue coho, by brood year"], [], ...grid],
  "years across": transposed,
};

test.each(Object.entries(HABITS))("%s gives the clean result", (_, habit) => {
  expect(read(broods, habit([HEADER, ...BODY])).value).toEqual(CLEAN);
});

test("so does any mixture of them, with blanks sent as zeros or not", () => {
  const property = fc.property(fc.subarray(Object.values(HABITS)), fc.boolean(), (habits, zeros) => {
    const cells = habits.reduce((grid, habit) => habit(grid), [HEADER, ...BODY]);
    const sent = zeros ? transposed(transposed(cells)).map((row) => row.map((cell) => cell ?? 0)) : cells;
    const rows = read(broods, sent, { zeroMayBeBlank: zeros }).value;
    expect(rows.map((row) => ({ ...row, harvestRate: row.harvestRate || undefined }))).toEqual(CLEAN);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("what was matched and what was left out is on record", () => {
  const cells = [
    [1999, 5],
    ["Year", "Escapement", "Surveyor", "Notes"],
    [2001, 1200, "ODFW"],
    ["Total", 1200],
  ];
  const { matched, ignoredColumns, skippedRows } = read(broods, cells);
  expect(matched.map(({ label, place }) => `${label} ${place.text}`)).toEqual([
    "brood year Data!A2",
    "spawners Data!B2",
  ]);
  expect(ignoredColumns.map(({ heading }) => heading)).toEqual(["Surveyor"]);
  expect(skippedRows.map(({ place, reason }) => `${place.text} ${reason}`)).toEqual([
    "Data!A1 above the header",
    "Data!A4 a total or an average",
  ]);
});

test("a value is traced to the user's own cell, also on its side", () => {
  const origin = { sheet: "My data", row: 9, column: 2 };
  expect(placeOf(read(broods, [HEADER, ...BODY], { origin }).value[2], "spawners").text).toBe("My data!D13");
  expect(placeOf(read(broods, transposed([HEADER, ...BODY]), { origin }).value[2], "spawners").text).toBe(
    "My data!F11",
  );
});

test("a column headed % holds percentages if any value must be one, and the reading says which", () => {
  const asPercent = read(broods, [
    ["year", "spawners", "ER (%)"],
    [2001, 1200, 13],
    [2002, 900],
    [2003, 15_000, 0.5],
  ]);
  expect(asPercent.value).toEqual(CLEAN);
  expect(asPercent.notes).toEqual(['Data!C1: "ER (%)" was read as percentages, so 13 is 13%.']);
  const asFractions = read(broods, [["year", "spawners", "ER (%)"], ...BODY]);
  expect(asFractions.value).toEqual(CLEAN);
  expect(asFractions.notes).toEqual(['Data!C1: "ER (%)" was read as fractions, so 0.13 is 13%.']);
});

test.each([
  ["no header", BODY, /^Data!A1: Broods needs a header row, with headings such as "brood year" and "spawners"/],
  [
    "a missing column",
    [
      ["year", "spawnrs"],
      [2001, 5],
    ],
    /^Data!A1: there is no "spawners" column\. Is "spawnrs" meant to be it\?/,
  ],
  [
    "a misspelt optional column",
    [
      ["year", "spawners", "harvets rate"],
      [2001, 5, 0.1],
    ],
    /^Data!C1: .* Did you mean "harvest rate"\?/,
  ],
  [
    "two columns for one thing",
    [
      ["year", "spawners", "escapement"],
      [2001, 5, 6],
    ],
    /^Data!C1: "spawners" and "escapement" both stand for spawners/,
  ],
  [
    "a heading in thousands",
    [
      ["year", "Spawners (thousands)"],
      [2001, 5],
    ],
    /^Data!B1: "Spawners \(thousands\)" is in other units/,
  ],
  [
    "a unit of thousands",
    [
      ["year", "spawners"],
      [null, "(1,000s)"],
      [2001, 5],
    ],
    /^Data!B2: "\(1,000s\)" is not the unit/,
  ],
  ["a year twice", [HEADER, BODY[0], BODY[0]], /^Data!A3: brood year 2001 is on an earlier row too/],
  ["a total with no label", [HEADER, ...BODY, [null, 17_100]], /^Data!A5: brood year is blank/],
  ["a year with nothing", [HEADER, [2001]], /^Data!B2: spawners is blank/],
  ["no rows", [HEADER], /^Data!A1: Broods has 0 rows of data, but needs at least 1/],
  ["nothing", [[null]], /^Data!A1: Broods is empty/],
])("%s is refused by cell", (_, cells, message) => {
  expect(problems(broods, cells)).toEqual([expect.stringMatching(message)]);
});

test("every bad cell is listed, up to a screenful or two", () => {
  expect(problems(broods, [HEADER, [2001, "x", 13], [2002, -1]]).map((problem) => problem.slice(0, 7))).toEqual([
    "Data!B2",
    "Data!C2",
    "Data!B3",
  ]);
  expect(problems(broods, [HEADER, ...Array(5000).fill([2001, "x"])])).toHaveLength(200);
});

describe("a table with months across", () => {
  const calendar = wideTable(
    { area: text("area", { help: "" }) },
    { heading: month("month", { help: "" }), value: amount("days", { help: "" }).default(0) },
  );

  test("reads them however spelt, and leaves totals out", () => {
    const { value } = read(calendar, [
      ["Area", "Apr", 5, "JUNE", "Total"],
      ["Max", 1, null, 3, 4],
      ['"Total"', 4, 5, 6, 15],
      ["Total", 5, 5, 9, 19],
    ]);
    expect(value).toEqual({
      headings: [4, 5, 6],
      rows: [
        { area: "Max", values: [1, 0, 3] },
        { area: "Total", values: [4, 5, 6] },
      ],
    });
    expect(placeOf(value.rows[1].values, 2).text).toBe("Data!D3");
  });

  test("is read on its side when only its corner names a column", () => {
    const byYear = wideTable(
      { year: year("year", { help: "" }) },
      { heading: month("month", { help: "" }), value: amount("days", { help: "" }) },
    );
    const cells = [
      ["Year", "Apr", "May"],
      [2001, 1, 2],
      [2002, 3, 4],
    ];
    expect(read(byYear, transposed(cells)).value).toEqual(read(byYear, cells).value);
  });

  test("keeps the stock SUM, and skips a row of sums", () => {
    const cells = [
      ["Area", "Apr"],
      ["SUM", 1],
      ["Sum", 1],
    ];
    expect(read(calendar, cells).value.rows).toEqual([{ area: "SUM", values: [1] }]);
  });

  test("refuses a month twice", () => {
    expect(
      problems(calendar, [
        ["Area", "Apr", 4],
        ["KC", 1, 2],
      ]),
    ).toEqual(["Data!C1: 4 heads two columns. Keep one."]);
  });
});
