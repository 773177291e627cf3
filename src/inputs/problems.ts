import { ModelError } from "../core/errors.ts";
import { locationText } from "./address.ts";
import type { Location } from "./cells.ts";

/** Where a value came from: a cell when that is known, and always words, such as `population, row 3`. */
export interface Place {
  readonly text: string;
  readonly location?: Location;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
}

export const cellPlace = (location: Location): Place => ({ text: locationText(location), location });

/** A problem on one line. A message that opens with its argument's name does not need the name twice. */
export const problemText = ({ message, place }: Problem): string =>
  !place || message.startsWith(`${place.text} `) ? message : `${place.text}: ${message}`;

/** Everything that is wrong with some input. Its message is the first problem. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problems: readonly Problem[]) {
    const more = problems.length - 1;
    super(problemText(problems[0]!) + (more > 0 ? ` (${more} more problem${more === 1 ? "" : "s"})` : ""));
  }
}

/** A problem that belongs to no one cell. */
export const refusal = (message: string): InputError => new InputError([{ message }]);

type Locator = (key?: string | number) => Place | undefined;

// Hidden from copies, comparisons and workers, so that models see plain data. A WeakMap would hide it too, but with
// half a million rows it doubles the time that reading takes.
const LOCATOR = Symbol("locator");

/** Notes where an object's values were read from, so that a ModelError about it can name the cell. */
export function locate<T extends object>(subject: T, locator: Locator): T {
  return Object.defineProperty(subject, LOCATOR, { value: locator, configurable: true });
}

export const placeOf = (subject: object | undefined, key?: string | number): Place | undefined =>
  (subject as { [LOCATOR]?: Locator } | undefined)?.[LOCATOR]?.(key);

/** Lets an object built from a row point to that row's cells: key for key, or else to the row. */
export const derivedFrom = <T extends object>(original: object, derived: T): T =>
  locate(derived, (key) => placeOf(original, key));

/** The problems behind an error, or undefined when the error is no fault of the input. */
export function problemsOf(error: unknown): readonly Problem[] | undefined {
  if (error instanceof InputError) return error.problems;
  if (error instanceof ModelError) return [{ message: error.message, place: placeOf(error.subject, error.key) }];
  return undefined;
}

/** Gathers problems, so that the user sees them all at once. */
export class Problems {
  /** A wrong column can make a problem of every row; nobody reads past the first screens. */
  private static readonly MOST = 200;
  private readonly found: Problem[] = [];

  /** Reports a value by the object that holds it, as a ModelError does. */
  add(message: string, subject?: object, key?: string | number): void {
    this.addAt(message, placeOf(subject, key));
  }

  addAt(message: string, place: Place | undefined): void {
    this.found.push({ message, place });
    if (this.found.length >= Problems.MOST) this.throwIfAny();
  }

  /** Runs a step, and keeps its problems in place of its result if the input is at fault. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      const problems = problemsOf(error);
      if (!problems) throw error;
      this.found.push(...problems);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw new InputError(this.found.splice(0));
  }
}
