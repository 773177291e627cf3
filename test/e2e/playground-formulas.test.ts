import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/functions/catalogue.ts";
import { exampleSheet } from "../../src/sheets/example-sheet.ts";
import { usePlayground } from "../hosts/playground/driver.ts";
import { describeInBrowser } from "../support/browser.ts";
import { column, spill } from "../support/product.ts";

const SOON = { timeout: 30_000 };

describeInBrowser("formulas in the playground", () => {
  const open = usePlayground();

  test("it opens with three live formulas, and gives the published figures", async () => {
    const { page, sheet } = await open();
    const beside = async (label) => (await sheet.readSheet("Welcome")).find(([first]) => first === label);
    // PFMC 2021, Table 18; PFMC 2009, attachment 1; and by hand.
    expect(Math.abs((await beside("Risk within 20 years"))[3] - 0.21)).toBeLessThan(0.02);
    expect((await beside("Unmarked exploitation rate"))[3]).toBeCloseTo(0.1937, 3);
    expect((await beside("Spawner reduction rate"))[1]).toBeCloseTo(1 - 2830 / 3590, 12);
    await sheet.set("B18", 479);
    expect((await beside("Spawner reduction rate"))[1]).toBeCloseTo(1 - 3189 / 3590, 12);

    for (const [address, formula] of Object.entries({ B24: '=RISK20("Rogue", 13%)', B25: "=MEMER(60%)" })) {
      await sheet.type(address, formula);
      await page.keyboard.press("Enter");
    }
    await expect.poll(async () => (await sheet.read("B24:B25")).length, SOON).toBe(2);
    const [[risk], [rate]] = await sheet.read("B24:B25");
    expect(Math.abs(risk - 0.21)).toBeLessThan(0.02);
    expect(Math.abs(rate - 0.1937)).toBeLessThan(0.0005);
  });

  test("bad input gives an error, and its message when the cell is selected", async () => {
    const { sheet } = await open();
    const cases = [
      ['=MEMER("lots")', /marked_harvest_rate is "lots", but must be a number/],
      ['=RISK20("Rogue", 13)', /is 13, but must be between 0 and 1\. Did you mean 13%\?/],
      ['=RISK20("Roge", 13%)', /"Roge".* is not a built-in population\. Did you mean "Rogue"\?/],
      ["=SRR(C1, 600)", /spawners is the error #DIV\/0!/],
      ['=RISK20("Rogue", 13%, {"iteratons",100})', /"iteratons" is not a known label\. Did you mean "iterations"\?/],
      ["=MEMER(C2)", /marked_harvest_rate is blank/],
      ["=SRR(MEMER(13), 1)", /Did you mean 13%\?/],
    ];
    await sheet.addBlank("Bad");
    await sheet.set("C1", "=1/0");
    await sheet.set("A1", column(cases.map(([formula]) => formula)));
    expect(await sheet.read("A:A")).toEqual(cases.map(() => [{ error: "#VALUE!" }]));
    for (const [i, [, message]] of cases.entries()) {
      await sheet.select(`A${i + 1}`);
      await expect.poll(() => sheet.message.innerText(), SOON).toMatch(`A${i + 1}: `);
      expect(await sheet.message.innerText()).toMatch(message);
    }
  });

  test("omitted arguments, array constants, nesting and spills give what the catalogue gives", async () => {
    const { sheet } = await open();
    await sheet.addBlank("Forms");
    await sheet.set(
      "A1",
      column([
        '=MEMER(60%,,{"release mortality",0.2;"escalation",0.5})',
        "=MEMER(60%, Z1)",
        "=MEMER({0.2,0.4})",
        "=SUM(A3:B3)",
        "=MEMER(MEMER(0.6))",
      ]),
    );
    const options = [
      ["release mortality", 0.2],
      ["escalation", 0.5],
    ];
    const [[plain], [low, high]] = [(await spill("MEMER", 0.6))[0], (await spill("MEMER", [[0.2, 0.4]]))[0]];
    const expected = [
      (await spill("MEMER", 0.6, null, options))[0],
      [plain],
      [low, high],
      [low + high],
      (await spill("MEMER", plain))[0],
    ];
    expect(await sheet.readSheet("Forms")).toEqual(
      expected.map((row) => row.map((value) => expect.closeTo(value, 10))),
    );
  });

  test("a long simulation holds up no other formula, and stops when it is deleted", async () => {
    const { page, sheet } = await open("?workers=1");
    await sheet.addBlank("Slow");
    await sheet.set("A1", column(['=RISK100("Rogue", 13%, {"iterations",1000000;"seed",7})', "=SRR(450, 600)"]));
    const raw = () =>
      page.evaluate("playground.univer.getActiveWorkbook().getActiveSheet().getRange('A1:A2').getValues()");
    await expect.poll(raw, SOON).toEqual([["#GETTING_DATA"], [0.25]]);
    await sheet.set("A1", "=SRR(300, 600)");
    expect(await sheet.read("A1")).toEqual([[0.5]]);
  });

  test("the pane inserts a live example, and every formula's example gives its answer", async () => {
    const { page, pane, sheet } = await open();
    await pane.insertExample("MEMER");
    expect(await sheet.active()).toBe("MEMER example");
    await sheet.set("B5", 0.2);
    expect((await sheet.read("B8"))[0][0]).toBeCloseTo((await spill("MEMER", 0.2))[0][0], 10);

    const plans = FUNCTIONS.map((fn) => ({ ...exampleSheet(fn), name: fn.name }));
    await page.evaluate((all) => playground.workbook.addSheets(all), plans);
    for (const [i, { name, example }] of FUNCTIONS.entries()) {
      const { gives, within = 1e-9, at = [0, 0] } = example;
      const rows = await sheet.read(`'${name}'!B${plans[i].formulas[0].row + 1}:BZ2000`);
      const cell = typeof at === "string" ? rows.find(([label]) => label === at)?.[1] : rows[at[0]]?.[at[1]];
      if (typeof gives === "number") expect(Math.abs(cell - gives), name).toBeLessThanOrEqual(within);
      else expect(cell, name).toBe(gives);
    }
  });
});
