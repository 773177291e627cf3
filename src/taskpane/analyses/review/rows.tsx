import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { capitalised, whole } from "../../../core/wording.ts";
import { parseReference } from "../../../inputs/address.ts";
import { type Correction, correction, rowName, rowSample, sameRow } from "../../../inputs/corrections.ts";
import { cellPlace, isBlank } from "../../../inputs/index.ts";
import { Message } from "../../controls.tsx";
import { CellLink, type ReviewProps } from "./parts.tsx";
import type { TableReview } from "./table-review.ts";

const MOST_LISTED = 50;

/** The table's row for a row number or, where it lies on its side, a column's letters. */
function rowTyped({ block, rows, sideways, headerRow }: TableReview, text: string): number | undefined {
  const name = text.trim().replace(/^(row|column)\s*/i, "");
  const area = (sideways ? /^[a-z]+$/i : /^\d+$/).test(name) ? parseReference(`${name}:${name}`)?.area : undefined;
  const row = area && (sideways ? area.column - block.origin!.column : area.row - block.origin!.row);
  return row !== undefined && row > headerRow && rows[row]?.every(isBlank) === false ? row : undefined;
}

/** The rows that are skipped or were corrected, and the way to skip another. */
export function RowReview({ review, corrections, selectCell, onChange }: ReviewProps): VNode {
  const { block, rows, sideways, headerRow, skipped, applied } = review;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState("");
  const [isRefused, setRefused] = useState(false);
  const name = (row: number): string => rowName(block, sideways, row);
  const without = (row: number): Correction[] => {
    const twin = correction(block, sideways, row, { kind: "skip" });
    return corrections.filter((one) => "column" in one || one.nth !== twin.nth || !sameRow(one.cells, twin.cells));
  };
  const correct = (row: number, kind: "skip" | "keep"): void =>
    onChange([...without(row), correction(block, sideways, row, { kind })]);

  const lines = [
    ...applied.flatMap(({ correction: one, row }) =>
      "column" in one ? [] : { row, what: `${one.kind === "skip" ? "skipped" : "kept"} by you`, action: "Undo" },
    ),
    ...skipped
      .slice(0, MOST_LISTED)
      .map(({ row, reason, canKeep }) => ({ row, what: `skipped: ${reason}`, action: canKeep ? "Keep" : undefined })),
  ].sort((a, b) => a.row - b.row);
  const placeOf = (row: number) => {
    const { sheet, row: top, column: left } = block.origin!;
    const first = Math.max(0, rows[row]?.findIndex((cell) => !isBlank(cell)) ?? 0);
    return cellPlace({ sheet, row: top + (sideways ? first : row), column: left + (sideways ? row : first) });
  };
  const press = (row: number, action: string): void => {
    if (action === "Keep") return correct(row, "keep");
    // The line is about to go, and the focus with it.
    if (applied.some((one) => one.row === row && one.correction.kind === "skip")) input.current!.focus();
    onChange(without(row));
  };
  const skip = (event: Event): void => {
    event.preventDefault();
    const row = rowTyped(review, typed);
    setRefused(row === undefined);
    if (row === undefined) return;
    setTyped("");
    correct(row, "skip");
  };

  return (
    <>
      {lines.length > 0 && (
        <ul class="rows">
          {lines.map(({ row, what, action }) => (
            <li key={row} class="between">
              <div>
                <CellLink selectCell={selectCell} place={placeOf(row)}>
                  {capitalised(name(row))}, {what}
                </CellLink>
                <p class="hint">{rowSample(rows[row] ?? [])}</p>
              </div>
              {action && (
                <button
                  type="button"
                  class="button"
                  aria-label={`${action} ${name(row)}`}
                  onClick={() => press(row, action)}
                >
                  {action}
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
      {skipped.length > MOST_LISTED && <p class="hint">{whole(skipped.length - MOST_LISTED)} more are skipped.</p>}
      <div class="skip">
        <label for={id}>{sideways ? "Skip column (its letter)" : "Skip row (its number)"}</label>
        <input
          id={id}
          ref={input}
          type="text"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && skip(event)}
        />
        <button type="button" class="button" onClick={skip}>
          Skip
        </button>
      </div>
      {isRefused && (
        <Message tone="error" alert>
          Give one that holds data, from {name(headerRow + 1)} to {name(rows.length - 1)}.
        </Message>
      )}
    </>
  );
}
