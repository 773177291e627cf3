// npm run site -- https://example.org/salmon/ [--namespace SALMON] [--out site]
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { main, ROOT } from "./commands.js";
import { setUp } from "./setup.js";
import { checkNamespace, checkOutput, siteAddress, writeSite } from "./site.js";

await main(async () => {
  const options = { namespace: { type: "string" }, out: { type: "string", short: "o", default: "site" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [address, namespace, folder] = [
    siteAddress(positionals.join(" ")),
    checkNamespace(values.namespace),
    resolve(values.out),
  ];
  checkOutput(folder);
  await setUp();
  writeSite(join(ROOT, "dist", "web"), folder, address, namespace);
  console.log(
    `Copy the contents of ${folder} to ${address}\nThen install ${address}manifest.xml, as ${address}help/install.html describes.`,
  );
});
