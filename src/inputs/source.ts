import {
  type Block,
  type Cell,
  type Grid,
  isBlank,
  isErrorCell,
  type Position,
  shown,
  transposed,
  type Value,
} from "./cells.ts";
import type { Field } from "./fields.ts";
import { cellPlace, InputError, type Place, Problems } from "./problems.ts";
import { AmbiguousDate, type DateOrder, dateOrderOf, meansMissing, Unreadable } from "./text-values.ts";

/** How a block was understood. The pane shows it before a run, and the result sheet repeats what was left out. */
export interface Reading {
  /** The heading each column was found under. */
  readonly matched: { readonly label: string; readonly heading: string; readonly place: Place }[];
  readonly ignoredColumns: { readonly heading: string; readonly place: Place }[];
  readonly skippedRows: { readonly text: string; readonly reason: string; readonly place: Place }[];
  /** Anything else that was assumed, a sentence each. */
  readonly notes: string[];
}

/**
 * A sensitivity sweep's hook: the cell to read in place of the one that gave `current`, or undefined to keep it.
 * `rowName` is the first column of a table's row.
 */
export type Substitute = (field: Field<unknown>, current: unknown, rowName: Cell | undefined) => Cell | undefined;

export interface ReadValue {
  readonly field: Field<unknown>;
  readonly value: unknown;
  readonly cell: Cell;
  /** Left out for a default. */
  readonly place?: Place;
  /** In a table: the row's first column, and the heading of a column that is headed by data. */
  readonly rowName?: Cell;
  readonly columnName?: Cell;
}

export interface SourceOptions {
  readonly substitute?: Substitute;
  /** Told of every value as it is read. */
  readonly onValue?: (read: ReadValue) => void;
}

/** A block being read: it turns cells into values, knows where each is, and gathers what is wrong. */
export class Source {
  readonly cells: Grid;
  readonly zeroMayBeBlank: boolean;
  /** The user chose a column or a file, not its cells, so there may be a heading above them. */
  readonly isWhole: boolean;
  private dateOrders?: readonly DateOrder[];

  constructor(
    /** The argument's name or the section's title. */
    readonly name: string,
    private readonly block: Block,
    private readonly options: SourceOptions = {},
    readonly problems = new Problems(),
    readonly reading: Reading = { matched: [], ignoredColumns: [], skippedRows: [], notes: [] },
    private readonly flipped = false,
  ) {
    this.cells = flipped ? transposed(block.cells) : block.cells;
    this.zeroMayBeBlank = block.zeroMayBeBlank === true;
    this.isWhole = block.isWhole === true;
  }

  /** The same block with rows for columns. Places still name the user's cells. */
  transposed(): Source {
    return new Source(this.name, this.block, this.options, this.problems, this.reading, !this.flipped);
  }

  at({ row, column }: Position): Cell {
    return this.cells[row]?.[column] ?? null;
  }

  /** Blank, or a 0 that may stand for a blank. For telling empty rows and labels from used ones. */
  looksBlank(cell: Cell | undefined): boolean {
    return isBlank(cell) || (cell === 0 && this.zeroMayBeBlank);
  }

  /** Every cell that is not blank, row by row. */
  filled(): Position[] {
    return this.cells.flatMap((cells, row) => cells.flatMap((cell, column) => (isBlank(cell) ? [] : { row, column })));
  }

  /** The place of one cell, or without a position, of the block. */
  place(position?: Position): Place {
    const { row = 0, column = 0 } =
      position && this.flipped ? { row: position.column, column: position.row } : (position ?? {});
    const { origin, cells } = this.block;
    if (origin) return cellPlace({ sheet: origin.sheet, row: origin.row + row, column: origin.column + column });
    const parts = [this.name];
    if (position && cells.length > 1) parts.push(`row ${row + 1}`);
    if (position && (cells[row]?.length ?? 0) > 1) parts.push(`column ${column + 1}`);
    return { text: parts.join(", ") };
  }

  /** Notes a problem and reads on. */
  report(message: string, position?: Position): void {
    this.problems.addAt(message, this.place(position));
  }

  /** Stops reading: nothing more can be made of this block. */
  refuse(message: string, position?: Position): never {
    this.problems.throwIfAny();
    throw new InputError([{ message, place: this.place(position) }]);
  }

  /**
   * A field's value from one cell, or its default when there is no position. A bad cell is reported and reading goes
   * on, so call `problems.throwIfAny()` before using what this returns.
   */
  value<T>(field: Field<T>, position: Position | undefined, rowName?: Cell, columnName?: Cell): T {
    const cell = position ? this.at(position) : null;
    const value = this.parse(field, cell, position);
    this.options.onValue?.({ field, value, cell, place: position && this.place(position), rowName, columnName });
    const substitute = this.options.substitute?.(field, value, rowName);
    return substitute === undefined ? value : this.parse(field, substitute, position);
  }

  private parseInContext<T>(field: Field<T>, cell: Value): T {
    try {
      return field.parse(cell);
    } catch (error) {
      if (!(error instanceof AmbiguousDate)) throw error;
      this.dateOrders ??= [
        ...new Set(
          this.cells.flatMap((cells) =>
            cells.flatMap((other) => (typeof other === "string" && dateOrderOf(other)) || []),
          ),
        ),
      ];
      if (this.dateOrders.length !== 1) throw error;
      return field.parse(error.readings[this.dateOrders[0]!]);
    }
  }

  private parse<T>(field: Field<T>, cell: Cell, position: Position | undefined): T {
    const { label, fallback } = field;
    const mayBeMissing = fallback !== undefined && fallback.value === undefined;
    const mayBeBlank = cell === 0 && this.zeroMayBeBlank;
    if (isErrorCell(cell)) {
      if (cell.error === "#N/A" && mayBeMissing) return fallback.value;
      this.report(`${label} is the error ${cell.error}. Fix the cell that gives it.`, position);
    } else if (cell === null || isBlank(cell) || (mayBeBlank && field.expects === "text")) {
      if (fallback) return fallback.value;
      this.report(`${label} is blank, but must be ${field.expects}.`, position);
    } else if (mayBeMissing && typeof cell === "string" && meansMissing(cell)) {
      return fallback.value;
    } else {
      try {
        return this.parseInContext(field, cell);
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        // Zero cannot be data here, so it was a blank. A default is not assumed: the 0 may have been typed.
        if (mayBeBlank && (mayBeMissing || (fallback && field.validation?.kind === "list"))) return fallback.value;
        this.report(`${label} is ${mayBeBlank ? "0 or blank" : shown(cell)}, but ${error.message}`, position);
      }
    }
    return undefined as T;
  }
}
