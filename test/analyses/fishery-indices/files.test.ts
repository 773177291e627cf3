import { describe, expect, test } from "vitest";
import { agencyFile, imported } from "../../support/agency-files.ts";
import { hasShared } from "../../support/shared.ts";

// Illustrative, not agency data.
const HRJ = `1976 0 4  10 20  0 0  0 0
1976 1 4  8 30  9 33  10 30  12 33  5.00000000E+02 2.00000000E+02
1976 2 4  0 5  0 5  0 5  0 5  1.00000000E+01 2.50000000E+01
1977 0 3  12 0 0
1977 1 3  4 5 6 7 4.00000000E+02
1977 2 3  0 0 0 0 1.20000000E+01
`;
const CAT =
  "1979 , 4 , JULY OUTSIDE/FALL , 500 , 0\n1980 , 4 , JULY OUTSIDE/FALL , 600 , 20.5\n1979 , 5 , INSIDE , 50 , 0\n1980 , 5 , INSIDE , 60 , 12\n";
const STF = "StockAcronym\tAge2\tAge3\tAge4\nABC\t0\t1\t1\n";
const LOOKUP = "FisheryNumber\tFisheryName\tCYER\n4\tOUTSIDE T\tUS AABM\n9\tSTRAIT N\tCAN ISBM\n";

const read = (files) =>
  imported(
    "fishery-indices",
    Object.entries(files).map(([name, text]) => ({ name, text })),
  );
const without = (text, line) =>
  text
    .split("\n")
    .filter((_, i) => i !== line - 1)
    .join("\n");

test("the four kinds of file fill their sections", () => {
  const cells = read({ "data/ABCB1.HRJ": HRJ, "troll.cat": CAT, "troll.STF": STF, "lookup.txt": LOOKUP });
  expect(cells.cohorts.slice(1)).toEqual([
    ["ABC", 1976, 3, 500],
    ["ABC", 1976, 4, 200],
    ["ABC", 1977, 3, 400],
  ]);
  expect(cells.deaths.slice(1)).toEqual([
    ["ABC", 1976, 3, 1, 10, 8, 9],
    ["ABC", 1976, 4, 1, 30, 30, 33],
    ["ABC", 1976, 4, 2, 5, 5, 5],
    ["ABC", 1977, 3, 1, 6, 4, 5],
  ]);
  expect(cells.indexStocks.slice(1)).toEqual([
    ["ABC", 3, null],
    ["ABC", 4, null],
  ]);
  expect(cells.catches[2]).toEqual(["troll", "JULY OUTSIDE/FALL", 1980, 600, 20.5]);
  expect(cells.fisheries.slice(1)).toEqual([
    [4, "troll", "JULY OUTSIDE/FALL", null, "OUTSIDE T"],
    [5, "troll", "INSIDE", null, null],
    [6, "troll", "JULY OUTSIDE/FALL", null, null],
    [9, null, null, "Canada", "STRAIT N"],
  ]);
});

test.each([
  [{ "a.hrj": without(HRJ, 6) }, "a.hrj, line 5: brood 1977 stops at fishery 1"],
  [{ "a.hrj": without(HRJ, 2) }, "a.hrj, line 2: this is fishery 2 of brood 1976"],
  [{ "a.hrj": HRJ.replace(" 33 ", " **** ") }, 'a.hrj, line 2: a value is "****"'],
  [{ "a.hrj": HRJ + HRJ }, "a.hrj, line 7: brood 1976 is in the file twice"],
  [{ "a.hrj": STF }, 'a.hrj, line 1: brood year is "StockAcronym"'],
  [{ "a.hrj": "" }, "a.hrj, line 1: the file is empty"],
  [{ "ABCB1.HRJ": HRJ, "ABCC1.HRJ": HRJ }, "ABCC1.HRJ, line 1: ABCB1.HRJ is for the stock ABC too"],
  [{ "a.cat": without(CAT, 4) }, "a.cat, line 3: INSIDE has no catch for 1980"],
  [{ "a.cat": CAT.slice(0, -2) }, "a.cat, line 4: the file ends in the middle of this line"],
  [{ "a.cat": HRJ }, "a.cat, line 1: this line has 1 field"],
  [{ "a.stf": STF.slice(0, -3) }, "a.stf, line 2: this line has 3 fields, but the header has 4"],
  [{ "a.stf": "1 2\n3 4\n" }, "a.stf, line 1: an STF file begins with a header"],
  [{ "a.txt": LOOKUP.slice(0, -3) }, 'a.txt, line 3: CYER is "CAN IS"'],
])("bad file %# is refused by name and line", (files, message) => {
  expect(() => read(files)).toThrow(message);
});

test("an HRJ file cut anywhere in its last brood is refused", () => {
  for (let end = HRJ.indexOf("1977") + 1; end < HRJ.length - 1; end++) {
    expect(() => read({ "a.hrj": HRJ.slice(0, end) }), HRJ.slice(0, end)).toThrow(/^a\.hrj, line [456]: /);
  }
});

describe.skipIf(!hasShared)("the CTC's own files", () => {
  test("one that is cut short is refused at its last line", () => {
    const cut = agencyFile("ctc-spfi", "RBTB1.HRJ").text.slice(0, 100_000);
    expect(() => read({ "RBTB1.HRJ": cut })).toThrow(`RBTB1.HRJ, line ${cut.trimEnd().split("\n").length}: `);
  });
});
