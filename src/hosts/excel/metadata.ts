// functions.json. Microsoft's generator cannot emit allowErrorForDataTypeAny, so the build writes the file from the catalogue.
import { FUNCTIONS } from "../../functions/catalogue.ts";

/** Excel converts nothing and checks nothing: every argument arrives as rows of cells, for our own checks to read. */
const ANY_CELLS = { type: "any", dimensionality: "matrix" } as const;

/** `site` is the address of the folder that holds addin/ and help/. */
export function functionsMetadata(site: string): object {
  const reference = new URL("help/functions.html", site.replace(/\/?$/, "/")).href;
  return {
    allowErrorForDataTypeAny: true,
    functions: FUNCTIONS.map(({ name, description, parameters }) => ({
      id: name,
      name,
      description,
      helpUrl: `${reference}#${name.toLowerCase().replaceAll(".", "")}`,
      parameters: parameters.map(({ name, help, optional }) => ({ name, description: help, ...ANY_CELLS, optional })),
      result: ANY_CELLS,
      options: { cancelable: true },
    })),
  };
}
