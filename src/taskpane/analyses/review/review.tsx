import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, listed } from "../../../core/wording.ts";
import type { Correction } from "../../../inputs/corrections.ts";
import { sameLabel } from "../../../inputs/index.ts";
import { Fold } from "../../controls.tsx";
import type { Form } from "../form.ts";
import type { SelectCell } from "../problem-list.tsx";
import { ColumnReview } from "./columns.tsx";
import { RowReview } from "./rows.tsx";
import type { TableReview } from "./table-review.ts";

interface Props {
  readonly reviews: readonly TableReview[];
  readonly corrections: Form["corrections"];
  readonly selectCell: SelectCell;
  readonly onChange: (corrections: Form["corrections"]) => void;
}

/** Empty when every heading matched exactly and every row was read. */
function summaryOf(reviews: readonly TableReview[]): string {
  const count = (of: (review: TableReview) => readonly unknown[], singular: string, plural?: string): string[] => {
    const total = reviews.reduce((sum, review) => sum + of(review).length, 0);
    return total > 0 ? [counted(total, singular, plural)] : [];
  };
  const inState = (state: string) => (review: TableReview) => review.columns.filter((one) => one.state === state);
  const synonyms = (review: TableReview) =>
    inState("matched")(review).filter(({ named, heading }) => named && !sameLabel(named, heading));
  return [
    ...count(({ missing }) => missing, "column missing", "columns missing"),
    ...count(inState("unknown"), "unknown heading"),
    ...count(({ applied }) => applied, "correction"),
    ...count(synonyms, "synonym"),
    ...count(inState("left out"), "column left out", "columns left out"),
    ...count(({ skipped }) => skipped, "row skipped", "rows skipped"),
    ...count(({ notes }) => notes, "note"),
  ].join(", ");
}

const hasData = ({ rows, headerRow, isHeaderRefused }: TableReview): boolean =>
  isHeaderRefused || rows.length > headerRow + 1;

/** How each table was read, and the way to correct that. It opens by itself only when a heading is a problem. */
export function Review({ reviews: all, corrections, selectCell, onChange }: Props): VNode | null {
  const [isTurned, setTurned] = useState<Readonly<Record<string, boolean>>>({});
  const reviews = all.filter(hasData);
  if (reviews.length === 0) return null;
  const table = (found: TableReview): VNode => {
    const review = (isTurned[found.key] && found.turned) || found;
    const { key, section, missing, sideways, notes } = review;
    const props = {
      review,
      corrections: corrections[key] ?? [],
      selectCell,
      onChange: (changed: readonly Correction[]) => onChange({ ...corrections, [key]: changed }),
    };
    const summary = summaryOf([review]);
    return (
      <Fold key={key} title={section.title} hint={summary} opens={summary !== "" || reviews.length === 1} isGroup>
        {sideways && <p class="hint">This table lies on its side: its headings run down the sheet.</p>}
        {missing.length > 0 && <p>Choose the heading that holds {listed(missing.map((label) => `"${label}"`))}.</p>}
        {found.turned && (
          <div>
            <button type="button" class="link" onClick={() => setTurned({ ...isTurned, [key]: !sideways })}>
              My headings run {sideways ? "across" : "down"} the sheet
            </button>
          </div>
        )}
        <ColumnReview {...props} />
        <RowReview {...props} />
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </Fold>
    );
  };
  return (
    <Fold
      title="Columns and rows"
      hint={summaryOf(reviews) || "all matched"}
      opens={reviews.some(({ isHeaderRefused }) => isHeaderRefused)}
    >
      <p class="hint">How your tables are read. A correction changes what Run uses, and never your cells.</p>
      <div class="review">{reviews.map(table)}</div>
    </Fold>
  );
}
