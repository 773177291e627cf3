import { readdirSync } from "node:fs";

const PARTS = readdirSync(new URL("./webpack", import.meta.url)).filter((file) => file.endsWith(".config.js"));

/** One configuration for each webpack/*.config.js. `--env only=cli` builds just that one. */
export default (env = {}) =>
  Promise.all(
    PARTS.filter((file) => !env.only || file === `${env.only}.config.js`).map(async (file) =>
      (await import(`./webpack/${file}`)).default(env),
    ),
  );
