import { EsbuildPlugin } from "esbuild-loader";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import webpack from "webpack";
import { fromRoot, typescriptRule } from "./web.js";

const COMMAND = "salmon-sheets.js";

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

function finishCommand(compiler) {
  compiler.hooks.thisCompilation.tap("licences", (compilation) =>
    compilation.hooks.finishModules.tap("licences", (modules) =>
      compilation.emitAsset("THIRD-PARTY-LICENSES.txt", new webpack.sources.RawSource(licences(modules))),
    ),
  );
  compiler.hooks.assetEmitted.tap("executable", (file, { targetPath }) => {
    if (file === COMMAND) chmodSync(targetPath, 0o755);
  });
}

/** The command carries all that it needs, so it runs without node_modules. */
export default () => ({
  name: "cli",
  context: fromRoot(""),
  target: "node20",
  entry: { "salmon-sheets": "./src/hosts/cli/main.ts", worker: "./src/hosts/cli/worker.ts" },
  experiments: { outputModule: true },
  output: {
    path: fromRoot("dist/cli"),
    filename: "[name].js",
    chunkFilename: "[name].js",
    assetModuleFilename: "[name][ext]",
    module: true,
    clean: true,
  },
  module: {
    rules: [
      typescriptRule("node20"),
      // The worker is an entry of its own, because webpack rewrites Node's `new Worker` into code that does not run.
      { include: fromRoot("src/hosts/cli"), parser: { worker: false, url: false, importMeta: false } },
    ],
  },
  plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: COMMAND }), finishCommand],
  optimization: { minimizer: [new EsbuildPlugin({ target: "node20", minifyWhitespace: true, minifySyntax: true })] },
  devtool: false,
  performance: false,
  stats: "errors-warnings",
});
