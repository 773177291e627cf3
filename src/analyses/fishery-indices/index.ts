import { ModelError } from "../../core/errors.ts";
import { listed } from "../../core/wording.ts";
import { Problems } from "../../inputs/index.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { example } from "./example.ts";
import { fisheryReport } from "./fishery-report.ts";
import { ctcImporter } from "./importer.ts";
import { isbmReport } from "./isbm-report.ts";
import { joined } from "./part.ts";
import { resolve } from "./resolve.ts";
import { sections } from "./sections.ts";

export const fisheryIndices = defineAnalysis({
  name: "fishery-indices",
  title: "Fishery indices",
  question: QUESTIONS.accounting,
  summary:
    "Shows how each fishery's harvest rate has changed since the base period (ratio of means and SPFI), and whether each party's ISBM fisheries met their treaty obligations.",
  method: "CTC 2014, sections 2.1.5, 2.1.6 and 3.2.3.",
  page: "fishery-indices",
  sections,
  example,
  importers: [ctcImporter],
  check: (inputs, problems) => void resolve(inputs, problems),
  async run(inputs, compute) {
    const resolved = resolve(inputs, new Problems());
    const { indices, base, idleFisheries } = resolved;
    const report = joined([await fisheryReport(indices, base, inputs, compute), isbmReport(inputs, resolved)]);
    const idle =
      idleFisheries.length > 0
        ? [
            `Listed under Fisheries, but with no deaths: ${listed(idleFisheries)}. Check the spelling if you expected some.`,
          ]
        : [];
    const warnings = [...report.warnings, ...idle];
    if (report.findings.length === 0) throw new ModelError(["no index can be worked out.", ...warnings].join(" "));
    return { ...report, warnings };
  },
});
