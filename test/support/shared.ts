import { existsSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(process.env.SALMON_SHEETS_SHARED ?? "../shared");

/** Agency files are not ours to publish. Guard tests that read them with `describe.skipIf(!hasShared)`. */
export const hasShared = existsSync(resolve(folder, "data"));

export const sharedPath = (...parts) => resolve(folder, ...parts);
