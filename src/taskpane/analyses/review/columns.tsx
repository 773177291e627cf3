import type { VNode } from "preact";
import { counted } from "../../../core/wording.ts";
import { type Correction, correction, sameRow } from "../../../inputs/corrections.ts";
import { Fold } from "../../controls.tsx";
import { CellLink, type ReviewProps } from "./parts.tsx";
import type { ReviewedColumn } from "./table-review.ts";

/** No field has either as its label. */
const [AS_FOUND, LEAVE_OUT] = ["", "-"];

/** Each heading, beside what it is read as. */
export function ColumnReview({ review, corrections, selectCell, onChange }: ReviewProps): VNode {
  const { block, rows, sideways, headerRow, columns, section } = review;
  const { fields, across } = section.shape;
  const labels = [...new Set(fields.map(({ label }) => label))];
  const correctionOf = (column: number): Correction | undefined =>
    corrections.find((one) => "column" in one && one.column === column && sameRow(one.cells, rows[headerRow]!));

  const line = ({ column, heading, place, named, state }: ReviewedColumn): VNode => {
    const current = correctionOf(column);
    const choose = (value: string): void => {
      const others = corrections.filter((one) => one !== current);
      if (value === AS_FOUND) return onChange(others);
      const change = value === LEAVE_OUT ? { kind: "leave out" as const } : { kind: "use" as const, label: value };
      onChange([...others, correction(block, sideways, headerRow, { ...change, column })]);
    };
    const found = { matched: named, across: across?.label, "left out": "Not used", unknown: "Not known" }[state];
    const asFound = current ? (named ?? "Undo correction") : (found ?? "Not known");
    const isDisplaced = !current && named !== undefined && state === "left out";
    return (
      <li key={column}>
        <CellLink selectCell={selectCell} place={place}>
          {heading}
        </CellLink>
        <select
          aria-label={`Read ${heading} as`}
          value={current ? (current.kind === "use" ? current.label : LEAVE_OUT) : AS_FOUND}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value={AS_FOUND}>{asFound}</option>
          {labels
            .filter((label) => label !== named || isDisplaced || (current?.kind === "use" && current.label === label))
            .map((label) => (
              <option key={label} value={label}>
                {label}
              </option>
            ))}
          {(current || state !== "left out") && <option value={LEAVE_OUT}>Leave out</option>}
        </select>
      </li>
    );
  };

  // Ages, months or years can run to dozens. They are told by their headings, so that none moves as it is corrected.
  const isMany = across !== undefined && columns.length > 12;
  const folded = columns.filter(({ named, heading }) => isMany && !named && /\d/.test(heading));
  return (
    <>
      <ul class="pairs">
        <li class="hint" aria-hidden="true">
          <span>Your heading</span>
          <span>Read as</span>
        </li>
        {columns.filter((one) => !folded.includes(one)).map(line)}
      </ul>
      {folded.length > 0 && (
        <Fold
          title={counted(folded.length, "more heading")}
          hint={`${folded[0]!.heading} to ${folded.at(-1)!.heading}`}
        >
          <ul class="pairs">{folded.map(line)}</ul>
        </Fold>
      )}
    </>
  );
}
