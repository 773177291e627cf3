/** Text that is safe in a cell of a Markdown table. */
export const plain = (text) => String(text).replace(/[|*<[\]]/g, "\\$&");

export const table = (headings, rows) =>
  [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

export const page = (blocks) => `${blocks.flat(Infinity).filter(Boolean).join("\n\n")}\n`;

/** The anchor that GitHub gives a heading. */
export const anchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
