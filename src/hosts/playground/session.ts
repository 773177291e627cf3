// The life of the open workbook: where it came from, whether it has changed, and New, Open and Save.
import { reasonOf } from "../../taskpane/reason.ts";
import { checkSize, LIMITS } from "../files/limits.ts";
import { type BookData, bookOfPlan } from "./book-data.ts";
import type { Calls } from "./calls.ts";
import type { Keeper, Kept } from "./keeper.ts";
import { onChange, snapshotOf, type Spreadsheet } from "./spreadsheet.ts";
import { welcomeSheet } from "./welcome.ts";

type Answer = "save" | "discard" | "cancel";

export interface Notice {
  readonly heading: string;
  readonly points: readonly string[];
  readonly failed?: boolean;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const LINK_LIFE_MS = 60_000;

const loadFiles = () => import(/* webpackChunkName: "files" */ "./files.ts");

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

export class Session {
  fileName?: string;
  /** There are changes that are in no file. */
  unsaved: boolean;
  busy?: string;
  notice?: Notice;
  question?: { readonly text: string; readonly answer: (answer: Answer) => void };
  /** Called when any of the above, or the keeper's state, has changed. */
  onState = (): void => undefined;
  private changes = 0;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly calls: Calls,
    readonly keeper: Keeper,
    kept?: Kept,
  ) {
    this.fileName = kept?.fileName;
    this.unsaved = kept?.unsaved ?? false;
    keeper.follow(
      () => ({
        book: snapshotOf(spreadsheet),
        activeSheet: spreadsheet.book.getActiveSheet().getSheetName(),
        fileName: this.fileName,
        unsaved: this.unsaved,
      }),
      () => this.onState(),
    );
    onChange(spreadsheet, () => {
      this.changes++;
      this.unsaved = true;
      keeper.changed();
    });
    document.addEventListener("visibilitychange", () => keeper.flush());
    window.addEventListener("pagehide", () => keeper.flush());
    window.addEventListener("beforeunload", (event) => {
      keeper.flush();
      if ((this.unsaved && !keeper.isUpToDate) || spreadsheet.book.isCellEditing()) event.preventDefault();
    });
  }

  async startNew(): Promise<void> {
    await this.attempt("Starting…", "A new workbook could not be started.", async () => {
      if (await this.mayReplace("a new workbook")) this.show(bookOfPlan(welcomeSheet()));
    });
  }

  async open(file: File): Promise<void> {
    await this.attempt(`Opening ${file.name}…`, `${file.name} was not opened. The workbook is as it was.`, async () => {
      checkSize(file.name, file.size, LIMITS.documentBytes);
      const { openFile, thaw } = await loadFiles();
      const {
        book,
        active,
        notes: losses,
        checkResults,
      } = await openFile(file.name, new Uint8Array(await file.arrayBuffer()));
      if (!(await this.mayReplace(file.name))) return;
      this.show(book, file.name, active);
      const notes = [...losses, ...(await thaw(this.spreadsheet, this.calls))];
      this.unsaved = false;
      this.keeper.changed();
      const tell = (points: readonly string[]): void => {
        if (points.length > 0) this.notice = { heading: `${file.name} is open. The file itself is unchanged.`, points };
        this.onState();
      };
      tell(notes);
      const [opened, changes] = [this.spreadsheet.book, this.changes];
      // Simulations may take a while, and the workbook can be used meanwhile.
      void this.settled().then(() => {
        if (this.spreadsheet.book !== opened) return;
        const differences = checkResults(this.spreadsheet);
        const excuse = this.changes > changes ? " Your changes since it was opened may be the cause." : "";
        if (differences) tell([differences + excuse, ...notes]);
      });
    });
  }

  async save(): Promise<void> {
    await this.attempt("Saving, once every formula has its answer…", "The workbook was not saved.", () => this.write());
  }

  dismiss(): void {
    this.notice = undefined;
    this.onState();
  }

  private async settled(): Promise<void> {
    await this.calls.upToDate();
    await this.calls.settled();
  }

  private async write(): Promise<void> {
    const { saveFile } = await loadFiles();
    await this.settled();
    const changes = this.changes;
    const { bytes, notes } = await saveFile(this.spreadsheet);
    this.fileName = `${this.fileName?.replace(/\.\w+$/, "") ?? "Salmon Sheets"}.xlsx`;
    download(this.fileName, bytes);
    this.unsaved = this.changes !== changes;
    this.notice = { heading: `${this.fileName} is in your browser's downloads.`, points: notes };
    this.keeper.changed();
  }

  private async attempt(doing: string, failure: string, work: () => Promise<void>): Promise<void> {
    if (this.busy) return;
    [this.busy, this.notice] = [doing, undefined];
    this.onState();
    try {
      if (this.spreadsheet.book.isCellEditing()) await this.spreadsheet.book.endEditingAsync(true);
      await work();
    } catch (error) {
      this.notice = { heading: failure, points: [reasonOf(error)], failed: true };
    }
    this.busy = undefined;
    this.onState();
  }

  private async mayReplace(what: string): Promise<boolean> {
    if (!this.unsaved) return true;
    const answer = await new Promise<Answer>((resolve) => {
      this.question = {
        text: `This workbook has changes that are in no file, and ${what} would take its place.`,
        answer: resolve,
      };
      this.onState();
    });
    this.question = undefined;
    this.onState();
    if (answer === "save") await this.write();
    return answer !== "cancel";
  }

  private show(book: BookData, fileName?: string, active?: string): void {
    this.spreadsheet.replace(book, active);
    this.calls.recalculateAll();
    [this.fileName, this.unsaved] = [fileName, false];
    this.keeper.changed();
  }
}
