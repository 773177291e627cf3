import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Analysis } from "../../analyses/define.ts";
import { sweepTargets } from "../../analyses/sweep/section.ts";
import { listed } from "../../core/wording.ts";
import { Dropdown, Fold, Message, TextBox } from "../controls.tsx";
import type { SweepRow } from "./form.ts";

const BLANK: SweepRow = { input: "", from: "", to: "", steps: "5", change: "set" };
const CHANGES = [
  ["set", "Use these values"],
  ["multiply", "Multiply my values by these"],
] as const;

interface Props {
  readonly analysis: Analysis;
  readonly rows: readonly SweepRow[];
  readonly sheetHasSweep: boolean;
  readonly onChange: (rows: readonly SweepRow[]) => void;
}

/** Fills in the Sensitivity section that every analysis has. */
export function Sensitivity({ analysis, rows, sheetHasSweep, onChange }: Props): VNode | null {
  const targets = useMemo(() => sweepTargets(analysis), [analysis]);
  if (targets.length === 0) return null;

  const axis = (index: number, label: string): VNode => {
    const row = rows[index] ?? BLANK;
    const set = (key: keyof SweepRow) => (value: string) =>
      onChange(Object.assign([...rows], { [index]: { ...row, [key]: value } }).filter(({ input }) => input !== ""));
    const free = targets.filter(({ name }) => name !== rows[1 - index]?.input);
    const field = targets.find(({ name }) => name === row.input)?.field;
    return (
      <div class="stack" role="group" aria-label={index === 0 ? "First input" : "Second input"}>
        <Dropdown
          label={label}
          value={row.input}
          choices={[["", "Nothing"], ...free.map(({ name }) => [name, name] as const)]}
          onChange={set("input")}
        />
        {field && (
          <>
            <p class="hint">{field.help}</p>
            <div class="thirds">
              <TextBox label="From" value={row.from} onChange={set("from")} />
              <TextBox label="To" value={row.to} onChange={set("to")} />
              <TextBox label="Steps" value={row.steps} onChange={set("steps")} />
            </div>
            <Dropdown label="How" value={row.change} choices={CHANGES} onChange={set("change")} />
          </>
        )}
      </div>
    );
  };

  return (
    <Fold
      title="Sensitivity"
      hint={sheetHasSweep ? "set on the sheet" : listed(rows.map(({ input }) => input)) || "off"}
      opens={rows.length > 0}
    >
      {sheetHasSweep ? (
        <Message tone="info">The sheet's own [Sensitivity] section is used. Clear it to choose here.</Message>
      ) : (
        <>
          <p class="hint">Repeat the run over a range of one or two inputs, to see how much they matter.</p>
          {axis(0, "Vary")}
          {rows.length > 0 && axis(1, "Also vary")}
        </>
      )}
    </Fold>
  );
}
