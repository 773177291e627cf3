import { VERSION } from "../../core/version.ts";
import { FormulaError } from "../../functions/call.ts";
import { InputError, problemsOf, problemText, shown, suggestion } from "../../inputs/index.ts";
import { Cancelled } from "../../runner/job.ts";
import { call } from "./call.ts";
import { help, list } from "./help.ts";
import { type CommandLine, type OptionName, parseCommandLine } from "./options.ts";
import { run, template } from "./run.ts";
import { oneLine, type Terminal, UsageError } from "./terminal.ts";

interface Command {
  readonly options: readonly OptionName[];
  readonly act: (line: CommandLine, terminal: Terminal) => void | Promise<void>;
}

const WRITING = ["output", "force"] as const;
const COMPUTING = ["workers", "delimiter", "decimal", "encoding"] as const;

const COMMANDS = new Map<string, Command>([
  ["call", { act: call, options: COMPUTING }],
  ["template", { act: template, options: WRITING }],
  ["run", { act: run, options: [...WRITING, ...COMPUTING, "input", "sheet", "all-problems"] }],
  ["list", { act: list, options: [] }],
  ["help", { act: help, options: [] }],
]);

const EXIT = { done: 0, refused: 1, usage: 2, interrupted: 130 };

async function dispatch(line: CommandLine, terminal: Terminal): Promise<void> {
  if (line.given.includes("version")) return terminal.out(VERSION);
  if (line.given.includes("help")) return help(line, terminal);
  const [name = "help"] = line.words;
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`${shown(name)} is not a command. ${suggestion(name, [...COMMANDS.keys()])}`);
  const stray = line.given.find((option) => !command.options.includes(option));
  if (stray) throw new UsageError(`--${stray} does not apply to ${name}. See "salmon-sheets --help".`);
  await command.act(line, terminal);
}

function explanation(error: unknown, allProblems: boolean): string[] {
  const problems = problemsOf(error);
  if (problems && allProblems) return problems.map(problemText);
  if (problems)
    return [new InputError(problems).message + (problems.length > 1 ? " Add --all-problems to list them." : "")];
  if (error instanceof FormulaError) return [`${error.code} ${error.message}`];
  if (error instanceof UsageError || error instanceof Cancelled) return [error.message];
  return [`Salmon Sheets could not finish: ${error instanceof Error ? error.message : String(error)}`];
}

/** Carries out one command, and gives its exit status. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await dispatch(parseCommandLine(args), terminal);
    return EXIT.done;
  } catch (error) {
    for (const line of explanation(error, args.includes("--all-problems"))) terminal.error(oneLine(line));
    return error instanceof Cancelled ? EXIT.interrupted : error instanceof UsageError ? EXIT.usage : EXIT.refused;
  }
}
