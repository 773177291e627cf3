// Microsoft's tool is called as a library: its command reports a failure but exits with success.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT } from "./commands.js";

const MANIFEST = join(ROOT, "manifest.xml");
const require = createRequire(import.meta.url);

/** Installs a certificate for localhost, with the user's consent, if there is none. */
export const developmentCertificate = () => require("office-addin-dev-certs").getHttpsServerOptions();

/** Registers the add-in, and opens Excel on a workbook that uses it. */
export const sideload = () =>
  require("office-addin-debugging").startDebugging(MANIFEST, { appType: "desktop", enableDebugging: false });

export const unload = () => require("office-addin-debugging").stopDebugging(MANIFEST);
