// The agency files that the cohort and fishery-index checks read. Guard their use with `hasShared`.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { blocksOf, prepare, runAnalysis } from "../../src/analyses/run.ts";
import { thisThread } from "../../src/core/task.ts";
import { sharedPath } from "./shared.ts";

export const agencyFile = (folder, name) => ({ name, text: readFileSync(sharedPath("data", folder, name), "utf8") });

export const agencyRows = (folder, name) =>
  Papa.parse(agencyFile(folder, name).text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** The cells that an analysis's importer makes of some files. */
export function imported(name, files) {
  const [importer] = findAnalysis(name).importers;
  const refused = files.find((file) => !importer.accepts(file));
  if (refused) throw new Error(`${refused.name} is not accepted`);
  return importer.read(files);
}

/** Runs on these cells alone, with nothing from the worked example. */
export const runOn = async (name, cells) => runAnalysis(prepare(findAnalysis(name), blocksOf(cells)), thisThread);
