// The workbook in the browser's own storage (IndexedDB).

/** Raised when an older playground could not read what is stored. */
export const STORED_VERSION = 1;
const DATABASE = "salmon-sheets";
const [WORKBOOK, REVISIONS] = ["workbook", "revisions"];
const KEY = "current";
/** A tab that is further behind than this is not noticed. */
const REVISIONS_KEPT = 100_000;

export interface Stored {
  readonly version: number;
  /** Univer's snapshot, as JSON. */
  readonly book: string;
  readonly activeSheet?: string;
  readonly fileName?: string;
  /** It has changes that are in no file. */
  readonly unsaved: boolean;
}

/** Another tab has stored a workbook since this one last read or wrote. */
export class Overtaken extends Error {}

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The storage did not answer."));
  });

export class Store {
  private revision = 0;

  private constructor(private readonly database: IDBDatabase) {}

  static async open(): Promise<Store> {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => [WORKBOOK, REVISIONS].forEach((name) => request.result.createObjectStore(name));
    const database = await resultOf(request);
    database.onversionchange = () => database.close();
    return new Store(database);
  }

  /** Whatever is stored, unchecked. This tab may then write over it. */
  async read(): Promise<unknown> {
    const transaction = this.database.transaction([WORKBOOK, REVISIONS]);
    const last = resultOf(transaction.objectStore(REVISIONS).openKeyCursor(null, "prev"));
    const stored = resultOf<unknown>(transaction.objectStore(WORKBOOK).get(KEY));
    this.revision = Number((await last)?.key) || 0;
    return stored.catch((error: unknown) => error);
  }

  /**
   * Claims the next revision, which fails if another tab has. Nothing is read first, so the write is on its way when this
   * returns, and a page that is closing does not hold it up.
   */
  write(stored: Stored): Promise<void> {
    return new Promise((resolve, reject) => {
      const revision = this.revision + 1;
      const transaction = this.database.transaction([WORKBOOK, REVISIONS], "readwrite");
      const revisions = transaction.objectStore(REVISIONS);
      const claim = revisions.add(true, revision);
      revisions.delete(revision - REVISIONS_KEPT);
      transaction.objectStore(WORKBOOK).put(stored, KEY);
      transaction.oncomplete = () => {
        this.revision = revision;
        resolve();
      };
      transaction.onabort = () =>
        reject(
          [claim, transaction].some(({ error }) => error?.name === "ConstraintError")
            ? new Overtaken()
            : (transaction.error ?? new Error("The write was stopped.")),
        );
      transaction.commit();
    });
  }
}
