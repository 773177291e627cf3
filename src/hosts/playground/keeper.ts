// Keeps the workbook from one visit to the next, and says so when it cannot.
import type { BookData } from "./book-data.ts";
import { Overtaken, Store, type Stored, STORED_VERSION } from "./store.ts";

const QUIET_MS = 250;
/** The page starts without its storage rather than wait longer. */
const PATIENCE_MS = 5000;

export interface Trouble {
  readonly text: string;
  /** Something is stored that this tab will not write over unless it is told to. */
  readonly canReplace?: boolean;
}

const SAVE = "Save it as .xlsx before you leave.";
const NOT_KEPT = "This tab's work is not being kept.";
const TROUBLES = {
  refused: { text: `This browser does not let the playground keep your work. ${SAVE}` },
  full: { text: `This browser's storage is full, so your latest changes are not kept. ${SAVE}` },
  damaged: {
    text: `The workbook that this browser kept is damaged, and could not be opened. ${NOT_KEPT}`,
    canReplace: true,
  },
  newer: {
    text: `The workbook that this browser kept is from a newer playground, and is left as it is. ${NOT_KEPT}`,
    canReplace: true,
  },
  overtaken: {
    text: `Another tab has changed the workbook that this browser keeps. ${NOT_KEPT} Reload to take up the other tab's, or save this one as .xlsx.`,
    canReplace: true,
  },
} satisfies Record<string, Trouble>;

export type Kept = Omit<Stored, "version" | "book"> & { readonly book: BookData };

function unpack(found: unknown): Kept | Trouble {
  try {
    const stored = found as Stored;
    if (stored.version > STORED_VERSION) return TROUBLES.newer;
    const book = JSON.parse(stored.book) as Required<BookData>;
    const isWhole = book.sheetOrder.length > 0 && book.sheetOrder.every((id) => book.sheets[id]?.name);
    return isWhole && stored.version === STORED_VERSION ? { ...stored, book } : TROUBLES.damaged;
  } catch {
    return TROUBLES.damaged;
  }
}

export class Keeper {
  trouble?: Trouble;
  private store?: Store;
  private current?: () => Kept;
  private onState = (): void => undefined;
  private behind = false;
  private writing = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** What was kept, if anything. It never rejects. */
  async recall(): Promise<Kept | undefined> {
    try {
      const late = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS, new Error("No answer.")));
      const store = await Promise.race([Store.open(), late]);
      const found = await Promise.race([store.read(), late]);
      this.store = store;
      const kept = found === undefined ? undefined : unpack(found);
      if (!kept || "book" in kept) return kept;
      this.trouble = kept;
    } catch {
      this.trouble = TROUBLES.refused;
    }
    return undefined;
  }

  /** What `recall` gave could not be shown. */
  foundDamaged(): void {
    this.trouble = TROUBLES.damaged;
  }

  follow(current: () => Kept, onState: () => void): void {
    this.current = current;
    this.onState = onState;
  }

  /** Every change is known to be in storage. */
  get isUpToDate(): boolean {
    return !this.behind && !this.writing;
  }

  changed(): void {
    const wasUpToDate = this.isUpToDate;
    this.behind = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), QUIET_MS);
    if (wasUpToDate) this.onState();
  }

  /** Begins to write now, if there is anything to write. */
  flush(): void {
    if (!this.behind || this.writing || !this.store || !this.current || this.trouble?.canReplace) return;
    const { book, ...rest } = this.current();
    [this.behind, this.writing] = [false, true];
    void this.store.write({ ...rest, version: STORED_VERSION, book: JSON.stringify(book) }).then(
      () => this.written(undefined),
      (error: Error) =>
        this.written(
          error instanceof Overtaken
            ? TROUBLES.overtaken
            : error.name === "QuotaExceededError"
              ? TROUBLES.full
              : TROUBLES.refused,
        ),
    );
  }

  /** Keeps this tab's workbook in place of whatever is stored. */
  async replace(): Promise<void> {
    await this.store?.read().catch(() => undefined);
    this.trouble = undefined;
    this.behind = true;
    this.flush();
  }

  private written(trouble: Trouble | undefined): void {
    [this.writing, this.trouble] = [false, trouble];
    if (trouble) this.behind = true;
    else this.flush();
    this.onState();
  }
}
