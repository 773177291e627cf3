import { parseArgs } from "node:util";
import { shown, suggestion } from "../../inputs/index.ts";
import type { ReadOptions } from "../files/read-file.ts";
import { UsageError } from "./terminal.ts";

const OPTIONS = {
  output: { type: "string", short: "o" },
  force: { type: "boolean", short: "f" },
  sheet: { type: "string" },
  input: { type: "string", short: "i", multiple: true },
  workers: { type: "string" },
  "all-problems": { type: "boolean" },
  delimiter: { type: "string" },
  decimal: { type: "string" },
  encoding: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type OptionName = keyof typeof OPTIONS;

export interface CommandLine {
  /** The command, then its arguments. */
  readonly words: readonly string[];
  readonly given: readonly OptionName[];
  readonly output?: string;
  readonly sheet?: string;
  readonly inputs: readonly string[];
  readonly workers?: number;
  readonly reading: ReadOptions;
}

const MOST_WORKERS = 64;
const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" };

function oneOf<Choice extends string>(
  option: string,
  value: string | undefined,
  choices: Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new UsageError(`--${option} is ${shown(value)}, but must be one of: ${choices.join(", ")}.`);
}

function workerCount(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) <= MOST_WORKERS) return Number(value);
  throw new UsageError(`--workers is ${shown(value)}, but must be a whole number from 0 to ${MOST_WORKERS}.`);
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(`--encoding is ${shown(label)}, but must be a name such as utf-8, windows-1252 or macintosh.`);
  }
}

export function parseCommandLine(args: readonly string[]): CommandLine {
  // A negative number is an argument and not a run of short options, so the parser is shown a stand-in for it.
  const masked = args.map((arg) => (/^-[\d.]/.test(arg) ? "0" : arg));
  const { tokens } = parseArgs({ args: masked, options: OPTIONS, allowPositionals: true, strict: false, tokens: true });
  const words: string[] = [];
  const values = new Map<OptionName, string[]>();
  for (const token of tokens) {
    if (token.kind === "positional") words.push(args[token.index]!);
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(OPTIONS, token.name)) {
      const known = Object.keys(OPTIONS).map((name) => `--${name}`);
      throw new UsageError(`${token.rawName} is not an option. ${suggestion(token.name, known)}`);
    }
    const name = token.name as OptionName;
    const value = token.inlineValue === false ? args[token.index + 1] : token.value;
    if (OPTIONS[name].type === "boolean") {
      if (value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    } else if (!value || value.startsWith("--")) throw new UsageError(`${token.rawName} needs a value after it.`);
    else if (values.has(name) && name !== "input") throw new UsageError(`${token.rawName} is given twice. Keep one.`);
    values.set(name, [...(values.get(name) ?? []), value ?? ""]);
  }
  const value = (name: OptionName): string | undefined => values.get(name)?.[0];
  const delimiter = oneOf("delimiter", value("delimiter"), Object.keys(DELIMITERS) as (keyof typeof DELIMITERS)[]);
  return {
    words,
    given: [...values.keys()],
    output: value("output"),
    sheet: value("sheet"),
    inputs: values.get("input") ?? [],
    workers: workerCount(value("workers")),
    reading: {
      delimiter: delimiter && DELIMITERS[delimiter],
      decimal: oneOf("decimal", value("decimal"), ["point", "comma"]),
      encoding: knownEncoding(value("encoding")),
    },
  };
}
