import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import webpack from "webpack";

/** The licences of the bundled packages, which must travel with their code. */
function licences(modules) {
  const folders = [...modules].flatMap(
    ({ resource }) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(resource ?? "")?.[0] ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const file = readdirSync(folder).find((other) => /^licen[cs]e/i.test(other));
      return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8") : `Licence: ${license}\n`}`;
    })
    .join(`\n${"-".repeat(80)}\n`);
}

export function shipLicences(compiler) {
  compiler.hooks.thisCompilation.tap("licences", (compilation) =>
    compilation.hooks.finishModules.tap("licences", (modules) =>
      compilation.emitAsset("THIRD-PARTY-LICENSES.txt", new webpack.sources.RawSource(licences(modules))),
    ),
  );
}
