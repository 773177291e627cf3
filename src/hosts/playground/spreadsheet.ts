import {
  ICommandService,
  type ILanguagePack,
  type Injector,
  type Plugin,
  type PluginCtor,
  LifecycleStages,
  LocaleType,
  Univer,
} from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import type { SheetPlan } from "../../sheets/plan.ts";
import { sheetData } from "./sheet-data.ts";

/** The preset's own type is in a package that it does not depend on. */
interface Preset {
  readonly plugins: readonly (PluginCtor<Plugin> | [PluginCtor<Plugin>, unknown])[];
}

export interface Spreadsheet {
  readonly api: FUniver;
  readonly book: FWorkbook;
  /** For the few services that Univer's facade does not reach. */
  readonly services: Injector;
  readonly container: HTMLElement;
}

/** Starts Univer with one sheet. Its formulas are not worked out until they are asked for. */
export async function startSpreadsheet(container: HTMLElement, first: SheetPlan): Promise<Spreadsheet> {
  // The grid stays light in a dark theme, as Excel's does. Univer's dark mode turns the yellow input cells black.
  const univer = new Univer({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english as ILanguagePack },
  });
  const { plugins } = UniverSheetsCorePreset({
    container,
    ribbonType: "simple",
    sheets: { disableForceStringAlert: true, disableForceStringMark: true },
  }) as Preset;
  for (const plugin of plugins) {
    if (Array.isArray(plugin)) univer.registerPlugin(plugin[0], plugin[1]);
    else univer.registerPlugin(plugin);
  }
  const api = FUniver.newAPI(univer);
  const drawn = new Promise<void>((resolve) =>
    api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => stage >= LifecycleStages.Rendered && resolve()),
  );
  const book = api.createWorkbook({ sheetOrder: ["first"], sheets: { first: { ...sheetData(first), id: "first" } } });
  await drawn;
  return { api, book, services: univer.__getInjector(), container };
}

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
