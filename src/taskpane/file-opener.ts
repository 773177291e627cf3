import type { Block } from "../inputs/index.ts";

/** A sheet, table or named range of a file. */
export interface FileTable {
  readonly name: string;
  /** Its origin names the file. Throws an InputError if it is not a block of cells. */
  read(): Block;
}

export interface OpenedFile {
  readonly name: string;
  /** Left out for a workbook. */
  readonly text?: string;
  /** What the user should know about how it was read. It is complete once `tables` has been called. */
  readonly notes: readonly string[];
  /** At least one. Throws an InputError, which names the file, if there is none. */
  tables(): readonly FileTable[];
}

/** Reads a file that the user picked. Rejects with an InputError, which names the file, if it cannot be read. */
export type FileOpener = (file: File) => Promise<OpenedFile>;
