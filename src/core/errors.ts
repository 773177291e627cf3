/**
 * Input that a model cannot work with. The message is written for a manager and says how to fix it.
 *
 * Pass the offending object (a row, a list, a set of options) and its key: when that object was read from a
 * workbook, the user is shown the cell it came from, also when the error was thrown in a worker.
 */
export class ModelError extends Error {
  override readonly name: string = "ModelError";

  constructor(
    message: string,
    readonly subject?: object,
    readonly key?: string | number,
  ) {
    super(message);
  }
}

/** The input is sound but has no answer, such as a limit that no rate can meet. A cell shows it as #N/A. */
export class NoAnswerError extends ModelError {
  override readonly name: string = "NoAnswerError";
}
