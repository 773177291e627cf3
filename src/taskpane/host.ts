import type { WorkerPool } from "../runner/pool.ts";
import type { FormulaCells } from "../sheets/sharing/formula-cells.ts";
import type { OpenWorkbook } from "../sheets/workbook.ts";
import type { FileOpener } from "./file-opener.ts";

/** All that the pane knows of where it is running. */
export interface PaneHost {
  readonly workbook: OpenWorkbook;
  /** For freezing and repairing formulas, which the pane offers only where there is one. */
  readonly formulaCells?: FormulaCells;
  /** For importing files, which the pane offers only where there is one. */
  readonly openFile?: FileOpener;
  /** What the deployment puts before every formula's name: "SALMON" for =SALMON.SRR(. */
  readonly namespace?: string;
  /** Shared with the formulas. */
  readonly pool: WorkerPool;
  /** The host's own theme, if it has one. Otherwise the pane follows the system's. */
  readonly theme?: "light" | "dark";
  /** Calls back when the user changes sheet or edits a cell. Returns the way to stop. */
  onWorkbookChange?(listener: () => void): () => void;
}
