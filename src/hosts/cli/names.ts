import { ANALYSES, findAnalysis } from "../../analyses/catalogue.ts";
import type { Analysis } from "../../analyses/define.ts";
import { findFunction, FUNCTIONS } from "../../functions/catalogue.ts";
import type { SheetFunction } from "../../functions/define.ts";
import { nearestLabel, shown } from "../../inputs/index.ts";
import { UsageError } from "./terminal.ts";

function unknown(name: string | undefined, kind: string, known: readonly { name: string }[], list: string): never {
  const nearest =
    name &&
    nearestLabel(
      name,
      known.map((item) => item.name),
    );
  const fault = name ? `${shown(name)} is not ${kind}.` : `Name ${kind}.`;
  throw new UsageError(
    `${fault}${nearest ? ` Did you mean ${nearest.label}?` : ""} "salmon-sheets ${list}" shows them all.`,
  );
}

export const analysisNamed = (name: string | undefined): Analysis =>
  findAnalysis(name ?? "") ?? unknown(name, "an analysis", ANALYSES, "list");

export const formulaNamed = (name: string | undefined): SheetFunction =>
  findFunction(name?.replace(/^=/, "") ?? "") ?? unknown(name, "a formula", FUNCTIONS, "list formulas");
