// Turns the built site, which is addressed to this machine, into one for a web server.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Where manifest.xml expects dist/web to be served. */
export const DEVELOPMENT_SITE = "https://localhost:3000/";

/** The address with its closing slash. Office loads add-ins over HTTPS only. */
export function siteAddress(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || /\.(html?|xml)$/.test(url.pathname)) {
    throw new Error(
      `Give the HTTPS address of the folder that will hold the site, such as https://example.org/salmon/${text ? `, not "${text}"` : ""}.`,
    );
  }
  return `${url.origin}${url.pathname.replace(/\/?$/, "/")}`;
}

export function checkNamespace(namespace) {
  if (namespace !== undefined && !/^[A-Za-z][A-Za-z0-9]{0,31}$/.test(namespace)) {
    throw new Error(
      `The namespace must be up to 32 letters and digits, beginning with a letter, such as SALMON. "${namespace}" is not.`,
    );
  }
  return namespace?.toUpperCase();
}

/** Office tells add-ins apart by this. The same address always gives the same one, so a new release updates the old. */
function identityOf(address) {
  const hex = createHash("sha256").update(`Salmon Sheets ${address}`).digest("hex");
  return [hex.slice(0, 8), hex.slice(8, 12), `4${hex.slice(13, 16)}`, `8${hex.slice(17, 20)}`, hex.slice(20, 32)].join(
    "-",
  );
}

function replaced(text, pattern, replacement) {
  if (!pattern.test(text))
    throw new Error(`The built site has no ${pattern.source}. Run npm run build, and try again.`);
  return text.replace(pattern, replacement);
}

export function manifestFor(manifest, address, namespace) {
  const addressed = manifest.replaceAll(DEVELOPMENT_SITE, () => address.replaceAll("&", "&amp;"));
  const identified = replaced(addressed, /<Id>.*<\/Id>/, `<Id>${identityOf(address)}</Id>`);
  if (!namespace) return identified;
  return [
    [/ *<!-- No namespace.*\n/, ""],
    [/( *)<\/Metadata>/, '$&\n$1<Namespace resid="Namespace"/>'],
    [/( *)<bt:ShortStrings>/, `$&\n$1  <bt:String id="Namespace" DefaultValue="${namespace}"/>`],
    [/Type =MEMER/, `Type =${namespace}.MEMER`],
  ].reduce((text, [pattern, replacement]) => replaced(text, pattern, replacement), identified);
}

/** Marks a folder as this command's own, and so as safe to replace. */
const STAMP = ".salmon-sheets-site";

export function checkOutput(folder) {
  if (existsSync(folder) && !existsSync(join(folder, STAMP)) && readdirSync(folder).length > 0) {
    throw new Error(`${folder} has other files in it. Empty it, or name another folder with --out.`);
  }
}

export function writeSite(built, folder, address, namespace) {
  checkOutput(folder);
  rmSync(folder, { recursive: true, force: true });
  cpSync(built, folder, { recursive: true });
  writeFileSync(join(folder, STAMP), "Written by `npm run site`, which replaces this whole folder.\n");
  const rewrite = (path, change) => writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
  rewrite("manifest.xml", (manifest) => manifestFor(manifest, address, namespace));
  rewrite("addin/functions.json", (metadata) => metadata.replaceAll(DEVELOPMENT_SITE, () => address));
  // The pane writes formulas, so it must know the prefix too.
  if (namespace)
    rewrite("addin/taskpane.html", (page) =>
      replaced(page, /<title>/, `<meta name="formula-namespace" content="${namespace}">$&`),
    );
}
