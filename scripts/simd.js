// npm run simd: compiles the viability loops to WebAssembly. The result is committed, so that tests and tsx need no
// build, and a test checks that it is what the source gives.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const FOLDER = new URL("../src/core/viability/", import.meta.url);
const OPTIONS = "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=";

/** The compiler asks for .ts files. Ours end in .as, which keeps TypeScript's own tools off them. */
function sourceOf(name) {
  const file = new URL(name.replace(/^(simd\/.*)\.ts$/, "$1.as"), FOLDER);
  return existsSync(file) ? readFileSync(file, "utf8") : null;
}

/** The text of binary.ts. */
export async function compileLoops() {
  let binary;
  const { error, stderr } = await asc.main(["simd/loops.ts", "--outFile", "loops.wasm", ...OPTIONS.split(" ")], {
    readFile: sourceOf,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  const base64 = Buffer.from(binary).toString("base64");
  return `// Written by \`npm run simd\` from the .as files beside it.\nexport const BINARY: string =\n  "${base64}";\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("simd/binary.ts", FOLDER), await compileLoops());
