// The one page of the shared runtime. Excel loads it, unseen, for the first formula, and shows it as the pane.
import { associateFormulas } from "./associate.ts";
import "./page.css";

/** Written in by the build. */
declare const FUNCTION_NAMES: readonly string[];

associateFormulas(
  FUNCTION_NAMES,
  async () => (await import(/* webpackChunkName: "runtime" */ "./runtime.ts")).calculate,
);

async function showPane(host: Office.HostType | null): Promise<void> {
  const starting = document.getElementById("starting")!;
  const [status, retry] = [starting.querySelector("p")!, starting.querySelector("button")!];
  if (host !== Office.HostType.Excel) {
    status.textContent = "This page is an Excel add-in. Open it with the Salmon Sheets button on Excel's Home tab.";
    return;
  }
  try {
    const { openPane } = await import(/* webpackChunkName: "pane" */ "./pane.ts");
    openPane(document.getElementById("pane")!);
    starting.remove();
  } catch (error) {
    console.error(error);
    status.textContent = "Salmon Sheets could not load. Check the network and try again, or restart Excel.";
    retry.hidden = false;
    retry.onclick = () => void showPane(host);
  }
}

void Office.onReady(({ host }) => showPane(host));
