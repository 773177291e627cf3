import { describe, expect, test } from "vitest";
import { excelFormulaCells as formulaCells } from "../../../src/hosts/excel/formula-cells.ts";
import { excelWorkbook as workbook } from "../../../src/hosts/excel/workbook.ts";
import { cellAddress, locationText, parseReference } from "../../../src/inputs/address.ts";
import { freeze } from "../../../src/sheets/sharing/freeze.ts";
import { repair } from "../../../src/sheets/sharing/repair.ts";
import { restore } from "../../../src/sheets/sharing/restore.ts";
import { startExcelWithFormulas } from "../../support/office/in-node.ts";

const RECORD = "Frozen formulas";
const sharing = { workbook, formulaCells };
const said = ({ notes }) => notes.map(({ location, text }) => `${location ? locationText(location) : ""} ${text}`);
const formulas = async () =>
  Object.fromEntries(
    (await formulaCells.list())
      .filter(({ sheet }) => sheet === "Sheet1")
      .map((cell) => [cellAddress(cell), cell.formula]),
  );

/** By address. A text that begins with = is a formula. A pair is one that the stand-in cannot work out, and its result. */
async function put(excel, cells) {
  for (const [address, cell] of Object.entries(cells)) {
    const content = Array.isArray(cell)
      ? { formula: cell[0], result: cell[1] }
      : /^\{?=/.test(cell)
        ? { formula: cell }
        : cell;
    excel.fill("Sheet1", [[content]], parseReference(address).area);
  }
  await excel.calculation.settled();
}

async function withCells(cells, namespace) {
  const excel = await startExcelWithFormulas(namespace);
  await put(excel, cells);
  return excel;
}

function putArray(excel, address, formula, results) {
  const { area } = parseReference(address);
  excel.fill(
    "Sheet1",
    results.map((result) => [{ formula, result }]),
    area,
  );
  excel.sheet("Sheet1").arrays.push(area);
}

const LIVE = {
  A1: 0.05,
  A2: 0.1,
  B1: "=HCR.TOTALRATE(A1:A2, 0.1)",
  C1: ["=100 * SRR(1, 4)", 75],
  D1: ["=A1 * 2", 0.1],
  E1: ['="SRR(" & A1', "SRR(0.05"],
};
const NATIVE = { D1: "=A1 * 2", E1: '="SRR(" & A1' };
const ALL = { B1: "=HCR.TOTALRATE(A1:A2, 0.1)", C1: "=100 * SRR(1, 4)", ...NATIVE };

describe("freezing", () => {
  test("spilling and nested formulas become their values, and come back", async () => {
    const excel = await withCells(LIVE);
    const before = excel.cells("Sheet1");
    expect(before[1][1]).toBeCloseTo(0.19, 12);
    expect(await freeze(sharing)).toMatchObject({
      tone: "success",
      summary: expect.stringContaining("Froze 2 formulas"),
    });
    expect([await formulas(), excel.cells("Sheet1")]).toEqual([NATIVE, before]);
    expect((await freeze(sharing)).summary).toContain("nothing to freeze");

    expect(await restore(sharing)).toEqual({ tone: "success", summary: "Restored 2 formulas.", notes: [] });
    await excel.calculation.settled();
    expect([await formulas(), excel.cells("Sheet1")[1], excel.sheetNames()]).toEqual([ALL, before[1], ["Sheet1"]]);
    expect(excel.refused).toEqual([]);
  });

  test("text, empty text, errors and a result too long for one cell of the record are kept exactly", async () => {
    const excel = await withCells({ A1: ["=HCR.RULE(B1)", 0] });
    const values = ["=1+1", "007", "", "#N/A", { error: "#N/A" }, true, " x ".repeat(9000), "|".repeat(20_000)].map(
      (v) => [v],
    );
    excel.sheet("Sheet1").spill(0, 0, values);
    expect(said(await freeze(sharing))).toEqual(["Sheet1!A1 It was frozen with #N/A."]);
    expect([await formulas(), excel.cells("Sheet1")]).toEqual([{}, values]);
    expect((await restore(sharing)).summary).toBe("Restored 1 formula.");
  });

  test("what reads a frozen spill or a name that needs the add-in is frozen too, and said", async () => {
    const excel = await withCells({
      ...LIVE,
      F1: ["=SUM(G1#)", 0.67],
      G1: ["=Sheet1!$B$1# * 2", 0.29],
      H1: ["=SUM(Rates)", 0.335],
      I1: ['=SUM(INDIRECT("B1#"))', 0.335],
      J1: ["=SUM(D1#, B1:B2)", 0.435],
      K1: ["=Loss(1)", 0.5],
    });
    excel.addName("Rates", "Sheet1!$B$1#");
    excel.addName("Loss", "LAMBDA(x, SRR(x, 2))", "Sheet1");
    const outcome = await freeze(sharing);
    expect(await formulas()).toEqual({ ...NATIVE, J1: "=SUM(D1#, B1:B2)" });
    expect(said(outcome).filter((note) => note.includes("Frozen too"))).toHaveLength(5);
    expect(said(outcome).join()).toMatch(/name Rates.*name Loss/);
    await restore(sharing);
    expect(await formulas()).toMatchObject({ F1: "=SUM(G1#)", G1: "=Sheet1!$B$1# * 2" });
  });

  test.each([
    [["=MEMER(A1)", { error: "#BUSY!" }], "It shows #BUSY!"],
    ["=_xldudf_MEMER(A1)", "It shows #NAME?. Press Repair"],
    ["=OLD.MEMER(A1)", "It shows #NAME?"],
    [["=MEMER(A1:A2)", { error: "#SPILL!" }], "It shows #SPILL!"],
    [["=IFERROR(_xldudf_MEMER(A1), 0)", 0], "It may be hiding #NAME?"],
  ])("%j stops it before anything is changed", async (cell, reason) => {
    const excel = await withCells({ ...LIVE, F1: cell });
    expect(said(await freeze(sharing))).toEqual([expect.stringContaining(`Sheet1!F1 ${reason}`)]);
    expect([await formulas(), excel.sheetNames()]).toMatchObject([ALL, ["Sheet1"]]);
  });

  test("so do a calculation under way, a protected sheet and a protected workbook", async () => {
    const excel = await withCells(LIVE);
    excel.workbook.Application.CalculationState = "Pending";
    expect((await freeze(sharing)).summary).toContain("still calculating");
    excel.workbook.Application.CalculationState = "Done";
    excel.sheet("Sheet1").Protection.Protected = true;
    expect(said(await freeze(sharing))).toEqual([expect.stringContaining("Unprotect Sheet")]);
    excel.sheet("Sheet1").Protection.Protected = false;
    excel.workbook.Protection.Protected = true;
    await expect(freeze(sharing)).rejects.toThrow("turn off Protect Workbook");
    expect([await formulas(), excel.sheetNames()]).toEqual([ALL, ["Sheet1"]]);
  });

  test("a formula that is edited while the record is written is not overwritten", async () => {
    const excel = await withCells(LIVE);
    const addSheets = (plans) => workbook.addSheets(plans).then(() => put(excel, { C1: 7 }));
    expect(said(await freeze({ ...sharing, workbook: { ...workbook, addSheets } }))).toEqual([
      "Sheet1!C1 It was edited or moved.",
    ]);
    expect([excel.cells("Sheet1")[0][2], excel.sheetNames()]).toEqual([7, ["Sheet1"]]);
  });

  test.each([false, true])("a failure part-way loses nothing (frozen again: %s)", async (again) => {
    const excel = await withCells(LIVE);
    const write = (entries) => (excel.failAt("Values", "GeneralException", 1), formulaCells.write(entries));
    await expect(freeze({ ...sharing, formulaCells: { ...formulaCells, write } })).rejects.toThrow(
      "No formula is lost",
    );
    excel.stopFailing();
    expect(await formulas()).toEqual({ C1: ALL.C1, ...NATIVE });
    if (again) await freeze(sharing);
    expect((await restore(sharing)).tone).toBe("success");
    expect([await formulas(), excel.sheetNames()]).toEqual([ALL, ["Sheet1"]]);
  });

  test("an array in braces is frozen whole, and equal formulas that only lie side by side are not taken for one", async () => {
    const excel = await withCells({ A1: 0.05, A2: 0.1, C1: "=MEMER($A$1)", C2: "=MEMER($A$1)" });
    putArray(excel, "B1:B2", "=HCR.TOTALRATE(A1:A2, 0.1)", [0.145, 0.19]);
    expect((await freeze(sharing)).summary).toContain("Froze 3 formulas");
    await restore(sharing);
    expect(await formulas()).toEqual({ B1: ALL.B1, C1: "=MEMER($A$1)", C2: "=MEMER($A$1)" });
  });
});

describe("restoring", () => {
  test.each([
    [0.2, "B2 was changed from 0.19 to 0.2."],
    [null, "B2 was changed from 0.19 to blank."],
    [["=0.19", 0.19], "B2 now holds another formula."],
  ])("a cell that now holds %j is left, and named", async (cell, reason) => {
    const excel = await withCells(LIVE);
    await freeze(sharing);
    const frozen = excel.cells("Sheet1")[1][1];
    await put(excel, { B2: cell });
    const outcome = await restore(sharing);
    expect([said(outcome), outcome.notes[0].formula]).toEqual([[`Sheet1!B1 ${reason}`], ALL.B1]);
    expect(await formulas()).toMatchObject({ C1: ALL.C1 });
    expect((await formulas()).B1).toBeUndefined();

    // What was restored has left the record, so a later edit of it is not reported.
    await put(excel, { B2: Number(frozen.toPrecision(15)), C1: 1 });
    expect(await restore(sharing)).toEqual({ tone: "success", summary: "Restored 1 formula.", notes: [] });
  });

  test("what LibreOffice does to values as it saves is no change", async () => {
    const excel = await withCells({ A1: ["=MEMER(B1:B2)", 0] });
    excel.sheet("Sheet1").spill(0, 0, [[1e-7 / 3], [true]]);
    await freeze(sharing);
    await put(excel, { A1: 3.333333333333e-8, A2: ["=TRUE()", true] });
    expect((await restore(sharing)).summary).toBe("Restored 1 formula.");
  });

  test("a protected sheet, and then a failure part-way, each keep the record", async () => {
    const excel = await withCells(LIVE);
    await freeze(sharing);
    excel.sheet("Sheet1").Protection.Protected = true;
    expect(said(await restore(sharing))).toEqual(Array(2).fill(expect.stringContaining("Unprotect Sheet")));
    excel.sheet("Sheet1").Protection.Protected = false;
    const write = (entries) => (excel.failAt("Formulas", "GeneralException", 1), formulaCells.write(entries));
    await expect(restore({ ...sharing, formulaCells: { ...formulaCells, write } })).rejects.toThrow(
      `still on the sheet "${RECORD}"`,
    );
    excel.stopFailing();
    expect((await restore(sharing)).summary).toBe("Restored 1 formula.");
    expect([await formulas(), excel.sheetNames()]).toEqual([ALL, ["Sheet1"]]);
  });

  test("a user's own sheet of the record's name is safe, and another deployment restores under its own prefix", async () => {
    const excel = await withCells({ A1: 0.6, B1: "=FISH.MEMER(A1)" }, "FISH");
    excel.fill(RECORD, [["mine"]]);
    await freeze({ ...sharing, namespace: "FISH" });
    excel.sheet(`${RECORD} 2`).Name = "Renamed";
    excel.sheet("Renamed").Visibility = "VeryHidden";
    await restore({ ...sharing, namespace: "COHO" });
    expect([await formulas(), excel.sheetNames()]).toEqual([{ B1: "=COHO.MEMER(A1)" }, ["Sheet1", RECORD]]);
  });

  test("a record from a newer release is refused", async () => {
    const excel = await withCells(LIVE);
    await freeze(sharing);
    excel.fill(RECORD, [[], ["Salmon Sheets frozen formulas (format 2)"]]);
    await expect(restore(sharing)).rejects.toThrow("newer Salmon Sheets");
  });
});

describe("repairing", () => {
  test.each([undefined, "FISH"])("every damaged form is mended and reported (namespace %s)", async (namespace) => {
    const ours = namespace ? `${namespace}.` : "";
    const untouched = { G1: "=OTHER.SRR(1, 2)", H1: '="_xldudf_SRR(1, 2)"', I1: "=TYPO(A1)", J1: `=${ours}SRR(1, 2)` };
    const excel = await withCells(
      {
        A1: 0.05,
        A2: 0.1,
        B1: "=_xldudf_HCR_TOTALRATE(A1, 0.1)",
        C1: "=OLD.SRR(1, 4)",
        D1: [`=@${ours}HCR.TOTALRATE(A1:A2, 0.1)`, 0.145],
        E1: [`=${ours}SRR(1, 5)`, { error: "#NAME?" }],
        ...untouched,
        G1: [untouched.G1, 3],
      },
      namespace,
    );
    putArray(excel, "F1:F2", "=_xldudf_OLD_HCR_TOTALRATE(A1:A2, 0.1)", Array(2).fill({ error: "#NAME?" }));
    expect(said(await repair({ ...sharing, namespace }))).toEqual([
      "Sheet1!B1 Mended the name.",
      "Sheet1!C1 Mended the name.",
      "Sheet1!D1 Removed the @, so it may now give more values.",
      "Sheet1!E1 Entered it again.",
      "Sheet1!F1 Mended the name. Removed the array braces.",
    ]);
    await excel.calculation.settled();
    const [first, second] = excel.cells("Sheet1");
    expect([...first.slice(1, 6), second[3], second[5]]).toEqual(
      [0.145, 0.75, 0.145, 0.8, 0.145, 0.19, 0.19].map((value) => expect.closeTo(value, 12)),
    );
    expect(await formulas()).toMatchObject(untouched);
    expect((await repair({ ...sharing, namespace })).summary).toBe(
      "Checked 6 Salmon Sheets formulas. None needs repair.",
    );
  });

  test("what cannot be mended is named", async () => {
    const excel = await withCells({ A1: "=_xldudf_MEMER(misspelt)" });
    excel.fill("Locked", [[{ formula: "=_xldudf_MEMER(0.5)" }]]);
    excel.sheet("Locked").Protection.Protected = true;
    excel.addName("Loss", "_xldudf_SRR(1, 2)");
    const outcome = await repair(sharing);
    expect(outcome.summary).toBe("Mended 0 formulas. Could not mend 3 others.");
    expect(said(outcome).join()).toMatch(
      /Locked!A1 Its sheet is protected.*Sheet1!A1 It still shows #NAME.*change Loss/,
    );
  });
});
