// What the review of columns and the review of rows share.
import type { ComponentChildren, VNode } from "preact";
import type { Correction } from "../../../inputs/corrections.ts";
import type { Place } from "../../../inputs/index.ts";
import { Action } from "../../controls.tsx";
import type { SelectCell } from "../problem-list.tsx";
import type { TableReview } from "./table-review.ts";

export interface ReviewProps {
  readonly review: TableReview;
  /** This section's, which may be newer than the review. */
  readonly corrections: readonly Correction[];
  readonly selectCell: SelectCell;
  readonly onChange: (corrections: readonly Correction[]) => void;
}

export function CellLink(props: { selectCell: SelectCell; place: Place; children: ComponentChildren }): VNode {
  const select = props.selectCell(props.place);
  return (
    <div>
      {select ? (
        <Action look="link" failure="That cell cannot be selected." action={select}>
          {props.children}
        </Action>
      ) : (
        props.children
      )}
    </div>
  );
}
