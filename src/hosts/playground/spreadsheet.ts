import {
  generateRandomId,
  ICommandService,
  IResourceManagerService,
  type ILanguagePack,
  type Injector,
  type Plugin,
  type PluginCtor,
  LifecycleStages,
  LocaleType,
  mergeLocales,
  Univer,
  UniverInstanceType,
} from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import checksEnglish from "@univerjs/preset-sheets-data-validation/locales/en-US";
import "@univerjs/preset-sheets-data-validation/lib/index.css";
import type { BookData } from "./book-data.ts";

/** The preset's own type is in a package that it does not depend on. */
interface Preset {
  readonly plugins: readonly (PluginCtor<Plugin> | [PluginCtor<Plugin>, unknown])[];
}

export class Spreadsheet {
  readonly api: FUniver;
  /** For the few services that Univer's facade does not reach. */
  readonly services: Injector;
  /** Resolves when the first workbook is on the screen. */
  readonly drawn: Promise<void>;
  private open?: FWorkbook;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly container: HTMLElement) {
    // The grid stays light in a dark theme, as Excel's does. Univer's dark mode turns the yellow input cells black.
    const univer = new Univer({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: mergeLocales(english as ILanguagePack, checksEnglish) },
    });
    const presets = [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsDataValidationPreset({ showEditOnDropdown: false }),
    ] as Preset[];
    for (const plugin of presets.flatMap(({ plugins }) => plugins)) {
      if (Array.isArray(plugin)) univer.registerPlugin(plugin[0], plugin[1]);
      else univer.registerPlugin(plugin);
    }
    const api = (this.api = FUniver.newAPI(univer));
    this.services = univer.__getInjector();
    this.drawn = new Promise((resolve) =>
      api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => stage >= LifecycleStages.Rendered && resolve()),
    );
  }

  get book(): FWorkbook {
    return this.open!;
  }

  /** Shows a workbook in place of the one that is open. Its formulas are not worked out until they are asked for. */
  replace(data: BookData, activeSheet?: string): void {
    const old = this.open && snapshotOf(this);
    if (old) this.api.disposeUnit(old.id!);
    const create = (from: BookData): FWorkbook => this.api.createWorkbook({ ...from, id: generateRandomId() });
    try {
      this.open = create(data);
    } catch (error) {
      if (old) this.open = create(old);
      throw error;
    } finally {
      for (const listener of this.listeners) listener();
    }
    const sheet = this.open.getSheetByName(activeSheet ?? "");
    if (sheet && !sheet.isSheetHidden()) this.open.setActiveSheet(sheet);
  }

  onReplaced(listener: () => void): void {
    this.listeners.push(listener);
  }
}

/** The workbook's own data, not a copy: Univer's `save` takes several times as long to make one. */
export const snapshotOf = ({ book, services }: Spreadsheet): BookData => ({
  ...book.getWorkbook().getSnapshot(),
  resources: services.get(IResourceManagerService).getResources(book.getId(), UniverInstanceType.UNIVER_SHEET),
});

/** The canvas on which the active sheet is drawn. */
export const gridCanvas = ({ container }: Spreadsheet): HTMLCanvasElement | null =>
  container.querySelector('canvas[id^="univer-sheet-main-canvas"]');

/** The commands by which a user changes cells or sheets. */
export const EDITS =
  /^sheet\.command\.(set-range-values|clear|insert|remove|delete|move-(range|rows|cols)|auto-fill|.*paste)|\.(undo|redo)$/;

/** Calls back after each of Univer's commands whose id matches. The facade's event leaves out undo and redo. */
export function onCommand({ services }: Spreadsheet, ids: RegExp, listener: () => void): () => void {
  const subscription = services.get(ICommandService).onCommandExecuted(({ id }) => {
    if (ids.test(id)) listener();
  });
  return () => subscription.dispose();
}

const CHANGES =
  /^(sheet|data-validation)\.mutation\.(?!set-worksheet-row-auto-height|empty|mark-dirty)|^formula\.mutation\.\w+-defined-name/;

/** Calls back when what the workbook holds has changed, other than by working formulas out. */
export function onChange({ services }: Spreadsheet, listener: () => void): void {
  services.get(ICommandService).onCommandExecuted(({ id }, options) => {
    if (CHANGES.test(id) && !options?.onlyLocal && !options?.fromFormula) listener();
  });
}
