import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import ts from "typescript-eslint";

/** Data goes one way, so each layer of src/ may import only the layers listed for it. */
const MAY_IMPORT = {
  core: [],
  inputs: ["core"],
  runner: ["core", "inputs", "functions"],
  report: ["core", "inputs"],
  functions: ["core", "inputs"],
  analyses: ["core", "inputs", "report"],
  sheets: ["core", "inputs", "report", "functions", "analyses"],
  taskpane: ["core", "inputs", "runner", "report", "functions", "analyses", "sheets"],
};
const LAYERS = [...Object.keys(MAY_IMPORT), "hosts"];
const OFFICE_GLOBALS = ["Excel", "Office", "OfficeExtension", "OfficeRuntime", "CustomFunctions"];
const PLATFORM_GLOBALS = ["window", "document", "navigator", "localStorage", "process", "Buffer", "Worker"];

const importDirection = Object.entries(MAY_IMPORT).map(([layer, allowed]) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.filter((other) => other !== layer && !allowed.includes(other)).join("|")})/`,
            message: `src/${layer} may import only: ${allowed.join(", ") || "itself"}.`,
          },
          { regex: "^(node:|@univerjs/)", message: "Only src/hosts knows where it is running." },
        ],
      },
    ],
    "no-restricted-globals": ["error", ...OFFICE_GLOBALS, ...(layer === "taskpane" ? [] : PLATFORM_GLOBALS)],
  },
}));

export default ts.config(
  { ignores: ["dist", "site"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.{ts,tsx}", "scripts/**/*.ts", "bench/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["src/hosts/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: Object.fromEntries(Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, "error"])),
  },
  importDirection,
  {
    files: ["src/core/**"],
    rules: {
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Use a RandomStream." }],
    },
  },
);
