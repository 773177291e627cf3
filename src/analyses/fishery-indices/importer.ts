import {
  catchCells,
  fisheryCells,
  type FisheryRows,
  indexStockCells,
  isFisheryList,
  readFisheryList,
} from "../../inputs/fishery-indices/ctc-files.ts";
import { hrjCells } from "../../inputs/fishery-indices/hrj-files.ts";
import { refuseLine } from "../../inputs/text-lines.ts";
import type { Importer, TextFile } from "../define.ts";
import type { sections } from "./sections.ts";

const kindOf = (file: TextFile): string | undefined =>
  /\.(hrj|stf|cat)$/i.exec(file.name)?.[1]?.toUpperCase() ?? (isFisheryList(file) ? "fishery lookup" : undefined);

export const ctcImporter: Importer<typeof sections> = {
  title: "CTC files: HRJ, STF, CAT and the fishery lookup",
  extensions: [".hrj", ".stf", ".cat", ".txt"],
  accepts: (file) => kindOf(file) !== undefined,
  read(files) {
    const [stocks, catches, lookup] = ["STF", "CAT", "fishery lookup"].map((kind) => {
      const [file, second] = files.filter((one) => kindOf(one) === kind);
      if (second)
        refuseLine({ file: second.name, number: 1 }, `${file!.name} is a ${kind} file too. Import one at a time.`);
      return file;
    });
    const cohortFiles = files.filter((file) => kindOf(file) === "HRJ");
    const fisheries: FisheryRows = new Map();
    if (lookup) readFisheryList(lookup, fisheries);
    return {
      ...(cohortFiles.length > 0 && hrjCells(cohortFiles)),
      ...(stocks && { indexStocks: indexStockCells(stocks) }),
      ...(catches && { catches: catchCells(catches, fisheries) }),
      ...(fisheries.size > 0 && { fisheries: fisheryCells(fisheries) }),
    };
  },
};
