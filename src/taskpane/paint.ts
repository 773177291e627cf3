import { letOthersRun } from "../runner/slices.ts";

/** A hidden pane draws no frames. */
const LONGEST_WAIT_MS = 50;

/** Lets what has just changed be drawn, and clicks be heard, before work that holds the thread. */
export async function afterPaint(): Promise<void> {
  await new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_MS);
    globalThis.requestAnimationFrame?.(resolve);
  });
  await letOthersRun();
}
