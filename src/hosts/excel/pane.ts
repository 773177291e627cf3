import { mountPane } from "../../taskpane/mount.tsx";
import { openPickedFile } from "../browser/files.ts";
import { workbookChanges } from "./changes.ts";
import { excelFormulaCells } from "./formula-cells.ts";
import { pool } from "./runtime.ts";
import { officeTheme } from "./theme.ts";
import { excelWorkbook } from "./workbook.ts";

export function openPane(element: HTMLElement): void {
  const changes = workbookChanges();
  for (const sign of ["pointerover", "focusin"]) element.addEventListener(sign, changes.paneIsShown);
  mountPane(element, {
    workbook: excelWorkbook,
    formulaCells: excelFormulaCells,
    openFile: openPickedFile,
    // `npm run site` adds it.
    namespace: document.querySelector<HTMLMetaElement>('meta[name="formula-namespace"]')?.content,
    pool,
    theme: officeTheme(),
    onWorkbookChange: changes.subscribe,
  });
}
