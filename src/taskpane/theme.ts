import { webDarkTheme, webLightTheme } from "@fluentui/tokens";
import { PALETTE } from "../report/index.ts";
import type { PaneHost } from "./host.ts";

/** The palette is made for white paper. Mixed with white, its dark colours show on a dark pane too. */
const lightened = (colour: string): string =>
  colour.replace(/[0-9A-F]{2}/g, (hex) => Math.round(0.65 * parseInt(hex, 16) + 0.35 * 255).toString(16));

/** Sets Fluent's design tokens and the charts' colours as CSS variables, and keeps them in step with the system. */
export function applyTheme(element: HTMLElement, hostTheme: PaneHost["theme"]): void {
  const systemDark = matchMedia("(prefers-color-scheme: dark)");
  const forcedColours = matchMedia("(forced-colors: active)");
  const apply = (): void => {
    // Forced colours replace the host's background with the system's.
    const dark = hostTheme && !forcedColours.matches ? hostTheme === "dark" : systemDark.matches;
    const { style } = element;
    for (const [token, value] of Object.entries(dark ? webDarkTheme : webLightTheme))
      style.setProperty(`--${token}`, String(value));
    PALETTE.forEach((colour, i) => style.setProperty(`--series${i}`, dark ? lightened(colour) : colour));
    style.colorScheme = dark ? "dark" : "light";
  };
  apply();
  for (const query of [systemDark, forcedColours]) query.addEventListener("change", apply);
}
