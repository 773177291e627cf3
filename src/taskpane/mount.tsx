import { render } from "preact";
import { App } from "./app.tsx";
import type { PaneHost } from "./host.ts";
import { applyTheme } from "./theme.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/screens.css";

/** Draws the pane in place of what `element` holds. The pane fills it, so give it a height. */
export function mountPane(element: HTMLElement, host: PaneHost): void {
  applyTheme(element, host.theme);
  element.replaceChildren();
  render(<App host={host} />, element);
}
