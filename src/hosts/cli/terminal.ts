/** Where a command's words go. */
export interface Terminal {
  out(line: string): void;
  error(line: string): void;
  /** Replaces the progress line. Undefined unless someone is watching. */
  readonly status?: (text: string) => void;
}

/** The command was not typed as it should be. */
export class UsageError extends Error {}

/** Users' text must not break a line, add a column or steer the terminal. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** Runs `work` with Ctrl-C turned into a signal. Outside it, Ctrl-C ends the process at once, as usual. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}
