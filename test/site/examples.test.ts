// The manual's examples, run as written.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findFunction } from "../../src/functions/catalogue.ts";
import { typedArray } from "../../src/hosts/cli/arrays.ts";
import { typedCell } from "../../src/hosts/files/typed-cell.ts";
import { call, column, labelled, refusals, run, spill, tableOf, withCell } from "../support/product.ts";

const read = (path) => readFileSync(path, "utf8");
const PAGES = ["README.md", ...readdirSync("docs", { recursive: true }).map((file) => `docs/${file}`)].filter((path) =>
  path.endsWith(".md"),
);

const FORMULAS = PAGES.flatMap((path) =>
  [...read(path).matchAll(/`=(?:SALMON\.)?([A-Z][A-Z0-9.]+)\(([^`]*)\)`(.*)/g)].map(([, name, written, after]) => ({
    path,
    name,
    written,
    args:
      written === ""
        ? []
        : [...`${written},`.matchAll(/((?:"[^"]*"|\{[^}]*\}|[^,"{])*),/g)].map(([, arg]) => arg.trim()),
    after,
  })),
).filter(({ name }) => name.includes(".") || findFunction(name));

/** A range or a name stands for cells that the page does not give. */
const isLiteral = (arg) => /^([-{".\d]|TRUE$|FALSE$|$)/.test(arg);
const valueOf = (arg) => (arg === "" ? null : (typedArray(arg) ?? /^"(.*)"$/.exec(arg)?.[1] ?? typedCell(arg)));

test.each(FORMULAS)("$path: $name($written)", async ({ name, args, after }) => {
  expect(args.length).toBeLessThanOrEqual(findFunction(name).parameters.length);
  if (!args.every(isLiteral)) return;
  const result = call(name, ...args.map(valueOf));
  if (after.startsWith(" | `#VALUE!`")) return expect(result).rejects.toMatchObject({ code: "#VALUE!" });
  const stated = /^ \| (0\.\d+)\b(?!, and)/.exec(after)?.[1];
  if (stated) expect((await result).toFixed(stated.length - 2)).toBe(stated);
  else expect(await result).toBeDefined();
});

describe("the walk from a brood table to a risk chart", () => {
  const page = read("docs/walkthrough.md");
  const broods = [...page.matchAll(/^\| (.*) \|$/gm)].map(([, row]) => row.split(" | ").map(typedCell));
  const [fitted, highestRate] = [...page.matchAll(/^> (.*)$/gm)].map(([, quotation]) => quotation);

  async function walk(settings) {
    const fit = await run("stock-recruit", { broods, settings, populations: undefined, ages: undefined });
    const { label, cells } = fit.handoffs[0];
    expect(page).toContain(`**${label}**`);
    expect(await refusals("viability", cells)).toEqual([expect.stringContaining("needs critical threshold")]);
    const populations = withCell(cells.populations, 1, cells.populations[0].indexOf("critical threshold"), 250);
    const risk = await run("viability", {
      ...cells,
      populations,
      settings: [
        ["years", 20],
        ["risk limit", 0.3],
      ],
    });
    return { fit, risk, at20: tableOf(risk, "20-year risk")[0]["20%"].toFixed(2) };
  }

  test("says what the product says", async () => {
    const quick = await labelled("SR.FIT", ...[2, 3].map((index) => column(broods.slice(1).map((row) => row[index]))));
    expect(page).toContain(
      `a productivity of ${quick.productivity.toFixed(2)} and an S_MSY of ${quick.S_MSY.toFixed(0)}`,
    );
    const [ricker, bevertonHolt] = [await walk(undefined), await walk([["form", "Beverton-Holt"]])];
    expect(ricker.fit.findings[0]).toContain(fitted);
    expect(ricker.risk.findings).toContain(highestRate);
    expect(page).toContain(`is ${bevertonHolt.at20}, against the Ricker's ${ricker.at20}`);
  });
});

test("the manual's matrix is read as it says", async () => {
  const rows = [...read("docs/models/control-rules.md").matchAll(/^\| ((?:from \| from|0 \| 8|>50).*) \|$/gm)].map(
    ([, row]) => row.split(" | "),
  );
  expect(await spill("HCR.RATE", rows, column([0.5, 0.51]), [[0.019, 0.02, 0.046]])).toEqual([
    [0.08, 0.11, 0.11],
    [0.08, 0.15, 0.2],
  ]);
});
