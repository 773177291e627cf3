import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { listed } from "../../core/wording.ts";
import { freeze } from "../../sheets/sharing/freeze.ts";
import type { Outcome, Sharing } from "../../sheets/sharing/outcome.ts";
import { findRecords } from "../../sheets/sharing/record.ts";
import { repair } from "../../sheets/sharing/repair.ts";
import { restore } from "../../sheets/sharing/restore.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Message } from "../controls.tsx";
import { reasonOf } from "../reason.ts";
import { OutcomeView } from "./outcome-view.tsx";

const TOOLS = {
  "Prepare for sharing": { use: freeze, doing: "Freezing formulas…", failed: "Freezing stopped." },
  "Restore formulas": { use: restore, doing: "Restoring formulas…", failed: "Restoring stopped." },
  "Repair formulas": { use: repair, doing: "Checking formulas…", failed: "Repair stopped." },
} as const;
type Tool = keyof typeof TOOLS;

interface Props {
  readonly sharing: Sharing & { readonly workbook: OpenWorkbook };
  readonly isShown: boolean;
}

/** One tool works at a time, since each reads the cells that the others write. */
export function SharingTools({ sharing, isShown }: Props): VNode {
  const { workbook } = sharing;
  const working = useRef(false);
  const [last, setLast] = useState<{ tool: Tool; outcome?: Outcome }>();
  const [records, setRecords] = useState<readonly string[]>([]);
  const isBusy = last !== undefined && !last.outcome;

  useEffect(() => {
    if (!isShown || isBusy) return;
    // Restore formulas reports whatever keeps a record from being read.
    findRecords(workbook).then(setRecords, () => setRecords([]));
  }, [workbook, isShown, isBusy]);

  const use = async (tool: Tool): Promise<void> => {
    if (working.current) return;
    working.current = true;
    setLast({ tool });
    const outcome = await TOOLS[tool].use(sharing).catch((error: unknown): Outcome => ({
      tone: "error",
      summary: `${TOOLS[tool].failed} ${reasonOf(error)}`,
      notes: [],
    }));
    working.current = false;
    setLast({ tool, outcome });
  };
  const button = (tool: Tool, look = "button"): VNode => (
    <button type="button" class={look} aria-disabled={isBusy} onClick={() => void use(tool)}>
      {tool}
    </button>
  );
  const said = (...tools: Tool[]): VNode | undefined => {
    if (!last || !tools.includes(last.tool)) return undefined;
    if (last.outcome) return <OutcomeView outcome={last.outcome} workbook={workbook} />;
    return (
      <p role="status" class="hint">
        {TOOLS[last.tool].doing}
      </p>
    );
  };
  const outcomeOfSharing = said("Prepare for sharing", "Restore formulas");

  return (
    <>
      <section aria-labelledby="share">
        <h2 id="share">Share with someone who lacks the add-in</h2>
        <p class="soft">
          They would see #NAME? in place of its formulas. Freeze those to their values first, and restore them whenever
          you like.
        </p>
        {records.length > 0 && !outcomeOfSharing && (
          <Message tone="warning">
            This workbook has frozen formulas, which do not follow their inputs. See{" "}
            {listed(records.map((name) => `"${name}"`))}.
          </Message>
        )}
        <div class="buttons">
          {button("Prepare for sharing", records.length > 0 ? "button" : "button primary")}
          {button("Restore formulas", records.length > 0 ? "button primary" : "button")}
        </div>
        {outcomeOfSharing}
      </section>
      <section aria-labelledby="mend">
        <h2 id="mend">Mend a workbook that came back</h2>
        <p class="soft">
          For formulas that show #NAME?, or that gained <code>_xldudf_</code>, braces or an @.
        </p>
        <div class="buttons">{button("Repair formulas")}</div>
        {said("Repair formulas")}
      </section>
    </>
  );
}
