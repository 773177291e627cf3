import HtmlPlugin from "html-webpack-plugin";
import { shipLicences } from "./licences.js";
import { fromRoot, webConfig } from "./web.js";

export default () => {
  const config = webConfig("playground", {
    entry: { playground: "./src/hosts/playground/main.ts" },
    plugins: [
      new HtmlPlugin({ template: "src/hosts/playground/index.html", favicon: fromRoot("assets/icon.svg") }),
      shipLicences,
    ],
  });
  return {
    ...config,
    // Univer is ten megabytes of code that seldom changes. In a file of its own, neither the next build nor the
    // browser has to go through it again, and analysing it for unused code costs more time than it saves bytes.
    cache: {
      type: "filesystem",
      cacheDirectory: fromRoot("dist/.cache"),
      buildDependencies: { config: [fromRoot("webpack/playground.config.js"), fromRoot("webpack/web.js")] },
    },
    optimization: {
      ...config.optimization,
      concatenateModules: false,
      innerGraph: false,
      usedExports: false,
      realContentHash: false,
      splitChunks: { cacheGroups: { libraries: { test: /node_modules/, name: "libraries", chunks: "initial" } } },
    },
  };
};
