import type { WorkerPool } from "../runner/pool.ts";
import type { OpenWorkbook } from "../sheets/workbook.ts";

/** All that the pane knows of where it is running. */
export interface PaneHost {
  readonly workbook: OpenWorkbook;
  /** Shared with the formulas. */
  readonly pool: WorkerPool;
  /** The host's own theme, if it has one. Otherwise the pane follows the system's. */
  readonly theme?: "light" | "dark";
  /** Calls back when the user changes sheet or edits a cell. Returns the way to stop. */
  onWorkbookChange?(listener: () => void): () => void;
}
