import { EsbuildPlugin } from "esbuild-loader";
import { chmodSync } from "node:fs";
import webpack from "webpack";
import { shipLicences } from "./licences.js";
import { fromRoot, typescriptRule } from "./web.js";

const COMMAND = "salmon-sheets.js";

function makeExecutable(compiler) {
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
  plugins: [
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: COMMAND }),
    shipLicences,
    makeExecutable,
  ],
  optimization: { minimizer: [new EsbuildPlugin({ target: "node20", minifyWhitespace: true, minifySyntax: true })] },
  devtool: false,
  performance: false,
  stats: "errors-warnings",
});
