import { whole } from "../../core/wording.ts";
import { InputError } from "../../inputs/index.ts";

const MEGABYTE = 1_000_000;

/** Far above real use, and within the memory that Node and browsers give a program. */
export const LIMITS = {
  textBytes: 300 * MEGABYTE,
  workbookBytes: 100 * MEGABYTE,
  unzippedBytes: 200 * MEGABYTE,
  cells: 25_000_000,
  rows: 2_000_000,
  /** For a workbook that is opened whole, to be edited. */
  documentBytes: 30 * MEGABYTE,
  documentCells: 1_000_000,
} as const;

/** A fault of a whole file. The message goes on from its name: `is empty.` */
export const fileError = (name: string, message: string): InputError =>
  new InputError([{ message: `${name} ${message}` }]);

const SMALLER = "Save only the data that the run needs to a file of its own.";

export function checkSize(name: string, bytes: number, limit: number, state = ""): void {
  if (bytes <= limit) return;
  const size = whole(Math.ceil(bytes / MEGABYTE));
  throw fileError(name, `is ${size} MB${state}, and the limit is ${limit / MEGABYTE} MB. ${SMALLER}`);
}

export function checkCount(name: string, count: number, what: "cells" | "rows", limit: number = LIMITS[what]): void {
  if (count > limit) throw fileError(name, `has more than ${whole(limit)} ${what}, which is the limit. ${SMALLER}`);
}
