import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { findAnalysis } from "../../../src/analyses/catalogue.ts";
import { fisheryOfCode, STANDARD_CODE_RULES } from "../../../src/core/cohorts/index.ts";
import { agencyFile, imported, runOn } from "../../support/agency-files.ts";
import { tableOf } from "../../support/product.ts";
import { hasShared } from "../../support/shared.ts";

// Illustrative, not agency data.
const RELEASES = `record_code,tag_code_or_release_id,species,brood_year,stock_location_name,cwt_1st_mark_count,cwt_2nd_mark_count,non_cwt_1st_mark_count,comments
T,"012345",1,2000,"CLEAR CR, UPPER",9000,1000,30000,"two ""ponds"",
one lot"
T,630001,1,2000,"CLEAR CR, UPPER",10000,,,
N,!0400001,1,2000,"CLEAR CR, UPPER",,,50000,
`;
const RECOVERIES = `recovery_id,run_year,recovery_date,fishery,recovery_location_code,tag_status,tag_code,estimated_number,length
1,2003,20030901,10,3M1,1,12345,4,700
2,2003,20030915,10,3M1,1,12345,6,700
3,2005,2005,50,3F1,1,630001,20,900
4,2005,20051001,54,3F1,1,630001,,900
5,2004,200410,23,3F2,1,630001,5,800
6,2004,20040601,40,3M1,1,99999,3,800
7,2004,20040601,94,3M1,1,630001,2,800
8,2004,20040601,40,3M1,2,,3,800
9,2001,20010601,75,3F1,1,630001,,80
`;
const files = (recoveries = RECOVERIES, releases = RELEASES) => [
  { name: "releases.csv", text: releases },
  { name: "recoveries.csv", text: recoveries },
];
const fromFiles = (more = {}) => runOn("cohorts", { ...imported("cohorts", files()), ...more });
const pasted = (text) => Papa.parse(text, { dynamicTyping: true, skipEmptyLines: true }).data;
const account = (report) =>
  tableOf(report, "What became").map((row) => [row.Outcome, row["Fishery or code"], row.Tags]);
const byAge = (report, heading) => tableOf(report, "Cohorts").map((row) => row[heading]);

test("every recovery is used or reported, and a code that lost its zero joins", async () => {
  const report = await fromFiles();
  expect(account(report)).toEqual([
    ["Used", "Troll", 2],
    ["Used", "Escapement", 1],
    ["Used", "Freshwater net", 1],
    ["Left out: no expansion", "Escapement", 1],
    ["Left out: no fishery for the code", "94 at 3M1", 1],
    ["Left out: no release for the tag", "099999", 1],
    ["Left out: tag not read", "", 1],
    ["Left out: set to ignore", "Juvenile sampling", 1],
  ]);
  expect(byAge(report, "Ocean deaths")).toEqual([0, 10, 0, 0]);
  expect(tableOf(report, "Survival")[0]).toMatchObject({ Stock: "CLEAR CR, UPPER", Released: 20_000 });
  expect(report.findings[0]).toContain("43% of the recoveries could not be used");
  expect(report.warnings.filter((warning) => warning.startsWith("Left out"))).toHaveLength(4);
});

test("pasted tables give what the files give", async () => {
  const releases = pasted(RELEASES).map((row) => row.map((cell) => (cell === 12345 ? "012345" : cell)));
  const [report, expected] = [await runOn("cohorts", { recoveries: pasted(RECOVERIES), releases }), await fromFiles()];
  expect(tableOf(report, "Cohorts")).toEqual(tableOf(expected, "Cohorts"));
  expect(report.warnings).toEqual(expected.warnings);
});

test("line endings, spaces and a byte-order mark make no difference", () => {
  expect(imported("cohorts", files(RECOVERIES.replaceAll(",3M1", ',"3M1"').replaceAll(",", ", ")))).toEqual(
    imported("cohorts", files()),
  );
  expect(imported("cohorts", files(`\ufeff${RECOVERIES.replaceAll("\n", "\r\n")},,,,,,,,\r\n`))).toEqual(
    imported("cohorts", files(RECOVERIES.trim())),
  );
});

test("options: production, blank expansions, and a monthly birthday", async () => {
  const settings = [
    ["expand to production", true],
    ["blank expansions", "count as one"],
    ["reconstruction", "monthly"],
  ];
  const report = await fromFiles({ settings });
  // September is past the August birthday, and the release was one quarter tagged.
  expect(byAge(report, "Ocean deaths")).toEqual([0, 0, 40, 0]);
  expect(byAge(report, "Escapement")).toEqual([0, 0, 0, 21]);
  expect(tableOf(report, "Survival")[0].Released).toBe(50_000);
});

test("the longest location wins, and a tie is refused", async () => {
  const fisheries = [
    ["fishery", "type", "RMIS code", "to code", "location"],
    ["Sea", "ocean", 10, 49],
    ["River", "terminal", 10, 49, "3f"],
    ["Rack", "escapement", 50],
  ];
  expect(
    account(await fromFiles({ fisheries }))
      .slice(0, 3)
      .map(([, name]) => name),
  ).toEqual(["Sea", "Rack", "River"]);
  await expect(fromFiles({ fisheries: [...fisheries, ["Weir", "escapement", 50]] })).rejects.toThrow(
    "RMIS fishery 50 fits both Rack and Weir",
  );
});

test.each([
  [10, "3M1", "ocean"],
  [16, "1M1", "terminal"],
  [21, "", "terminal"],
  [23, "3M1", "ocean net"],
  [23, "3F1", "terminal"],
  [26, "1M1", "terminal"],
  [44, "5M1", "terminal"],
  [45, "3M1", "ocean"],
  [48, "1M1", "terminal"],
  [54, "3F1", "escapement"],
  [55, "5F1", "terminal"],
  [56, "5F1", "terminal"],
  [65, "6F1", "escapement"],
  [88, "7M1", "ignore"],
  [91, "1M1", undefined],
])("RMIS fishery %i at %j is %s by the standard mapping", (code, location, type) => {
  expect(fisheryOfCode(STANDARD_CODE_RULES, code, location)?.type).toBe(type);
});

test("no code fits two standard fisheries", () => {
  for (let code = 0; code < 1000; code++) {
    for (const location of ["", "3M", "3F"])
      expect(() => fisheryOfCode(STANDARD_CODE_RULES, code, location)).not.toThrow();
  }
});

test("in a monthly run, a mature fish netted after the maturation month stays in its own run", async () => {
  const cells = imported("cohorts", files(`${RECOVERIES}10,2004,20040915,23,3M1,1,630001,8,800\n`));
  const incidental = [
    ["fishery", "year", "drop-off"],
    ["Marine net", 2004, 0.25],
  ];
  const report = await runOn("cohorts", { ...cells, incidental, settings: [["reconstruction", "monthly"]] });
  expect(byAge(report, "Terminal deaths")).toEqual([0, 0, 5 + 8 * 1.25, 0]);
});

test("the unclipped half of a double-index pair is kept apart", async () => {
  const releases = `tag_code_or_release_id,brood_year,stock_location_name,cwt_1st_mark,cwt_1st_mark_count
012345,2000,Clear,0000,9000
630001,2000,Clear,5000,10000`;
  const report = await runOn("cohorts", imported("cohorts", files(RECOVERIES, releases)));
  expect(tableOf(report, "Survival")).toMatchObject([{ Stock: "Clear", Released: 10_000 }]);
  expect(report.warnings.join()).toContain("of Clear, unclipped had no adipose clip");
});

test("recoveries need their releases", async () => {
  await expect(runOn("cohorts", imported("cohorts", files().slice(1)))).rejects.toThrow(
    "RMIS recoveries need their releases",
  );
});

test("a table by age is not taken for a download", () => {
  expect(
    findAnalysis("cohorts").importers[0].accepts({ name: "a.csv", text: "brood year,age,fishery,estimated number\n" }),
  ).toBe(false);
});

test.each([
  [files(RECOVERIES.slice(0, -12)), "recoveries.csv, line 10: this line has 6 fields, but the header has 9"],
  [files(RECOVERIES.replace(",6,700", ",six,700")), 'recoveries.csv, line 3: estimated number is "six"'],
  [files(RECOVERIES.replace("200410", "200413")), "recoveries.csv, line 6: recovery date"],
  [files(RECOVERIES.replace("run_year", "year")), 'recoveries.csv, line 1: there is no "run_year" column'],
  [files(RECOVERIES.split("\n")[0]), "recoveries.csv, line 2: the file ends after its header"],
  [
    files(RECOVERIES, RELEASES.slice(0, RELEASES.indexOf("one lot"))),
    "releases.csv, line 2: a quotation mark is never closed",
  ],
  [files(RECOVERIES, RELEASES.replace("630001", "12345")), "releases.csv, line 4: tag code 012345 was given before"],
  [[...files(), { name: "again.csv", text: RECOVERIES }], "again.csv, line 2: this recovery is in recoveries.csv too"],
])("bad file %# is refused by name and line", (given, message) => {
  expect(() => imported("cohorts", given)).toThrow(message);
});

describe.skipIf(!hasShared)("the winter Chinook downloads", () => {
  test("run as they come or pasted, with all 7,721 recoveries accounted for", async () => {
    const given = ["CWTReleased.csv", "CWTRecoveries.csv"].map((name) => agencyFile("winter-run-cwt", name));
    const report = await runOn("cohorts", imported("cohorts", given));
    const tags = (outcome) =>
      account(report).reduce((total, row) => total + (row[0].includes(outcome) ? row[2] : 0), 0);
    // Counted in the file: 2,981 carcasses, 3 hatchery fish and 1 other have no estimate.
    expect([tags(""), tags("no expansion")]).toEqual([7721, 2985]);
    const sheet = await runOn("cohorts", { releases: pasted(given[0].text), recoveries: pasted(given[1].text) });
    expect(account(sheet)).toEqual(account(report));
    expect(sheet.findings).toEqual(report.findings);
  });
});
