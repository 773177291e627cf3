import { ILayoutService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "./spreadsheet.ts";

/** Makes the grid and the pane take turns at the keyboard as they do in Excel. */
export function shareFocus(pane: HTMLElement, spreadsheet: Spreadsheet): void {
  const { container, services } = spreadsheet;
  let inPane: HTMLElement | undefined;
  let paneHasKeyboard = false;

  pane.addEventListener("focusin", ({ target }) => {
    inPane = target as HTMLElement;
    paneHasKeyboard = true;
    // What was being typed in a cell must be in it before Run reads it.
    if (spreadsheet.book.isCellEditing()) void spreadsheet.book.endEditingAsync(true);
  });
  container.addEventListener("pointerdown", () => (paneHasKeyboard = false), true);
  container.addEventListener("focusin", () => {
    // Univer takes the focus whenever its selection moves, also when the pane moved it.
    if (paneHasKeyboard && inPane?.isConnected) inPane.focus({ preventScroll: true });
  });

  // Tab moves from cell to cell, so another key has to lead out of the grid.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopPropagation();
    paneHasKeyboard = !pane.contains(document.activeElement);
    const tab = pane.querySelector<HTMLElement>('[role="tab"][aria-selected="true"]');
    if (paneHasKeyboard) (inPane?.offsetParent ? inPane : tab)?.focus();
    else services.get(ILayoutService).focus();
  };
  window.addEventListener("keydown", onKeyDown, true);
}
