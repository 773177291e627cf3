// What passes between the pool and a worker.
import { ModelError, NoAnswerError } from "../core/errors.ts";

export interface Request {
  readonly task: string;
  readonly input: unknown;
}

export interface Failure {
  readonly name: string;
  readonly message: string;
  /** The way from the task's input to a ModelError's subject, since objects lose their identity in crossing. */
  readonly path?: readonly string[];
  readonly key?: string | number;
}

export type Reply =
  | { readonly kind: "ready" }
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "done"; readonly result: unknown }
  | { readonly kind: "failed"; readonly failure: Failure };

export interface WorkerHandle {
  send(request: Request): void;
  terminate(): void;
}

/** A host's way to start a worker whose script calls `serve`. It may throw, or call `onCrash`, if none can start. */
export type SpawnWorker = (onReply: (reply: Reply) => void, onCrash: (reason: string) => void) => WorkerHandle;

function pathTo(subject: object, from: unknown): string[] | undefined {
  if (from === subject) return [];
  if (typeof from !== "object" || from === null || ArrayBuffer.isView(from)) return undefined;
  for (const [key, value] of Object.entries(from)) {
    const rest = pathTo(subject, value);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

export function toFailure(error: unknown, input: unknown): Failure {
  if (!(error instanceof ModelError))
    return { name: "Error", message: error instanceof Error ? error.message : String(error) };
  return {
    name: error.name,
    message: error.message,
    path: error.subject && pathTo(error.subject, input),
    key: error.key,
  };
}

export function fromFailure({ name, message, path, key }: Failure, input: unknown): Error {
  if (name === "Error") return new Error(message);
  const subject = path?.reduce((at, step) => (at as Record<string, unknown>)[step], input) as object | undefined;
  return new (name === "NoAnswerError" ? NoAnswerError : ModelError)(message, subject, key);
}
