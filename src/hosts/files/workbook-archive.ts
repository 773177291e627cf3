// The zip archive around an .xlsx or .ods workbook: its limits, its damage, and what SheetJS does not read from it.
import { strFromU8, type Unzipped, unzipSync } from "fflate";
import { parseReference, sheetReference } from "../../inputs/address.ts";
import type { NamedRange } from "./file-book.ts";
import { checkSize, fileError, LIMITS } from "./limits.ts";
import { elementsNamed } from "./xml.ts";

export const DAMAGED = "is damaged or cut short. Copy or download it again, or open it in Excel and save it as .xlsx.";
export const ENCRYPTED = "is protected by a password. Open it in Excel, and save a copy without one.";

const MAY_HOLD_CELLS = /(\.(xml|rels|bin)|^mimetype)$/i;

function unzip(name: string, bytes: Uint8Array, wanted: (path: string, size: number) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter: (file) => wanted(file.name, file.originalSize) });
  } catch {
    throw fileError(name, DAMAGED);
  }
}

const textOf = (parts: Unzipped, path: string): string => (parts[path] ? strFromU8(parts[path]) : "");

const endsWithTag = (part: Uint8Array): boolean => /<\/[\w:-]+>\s*$|\/>\s*$/.test(strFromU8(part.subarray(-200), true));

/** The parts that may hold cells. None is inflated past the size it declares, and those sizes are checked first. */
export function openArchive(name: string, bytes: Uint8Array): Unzipped {
  let total = 0;
  unzip(name, bytes, (path, size) => {
    if (MAY_HOLD_CELLS.test(path)) total += size;
    return false;
  });
  checkSize(name, total, LIMITS.unzippedBytes, " when unzipped");
  const parts = unzip(name, bytes, (path) => MAY_HOLD_CELLS.test(path));
  if ("encrypted-package" in parts || textOf(parts, "META-INF/manifest.xml").includes("encryption-data")) {
    throw fileError(name, ENCRYPTED);
  }
  const paths = Object.keys(parts);
  if (!paths.some((path) => /^xl[/\\]workbook\./i.test(path)) && !textOf(parts, "mimetype").includes("spreadsheet")) {
    throw fileError(name, "is a zip archive or a document, not a workbook. Give an .xlsx or .csv file.");
  }
  const cellParts = paths.filter((path) => /(sheet\d*|sharedStrings|content)\.xml$/.test(path));
  if (!cellParts.every((path) => endsWithTag(parts[path]!))) throw fileError(name, DAMAGED);
  return parts;
}

/** The parts that one part refers to, by relationship id. */
function related(parts: Unzipped, path: string): Map<string | undefined, string> {
  const links = elementsNamed(textOf(parts, path.replace(/[^/]*$/, "_rels/$&.rels")), "Relationship");
  const resolve = (target = ""): string => {
    const steps = target.startsWith("/") ? [] : path.split("/").slice(0, -1);
    for (const step of target.split("/").filter(Boolean)) {
      if (step === "..") steps.pop();
      else steps.push(step);
    }
    return steps.join("/");
  };
  return new Map(links.map(({ Id, Target }) => [Id, resolve(Target)]));
}

const WORKBOOK = "xl/workbook.xml";

/** Excel's tables, each with its header and without its totals row. */
export function tablesIn(parts: Unzipped): NamedRange[] {
  const sheetPaths = related(parts, WORKBOOK);
  return elementsNamed(textOf(parts, WORKBOOK), "sheet").flatMap(({ name: sheet = "", id }) =>
    [...related(parts, sheetPaths.get(id) ?? "").values()]
      .filter((path) => path.includes("tables/"))
      .flatMap((path) => elementsNamed(textOf(parts, path), "table"))
      .flatMap(({ displayName, ref = "", totalsRowCount = "0" }) => {
        const area = parseReference(ref)?.area;
        if (!area || !displayName) return [];
        return {
          name: displayName,
          reference: sheetReference(sheet, { ...area, rows: area.rows - Number(totalsRowCount) }),
        };
      }),
  );
}

/** Programs that write formulas without working them out save 0 for each, and ask Excel to calculate on opening. */
export const awaitsCalculation = (parts: Unzipped): boolean =>
  elementsNamed(textOf(parts, WORKBOOK), "calcPr").some(
    ({ fullCalcOnLoad }) => fullCalcOnLoad === "1" || fullCalcOnLoad === "true",
  );
