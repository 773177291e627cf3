import { recoveryCells, releaseCells, rmisKind } from "../../inputs/cohorts/rmis-files.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { analyse } from "./analyse.ts";
import { example } from "./example.ts";
import { cohortReport } from "./report.ts";
import { resolve } from "./resolve.ts";
import { sections } from "./sections.ts";

export const cohorts = defineAnalysis({
  name: "cohorts",
  title: "Cohorts",
  question: QUESTIONS.accounting,
  summary:
    "Rebuilds each brood from its coded-wire tag recoveries, and shows what share the fisheries took, where they took it, and how well the brood survived.",
  method: "CTC 2014, section 2.1; monthly reconstruction and spawner reduction as in O'Farrell et al. 2012.",
  page: "cohorts",
  sections,
  example,
  importers: [
    {
      title: "RMIS releases and recoveries",
      extensions: [".csv", ".txt"],
      accepts: (file) => rmisKind(file) !== undefined,
      read(files) {
        const [releases, recoveries] = (["releases", "recoveries"] as const).map((kind) =>
          files.filter((file) => rmisKind(file) === kind),
        );
        return {
          ...(releases!.length > 0 && { releases: releaseCells(releases!) }),
          ...(recoveries!.length > 0 && { recoveries: recoveryCells(recoveries!) }),
        };
      },
    },
  ],
  check: (inputs, problems) => void resolve(inputs, problems),
  run: async (inputs, compute) => cohortReport(inputs, await analyse(inputs, compute)),
});
