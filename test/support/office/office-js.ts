import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The address that the add-in's page loads office.js from. Tests answer it from the npm copy, with no network. */
export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";

const FOLDER = join(dirname(createRequire(import.meta.url).resolve("@microsoft/office-js/package.json")), "dist");

export const officeFile = (address) => join(FOLDER, address.slice(OFFICE_CDN.length).split("?")[0]);
