import {
  type Level,
  LEVELS,
  type Outcome,
  outcomeOf,
  type Pattern,
  PATTERNS,
  rampedRule,
  type Search,
  searchObjectives,
  steppedRule,
} from "../../core/breakpoints/index.ts";
import type { Rule } from "../../core/control-rules/index.ts";
import type { Compute } from "../../core/task.ts";
import { type Inputs, OWN_RULES } from "./sections.ts";

export interface Case {
  readonly level: Level;
  readonly pattern: Pattern;
  readonly rule: Rule;
  readonly outcome: Outcome;
}

export interface Study extends Search {
  readonly inputs: Inputs;
  /** The stepped rule, the ramped one, then the user's. */
  readonly rules: readonly Rule[];
  readonly cases: readonly Case[];
}

export async function study(inputs: Inputs, compute: Compute): Promise<Study> {
  const { stock, errors, settings, choices } = inputs;
  const model = { stock, errors, settings };
  const search = await searchObjectives(model, choices, PATTERNS, compute.share(0.6));
  const { objectives } = search;
  const rules = [
    steppedRule(OWN_RULES[0], objectives),
    rampedRule(OWN_RULES[1], objectives),
    ...inputs.rules.map(({ rule }) => rule),
  ];
  const targets = { ...objectives, catchTarget: settings.catchTarget ?? 0 };
  const patterns = [...new Set<Pattern>([choices.pattern, "random", "cyclic"])];
  const stage = compute.share(0.4);
  const cases = LEVELS.flatMap((level) =>
    patterns.flatMap((pattern) =>
      rules.map(async (rule) => {
        const conditions = { ...model, level, pattern, uncertain: "curve and instability" } as const;
        return { level, pattern, rule, outcome: await outcomeOf({ conditions, rule, targets }, stage) };
      }),
    ),
  );
  return { ...search, inputs, rules, cases: await Promise.all(cases) };
}

/** Under the chosen survival pattern. */
export const outcomeFor = ({ cases, inputs }: Study, rule: Rule, level: Level): Outcome =>
  cases.find((each) => each.rule === rule && each.level === level && each.pattern === inputs.choices.pattern)!.outcome;
