import CopyPlugin from "copy-webpack-plugin";
import HtmlPlugin from "html-webpack-plugin";
import { tsImport } from "tsx/esm/api";
import webpack from "webpack";
import { DEVELOPMENT_SITE } from "../scripts/site.js";
import { shipLicences } from "./licences.js";
import { fromRoot, webConfig } from "./web.js";

const emitJson = (file, value) => (compiler) =>
  compiler.hooks.thisCompilation.tap(file, (compilation) =>
    compilation.hooks.processAssets.tap(file, () =>
      compilation.emitAsset(file, new webpack.sources.RawSource(JSON.stringify(value, null, 2))),
    ),
  );

export default async () => {
  const { functionsMetadata } = await tsImport("../src/hosts/excel/metadata.ts", import.meta.url);
  const metadata = functionsMetadata(DEVELOPMENT_SITE);
  return webConfig("addin", {
    // The manifest names this file, so its name has no hash. The page adds one to its address.
    entry: { start: { import: "./src/hosts/excel/start.ts", filename: "start.js" } },
    plugins: [
      new webpack.DefinePlugin({ FUNCTION_NAMES: JSON.stringify(metadata.functions.map(({ id }) => id)) }),
      new HtmlPlugin({
        template: fromRoot("src/hosts/excel/taskpane.html"),
        filename: "taskpane.html",
        inject: "head",
        scriptLoading: "blocking",
        hash: true,
      }),
      new CopyPlugin({ patterns: [{ from: "assets/icon*" }] }),
      emitJson("functions.json", metadata),
      shipLicences,
    ],
  });
};
