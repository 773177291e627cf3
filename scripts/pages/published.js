// Published figures against ours, from the comparisons that the tests check.
import { decimal } from "../../src/core/wording.ts";
import { COMPARISONS } from "../../test/published/all.ts";
import { hasShared } from "../../test/support/shared.ts";
import { anchor, page, plain, table } from "./markdown.js";

const isHeld = ({ within }) => within !== undefined;
const distinct = (values) => [...new Set(values)];

function largestDifference(rows) {
  const largest = Math.max(...rows.map(({ published, ours }) => Math.abs(ours - published)));
  return largest === 0 ? "0" : largest < 1e-4 ? largest.toExponential(1) : String(Number(largest.toPrecision(2)));
}

function figures(rows) {
  const ours = (row) => (isHeld(row) ? decimal(row.ours, row.decimals) : `*${decimal(row.ours, row.decimals)}*`);
  const [sideBySide, single] = [
    rows.filter((row) => row.column !== undefined),
    rows.filter((row) => row.column === undefined),
  ];
  const columns = distinct(sideBySide.map((row) => row.column));
  const pair = (item, column) =>
    sideBySide
      .filter((row) => row.item === item && row.column === column)
      .map((row) => `${decimal(row.published, row.decimals)} / ${ours(row)}`)
      .join("; ");
  return [
    sideBySide.length > 0 &&
      table(
        ["Published / ours", ...columns.map(plain)],
        distinct(sideBySide.map((row) => row.item)).map((item) => [
          plain(item),
          ...columns.map((column) => pair(item, column)),
        ]),
      ),
    single.length > 0 &&
      table(
        ["Figure", "Published", "Ours"],
        single.map((row) => [plain(row.item), decimal(row.published, row.decimals), ours(row)]),
      ),
  ];
}

export async function publishedPage() {
  if (!hasShared)
    throw new Error("Some comparisons read agency files. Set SALMON_SHEETS_SHARED to the folder that holds data/.");
  const results = [];
  for (const comparison of COMPARISONS) results.push({ ...comparison, rows: await comparison.rows() });
  return page([
    "# Published figures against ours",
    "<!-- Written by `npm run docs` from test/published. Edit the comparisons, not this page. -->",
    "`npm run docs` computes every figure here, and `npm test` holds each to the tolerance stated. Figures of ours in *italics* are shown but not held to it; the note says why. " +
      "Agency files are not ours to publish, so comparisons with them give only the largest difference.",
    table(
      ["Comparison", "Source", "Figures held", "Shown only"],
      results.map(({ title, source, rows }) => [
        `[${plain(title)}](#${anchor(title)})`,
        plain(source),
        rows.filter(isHeld).length,
        rows.filter((row) => !isHeld(row)).length || "",
      ]),
    ),
    results.map(({ title, source, note, rows, needsShared, summaryOnly }) => {
      const [held, others] = [rows.filter(isHeld), rows.filter((row) => !isHeld(row))];
      const summary = [
        held.length > 0 && `Largest difference in ${held.length} figures held: ${largestDifference(held)}.`,
        others.length > 0 && `Largest in ${others.length} not held: ${largestDifference(others)}.`,
      ];
      return [
        `## ${title}`,
        `${plain(source)}. ${plain(note)}`,
        needsShared || summaryOnly ? summary.filter(Boolean).join(" ") : figures(rows),
      ];
    }),
  ]);
}
