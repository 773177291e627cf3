import { useEffect, useRef, useState } from "preact/hooks";
import type { Analysis } from "../../analyses/define.ts";
import type { Workbook } from "../../sheets/workbook.ts";
import { reasonOf } from "../reason.ts";
import type { WorkbookView } from "./active-sheet.ts";
import { cellCount, type Checked, checkForm } from "./check.ts";
import { type Form, stillToChoose } from "./form.ts";

const TYPING_MS = 300;
/** Inputs larger than this are not checked after every edit, since that would get in the way of typing. */
const MOST_CELLS_FOLLOWED = 100_000;

export interface Check {
  /** Undefined from a change of choices until they have been checked. */
  readonly checked?: Checked;
  /** The last there was, so that the screen holds still meanwhile. */
  readonly shown?: Checked;
  readonly isChecking: boolean;
  /** The workbook may have changed, but the inputs are too large to check unasked. */
  readonly isStale: boolean;
  /** For Run, which trusts no earlier reading of the cells. */
  readonly checkNow: () => Promise<Checked>;
  readonly checkAgain: () => void;
}

/** Checks the inputs whenever they may have changed, except during a run. */
export function useCheck(
  workbook: Workbook,
  analysis: Analysis,
  form: Form,
  view: WorkbookView | undefined,
  isRunning: boolean,
): Check {
  const [last, setLast] = useState<{ result: Checked; choices: unknown[]; view: typeof view }>();
  const [isAsked, setAsked] = useState(false);
  const latest = useRef(0);
  const typed = JSON.stringify([form.from, form.sheet?.name, form.ranges, form.sweep]);
  const choices = [typed, form.files, form.imported, form.corrections];
  const chosen = stillToChoose(analysis, form).length === 0;

  const check = async (read: Promise<Checked>): Promise<Checked> => {
    const turn = ++latest.current;
    const result = await read;
    if (turn === latest.current) {
      setLast({ result, choices, view });
      setAsked(false);
    }
    return result;
  };
  const read = (): Promise<Checked> => checkForm(workbook, analysis, form, last?.result);
  const unread = (error: unknown): Checked => ({
    problems: [{ message: `The inputs could not be read. ${reasonOf(error)}` }],
  });

  const checked = last?.choices.every((choice, i) => choice === choices[i]) ? last.result : undefined;
  const hasMoved = last?.view !== view;
  const isStale = hasMoved && !isAsked && cellCount(checked?.given?.blocks ?? {}) > MOST_CELLS_FOLLOWED;
  const isDue = chosen && !isRunning && (!checked || (hasMoved && !isStale));
  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(() => void check(read().catch(unread)), TYPING_MS);
    return () => clearTimeout(timer);
  }, [isDue, view, ...choices]);

  return {
    checked,
    shown: chosen ? last?.result : undefined,
    isChecking: isDue && (!checked || isAsked),
    isStale,
    checkNow: () => check(read()),
    checkAgain: () => setAsked(true),
  };
}
