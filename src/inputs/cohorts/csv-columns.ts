// A download can be hundreds of megabytes, and few of its columns are wanted. A general parser makes a string of
// every field, which costs several times what this scan does.
import { type Line, refuseLine } from "../text-lines.ts";

const [COMMA, QUOTE, NEWLINE, RETURN] = [44, 34, 10, 13];

export interface CsvRecord extends Line {
  /** Only the wanted columns are filled. */
  readonly fields: readonly string[];
  readonly width: number;
}

/** The records of a comma-separated file. `wanted` is asked again for each, so the header can decide it. */
export function* csvRecords(
  file: string,
  text: string,
  wanted: () => readonly boolean[] | undefined,
): Generator<CsvRecord> {
  let at = text.startsWith("\ufeff") ? 1 : 0;
  for (let line = 1; at < text.length; line++) {
    const [number, start, keep] = [line, at, wanted()];
    const fields: string[] = [];
    let width = 0;
    let code: number;
    do {
      const from = at;
      const quoted = text.charCodeAt(at) === QUOTE;
      while (text.charCodeAt(at) === QUOTE) {
        for (at++; (code = text.charCodeAt(at)) !== QUOTE; at++) {
          if (code === NEWLINE) line++;
          if (at >= text.length)
            refuseLine(
              { file, number },
              "a quotation mark is never closed. The file may be cut short: download it again.",
            );
        }
        at++;
      }
      while ((code = text.charCodeAt(at)) !== COMMA && code !== NEWLINE && code !== RETURN && at < text.length) at++;
      if (!keep || keep[width])
        fields[width] = (quoted ? text.slice(from + 1, at - 1).replaceAll('""', '"') : text.slice(from, at)).trim();
      width++;
      at++;
    } while (code === COMMA);
    // A spreadsheet saves an empty row as bare commas.
    const isEmpty = at - start === width;
    if (code === RETURN && text.charCodeAt(at) === NEWLINE) at++;
    if (!isEmpty) yield { file, number, fields, width };
  }
}
