// Part of the start-up script, so it imports no models.
import { cellError } from "./cell-error.ts";

/** Works out a formula from the arguments as Excel sent them. Rejects only with a CustomFunctions.Error. */
export type Calculate = (name: string, args: readonly unknown[], signal: AbortSignal) => Promise<unknown[][]>;

/** Excel calls a formula with the parameters it has cached, which may be an older release's, and then the invocation. */
const handler =
  (name: string, load: () => Promise<Calculate>) =>
  async (...args: unknown[]): Promise<unknown[][]> => {
    const controller = new AbortController();
    (args.pop() as CustomFunctions.CancelableInvocation).onCanceled = () => controller.abort();
    const calculate = await load().catch(() => {
      throw cellError(
        "#N/A",
        "Salmon Sheets could not load its models. Check the network and enter the formula again, or restart Excel.",
      );
    });
    return calculate(name, args, controller.signal);
  };

/** Excel gives up on names that are not associated as the page loads, so the models follow with the first call. */
export function associateFormulas(names: readonly string[], load: () => Promise<Calculate>): void {
  for (const name of names) CustomFunctions.associate(name, handler(name, load));
}
