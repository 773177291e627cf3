import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { EsbuildPlugin } from "esbuild-loader";
import { fileURLToPath } from "node:url";

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Types are checked by `npm run typecheck`, not by the build. */
export const typescriptRule = (target) => ({ test: /\.tsx?$/, loader: "esbuild-loader", options: { target } });

/** Excel 2021 on the Mac draws add-ins with the system's Safari, which is the oldest engine they meet. */
const BROWSERS = "es2020";

/** What the add-in and the playground have in common. Each has a folder of its own under dist/web. */
export const webConfig = (name, { entry, plugins }) => ({
  name,
  context: fromRoot(""),
  entry,
  output: { path: fromRoot(`dist/web/${name}`), filename: "[name].[contenthash:8].js", clean: true },
  module: { rules: [typescriptRule(BROWSERS), { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }] },
  plugins: [new MiniCssExtractPlugin({ filename: "[name].[contenthash:8].css" }), ...plugins],
  optimization: { minimizer: [new EsbuildPlugin({ target: BROWSERS, css: true, legalComments: "eof" })] },
  performance: false,
  stats: "errors-warnings",
});
