// A download can be hundreds of megabytes, and few of its columns are wanted. A general parser makes a string of
// every field, which costs several times what this scan does.
import { type Line, refuseLine } from "../text-lines.ts";

const [COMMA, QUOTE, NEWLINE, RETURN, SPACE] = [44, 34, 10, 13, 32];

export interface CsvRecord extends Line {
  /** Only the wanted columns are filled, and the next record overwrites them. */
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
  const fields: string[] = [];
  for (let line = 1; at < text.length; line++) {
    const number = line;
    const start = at;
    const keep = wanted();
    let width = 0;
    let code: number;
    do {
      // Some RMIS exports put a space after each comma.
      while (text.charCodeAt(at) === SPACE) at++;
      const from = at;
      let quotes = 0;
      for (; (code = text.charCodeAt(at)) === QUOTE; quotes++) {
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
      while (code > COMMA || (code !== COMMA && code !== NEWLINE && code !== RETURN && at < text.length))
        code = text.charCodeAt(++at);
      if (!keep || keep[width]) {
        const word = quotes > 0 ? text.slice(from + 1, at - 1) : text.slice(from, at);
        fields[width] = quotes > 1 ? word.replaceAll('""', '"') : word;
      }
      width++;
      at++;
    } while (code === COMMA);
    // A spreadsheet saves an empty row as bare commas.
    const isEmpty = at - start === width;
    if (code === RETURN && text.charCodeAt(at) === NEWLINE) at++;
    if (!isEmpty) yield { file, number, fields, width };
  }
}
