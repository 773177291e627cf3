import type { FileOpener } from "../../taskpane/file-opener.ts";

/** The readers are loaded with the first file, so that they are no part of starting up. */
export const openPickedFile: FileOpener = async (file) =>
  (await import(/* webpackChunkName: "files" */ "./picked-file.ts")).readPickedFile(file);
