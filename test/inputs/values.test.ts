import { describe, expect, test } from "vitest";
import { areaAddress, parseReference } from "../../src/inputs/address.ts";
import {
  amount,
  choice,
  date,
  flag,
  list,
  month,
  number,
  rate,
  settings,
  single,
  text,
  wholeNumber,
  withoutUnusedCells,
} from "../../src/inputs/index.ts";
import { column } from "../support/product.ts";
import { problems, read } from "./support.ts";

const about = { help: "" };
const valueOf = (field, cell, block) => read(single(field), [[cell]], block).value;
const problemOf = (field, cell, block) => problems(single(field), [[cell]], block)[0];

test.each([
  ["1234", 1234],
  [" 1,234.5 ", 1234.5],
  ["1\u00a0234\u00a0567", 1_234_567],
  ["1'234", 1234],
  ["13%", 0.13],
  ["7 %", 0.07],
  ["\u22125", -5],
  ["1.5E3", 1500],
  [".5", 0.5],
  ["1,234 a/", 1234],
  ["1234a/ b/", 1234],
  ["56*", 56],
  ["56†", 56],
  ["56 (a)", 56],
  ["56[1]", 56],
  ["56²", 56],
  ["１２", 12],
  ["\u200b12", 12],
])("the text %j is the number %d", (cell, value) => expect(valueOf(number("x", about), cell)).toBe(value));

test.each([
  "5k",
  "1,23",
  "0,125",
  "1.234,5",
  "12-15",
  "<10",
  "10³",
  "1.2.3",
  "0x10",
  "Infinity",
  "1e999",
  "(5)",
  "NA",
  true,
])("%j is not taken for a number", (cell) => {
  expect(problemOf(number("x", about), cell)).toMatch(/^Data!A1: x is .*, but must be a number/);
});

test.each(["NA", "NA ", "n/a", "N/A", "--", "—", "#N/A", { error: "#N/A" }, "", "\u00a0", null])(
  "%j is missing where a value may be",
  (cell) => {
    expect(valueOf(amount("x", about).optional(), cell)).toBeUndefined();
  },
);

test("messages give the value, the limits and the likely fix", () => {
  expect(problemOf(rate("exploitation rate", about), 13)).toBe(
    "Data!A1: exploitation rate is 13, but must be between 0 and 1. Did you mean 13%?",
  );
  expect(problemOf(rate("rate", about), "130%")).toBe('Data!A1: rate is "130%", but must be between 0 and 1.');
  expect(problemOf(wholeNumber("age", { ...about, min: 2 }), 2.5)).toBe(
    "Data!A1: age is 2.5, but must be a whole number.",
  );
  expect(problemOf(amount("run", about).optional(), { error: "#DIV/0!" })).toContain("run is the error #DIV/0!");
  expect(problemOf(choice("form", ["Ricker", "hockey stick"], about), "Rickert")).toContain('Did you mean "Ricker"?');
});

test("a 0 from Excel is blank only where 0 cannot be data, and never stands for a numeric default", () => {
  const excel = { zeroMayBeBlank: true };
  expect(valueOf(amount("x", about).optional(), 0, excel)).toBe(0);
  expect(valueOf(amount("x", { ...about, above: 0 }).optional(), 0, excel)).toBeUndefined();
  expect(valueOf(text("x", about).optional(), 0, excel)).toBeUndefined();
  expect(valueOf(choice("x", ["a", "b"], about).default("b"), 0, excel)).toBe("b");
  expect(problemOf(wholeNumber("x", { ...about, min: 1 }).default(5), 0, excel)).toContain(
    "x is 0 or blank, but must be at least 1",
  );
});

test("words are read whatever their case and punctuation", () => {
  expect(valueOf(choice("x", ["Beverton-Holt"], about), "beverton holt")).toBe("Beverton-Holt");
  expect(["yes", "FALSE", 1, false].map((cell) => valueOf(flag("x", about), cell))).toEqual([true, false, true, false]);
});

test.each([
  9,
  "9",
  "09",
  "Sep",
  "SEPT.",
  "september",
  "Sep a/",
  "Sep-24",
  "September 2024",
  "2024-09",
  "2024-09-15",
  "15 Sep 2024",
  45_550,
])("%j is September", (cell) => {
  expect(valueOf(month("x", about), cell)).toBe(9);
});

test.each([13, 0, "Ju", "Sep-Oct", "Q3", 2024])("%j is not a month", (cell) =>
  expect(problemOf(month("x", about), cell)).toContain("must be a"),
);

describe("dates", () => {
  const field = date("day", about);

  test.each([
    45_550,
    45_550.7,
    "2024-09-15",
    "2024/9/15",
    "20240915",
    20_240_915,
    "9/15/2024",
    "15.09.2024",
    "15-Sep-24",
    "Sunday, September 15th, 2024",
    "2024-09-15T08:00:00",
  ])("%j is 15 September 2024", (cell) => {
    expect(valueOf(field, cell)).toEqual({ year: 2024, month: 9, day: 15 });
  });

  test("one that could be read two ways is settled by the others, or refused", () => {
    expect(read(list(field), column(["1/9/2024", "9/15/2024"])).value[0]).toMatchObject({ month: 1, day: 9 });
    expect(read(list(field), column(["1/9/2024", "15/9/2024"])).value[0]).toMatchObject({ month: 9, day: 1 });
    expect(problemOf(field, "1/9/2024")).toContain("could be day/month or month/day");
    expect(problems(list(field), column(["1/9/2024", "15/9/2024", "9/15/2024"]))).toHaveLength(1);
    expect(problemOf(field, "2023-02-29")).toContain("must be a date");
  });
});

describe("lists", () => {
  const spawners = list(amount("spawners", about).optional());
  const wholeColumn = (values) =>
    withoutUnusedCells({ cells: column([...values, ...Array(70_000).fill(0)]), zeroMayBeBlank: true });
  const readWhole = (values) => read(spawners, undefined, wholeColumn(values)).value;

  test("a gap keeps its place, so that two lists stay in line", () => {
    expect(read(spawners, column([null, 1, "NA", 3, null])).value).toEqual([undefined, 1, undefined, 3]);
  });

  test("their own name may head them, but other text may be a mistyped value", () => {
    expect(read(spawners, [["Spawners", 1, 2]]).value).toEqual([1, 2]);
    expect(problems(spawners, [["lots", 1, 2]])).toEqual(['Data!A1: spawners is "lots", but must be a number.']);
  });

  test("a whole column loses its title, heading, notes and empty cells", () => {
    expect(readWhole(["Rogue coho", 0, "Esc.", "NA", 5, 9, "Source: ODFW"])).toEqual([undefined, 5, 9]);
  });

  test("a whole column with its total, or in thousands, is refused", () => {
    expect(() => readWhole(["Esc.", 5, 9, 20, 0, 34])).toThrow("Data!A6: 34 looks like the total");
    expect(() => readWhole(["Esc. (thousands)", 5, 9])).toThrow("is in other units");
  });

  test("a rectangle is not a list", () => {
    expect(
      problems(spawners, [
        [1, 2],
        [3, 4],
      ])[0],
    ).toContain("a single row or a single column");
  });
});

describe("settings", () => {
  const shape = settings({
    releaseMortality: rate("release mortality", about).default(0.14),
    quota: amount("quota", about),
  });

  test("labels match loosely, and headers, remarks and blank rows are passed over", () => {
    expect(
      read(shape, [
        ["Setting", "Value"],
        ["QUOTA", "1,000", "from the March meeting"],
        [],
        ["Release_Mortality", "20%"],
      ]).value,
    ).toEqual({ releaseMortality: 0.2, quota: 1000 });
  });

  test.each([
    [
      [
        ["quota", 1],
        ["Quota", 2],
      ],
      'Data!A2: "Quota" is given twice. Keep one.',
    ],
    [
      [
        ["quota", 1],
        [null, 2],
      ],
      "Data!A2: 2 has no label.",
    ],
    [[["release mortality", 0.1]], 'Data!A1: "quota" is missing.'],
    [
      [
        ["quota", "release mortality"],
        [5, 0.1],
      ],
      "Data!A2: 5 has no label.",
    ],
  ])("%j is refused", (cells, message) => expect(problems(shape, cells)[0]).toContain(message));
});

test("references", () => {
  expect(parseReference("='Bob''s data'!$B$2:AA10")).toEqual({
    sheet: "Bob's data",
    area: { row: 1, column: 1, rows: 9, columns: 26 },
  });
  expect(areaAddress(parseReference("c:a").area)).toBe("A1:C1048576");
  expect(["Broods", "RISK20", "A", "A1:B", "A0"].map(parseReference)).toEqual(Array(5).fill(undefined));
});
