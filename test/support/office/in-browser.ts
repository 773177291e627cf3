import { buildSync } from "esbuild";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { OFFICE_CDN, officeFile } from "./office-js.ts";

const [{ text: STAND_IN }] = buildSync({
  entryPoints: [fileURLToPath(new URL("./stand-in.ts", import.meta.url))],
  bundle: true,
  globalName: "standIn",
  write: false,
}).outputFiles;

/**
 * Opens the built add-in over a new stand-in, which is `excel` in the page, until the test ends.
 * `before(page)` runs ahead of loading. `faults` gathers uncaught errors, breaches of the page's content
 * security policy, and requests to any other site.
 */
export async function openAddin(browser, site, { query = "", background, before } = {}) {
  const page = await browser.newPage({ viewport: { width: 320, height: 720 } });
  onTestFinished(() => page.close());
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.exposeFunction("reportFault", (fault) => faults.push(fault));
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) =>
      globalThis.reportFault(`${effectiveDirective} blocked ${blockedURI}`),
    ),
  );
  await page.route(
    (url) => url.origin !== site,
    (route) => {
      const address = route.request().url();
      if (address.startsWith(OFFICE_CDN)) return route.fulfill({ path: officeFile(address) });
      faults.push(`requested ${address}`);
      return route.abort();
    },
  );
  const metadata = await (await fetch(`${site}/addin/functions.json`)).json();
  await page.addInitScript(`${STAND_IN}
    window.excel = new standIn.StandIn(${JSON.stringify({ metadata, background })});
    window.external = excel.external;`);
  await before?.(page);
  await page.goto(`${site}/addin/taskpane.html${query}`);
  await page.evaluate(
    "excel.calculation.ready.then(() => (OfficeExtension.CommonUtility._doApiNotSupportedCheck = true))",
  );

  /** The stand-in's methods, called from the test. */
  const remote = (method) => [
    method,
    (...args) => page.evaluate(([name, all]) => globalThis.excel[name](...all), [method, args]),
  ];
  const excel = Object.fromEntries(["call", "cells", "charts", "fill", "select", "sheetNames", "failAt"].map(remote));
  return { page, excel, faults };
}
