import { describe, expect, test } from "vitest";
import { defineAnalysis } from "../../src/analyses/define.ts";
import { correction } from "../../src/inputs/corrections.ts";
import { amount, problemText, rate, table, text, transposed, wideTable, year } from "../../src/inputs/index.ts";
import { checkForm } from "../../src/taskpane/analyses/check.ts";
import { EMPTY_FORM } from "../../src/taskpane/analyses/form.ts";
import { MemoryWorkbook } from "./memory-workbook.ts";
import { findAnalysis } from "./toy-catalogue.ts";

const help = { help: "" };
const fields = { name: text("stock", help), run: amount("run", help), rate: rate("harvest rate", help).optional() };

/** The table is given upright. `rows` is what the model would be handed. */
function setUp(cells, sideways, shape = table(fields)) {
  const analysis = defineAnalysis({
    ...findAnalysis("toy"),
    sections: { stocks: { title: "Stocks", help: "", shape } },
  });
  const workbook = new MemoryWorkbook();
  const put = (grid) => workbook.sheets.set("Data", sideways ? transposed(grid) : grid);
  put(cells);
  let form = { ...EMPTY_FORM, from: "ranges", ranges: { stocks: "Data!A:Z" } };
  const check = (earlier) => checkForm(workbook, analysis, form, earlier);
  const review = async () => {
    const [found] = (await check()).reviews;
    return (sideways && found.turned) || found;
  };
  return {
    workbook,
    put,
    check,
    review,
    rows: async () => (await check()).prepared.inputs.stocks,
    problems: async () => (await check()).problems.map(problemText),
    readFrom: (stocks) => (form = { ...form, ranges: { stocks } }),
    async correct(row, change) {
      const { block, sideways } = await review();
      const stocks = [...(form.corrections.stocks ?? []), correction(block, sideways, row, change)];
      form = { ...form, corrections: { stocks } };
    },
  };
}

describe.each([
  ["upright", false],
  ["on its side", true],
])("a table %s", (_, sideways) => {
  test("a missing column is named, and choosing one mends it without touching the cells", async () => {
    const { review, correct, rows, workbook, check } = setUp(
      [
        ["stock", "Esc"],
        ["Scott", 100],
        ["Shasta", 200],
      ].map((row, i) => [...row, i ? i : "gauge"]),
      sideways,
    );
    const before = structuredClone(workbook.sheets);
    expect(await review()).toMatchObject({ missing: ["run"], isHeaderRefused: true, sideways });
    await correct(0, { kind: "use", column: 1, label: "run" });
    expect(await rows()).toEqual([
      { name: "Scott", run: 100 },
      { name: "Shasta", run: 200 },
    ]);
    expect((await check()).prepared.warnings).toContain(
      `Stocks, corrected in the pane: "Esc" (Data!${sideways ? "A2" : "B1"}) was read as run.`,
    );
    expect(workbook.sheets).toEqual(before);
  });

  test("a header with no known heading can still be corrected", async () => {
    const { review, correct, rows } = setUp(
      [["Returns"], [], ["yr.", "Esc"], [2001, 100], [2002, 5]],
      sideways,
      table({ year: year("year", help), run: fields.run }),
    );
    expect(await review()).toMatchObject({ missing: ["year", "run"], headerRow: 2, sideways });
    await correct(2, { kind: "use", column: 0, label: "year" });
    await correct(2, { kind: "use", column: 1, label: "run" });
    expect(await rows()).toEqual([
      { year: 2001, run: 100 },
      { year: 2002, run: 5 },
    ]);
  });

  test("a chosen column takes the place of the one that matched, even in a table that refuses unknown headings", async () => {
    const { correct, rows } = setUp(
      [
        ["stock", "run", "revised"],
        ["Scott", 100, 120],
      ],
      sideways,
      table(fields, { strict: true }),
    );
    await correct(0, { kind: "use", column: 2, label: "run" });
    expect(await rows()).toEqual([{ name: "Scott", run: 120 }]);
  });

  test("a column is left out, also where any heading would be read as data", async () => {
    const shape = wideTable(
      { name: fields.name, run: fields.run },
      { heading: text("plan", help), value: fields.rate },
    );
    const { correct, rows } = setUp(
      [
        ["stock", "run", "Low", "Old"],
        ["Scott", 100, 0.1, 0.9],
      ],
      sideways,
      shape,
    );
    await correct(0, { kind: "leave out", column: 3 });
    expect((await rows()).headings).toEqual(["Low"]);
  });

  test("a row is skipped, and a row named Total is kept", async () => {
    const { review, correct, rows } = setUp(
      [["stock", "run"], ["Scott", 1], ["Scott", 1], ["Total", 7], ["Source: made up"]],
      sideways,
    );
    expect((await review()).skipped.map(({ row, canKeep }) => [row, canKeep])).toEqual([
      [3, true],
      [4, false],
    ]);
    await correct(2, { kind: "skip" });
    await correct(3, { kind: "keep" });
    expect(await rows()).toEqual([
      { name: "Scott", run: 1 },
      { name: "Total", run: 7 },
    ]);
  });

  test("a correction follows its row, and lapses when the row is edited or copied", async () => {
    const [header, scott, shasta] = [
      ["stock", "run"],
      ["Scott", 1],
      ["Shasta", 2],
    ];
    const { correct, rows, put, problems } = setUp([header, scott, shasta], sideways);
    await correct(1, { kind: "skip" });
    put([header, ["Salmon", 3], scott, shasta]);
    expect((await rows()).map(({ name }) => name)).toEqual(["Salmon", "Shasta"]);
    for (const edited of [
      [header, ["Scott", 9], shasta],
      [header, scott, scott],
      [header, shasta],
    ]) {
      put(edited);
      expect(await problems()).toEqual([
        expect.stringMatching(/^Stocks: the correction to skip "Scott", 1 was made for/),
      ]);
    }
  });

  test("a column's correction lapses when the header changes", async () => {
    const { correct, put, check } = setUp(
      [
        ["stock", "run", "Esc"],
        ["Scott", 1, 2],
      ],
      sideways,
    );
    await correct(0, { kind: "use", column: 2, label: "run" });
    put([
      ["stock", "run", "Jacks", "Esc"],
      ["Scott", 1, 9, 2],
    ]);
    expect(await check()).toMatchObject({ lapsed: [{ kind: "use" }] });
    expect((await check()).prepared).toBeUndefined();
  });
});

test("a correction does not carry over to a copy of the sheet", async () => {
  const cells = [
    ["stock", "run"],
    ["Scott", 1],
    ["Shasta", 2],
  ];
  const { correct, workbook, readFrom, check } = setUp(cells, false);
  await correct(1, { kind: "skip" });
  workbook.sheets.set("Copy", cells);
  readFrom("Copy!A:B");
  expect((await check()).lapsed).toHaveLength(1);
});

test.each(["Esc (thousands)", "Esc in 1000s", "Esc, millions"])("%s cannot be passed off as fish", async (heading) => {
  const { correct, problems } = setUp(
    [
      ["stock", heading],
      ["Scott", 1.5],
    ],
    false,
  );
  await correct(0, { kind: "use", column: 1, label: "run" });
  expect(await problems()).toEqual([expect.stringContaining("is in other units than run takes")]);
});

test("a chosen column keeps its percent sign", async () => {
  const { correct, rows } = setUp(
    [
      ["stock", "run", "Take %"],
      ["Scott", 1, 13],
      ["Shasta", 1, 0.5],
    ],
    false,
  );
  await correct(0, { kind: "use", column: 2, label: "harvest rate" });
  expect((await rows()).map(({ rate }) => rate)).toEqual([0.13, 0.005]);
});

test("a total cannot be kept where a number belongs", async () => {
  const { review } = setUp(
    [
      ["run", "stock"],
      [1, "Scott"],
      ["Total", "all"],
    ],
    false,
  );
  expect((await review()).skipped).toMatchObject([{ row: 2, canKeep: false }]);
});

test("cells that have not changed are not checked again", async () => {
  const { check, workbook } = setUp(
    [
      ["stock", "run"],
      ["Scott", 1],
    ],
    false,
  );
  const first = await check();
  expect(await check(first)).toBe(first);
  workbook.edit("Data", "Scott", 2);
  expect((await check(first)).prepared.inputs.stocks[0].run).toBe(2);
});
