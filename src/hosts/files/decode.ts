import { fileError } from "./limits.ts";

export interface Decoded {
  readonly text: string;
  /** Set when the file does not say how it is encoded, and the guess made a difference. */
  readonly note?: string;
}

/** UTF-16 by its byte-order mark or, without one, by the zero that is half of each Latin character. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return "utf-16le";
  return zerosAt(0) > head.length / 4 ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    if (decoder.encoding === "utf-8") return decoder.decode(bytes);
    // Some releases of Node read Windows-1252 as Latin-1, losing dashes and curly quotes, unless they are streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function guessed(name: string, bytes: Uint8Array): Decoded {
  const text = decodeAs("windows-1252", bytes) ?? "";
  const at = text.search(/[^\0-\x7f]/);
  const word =
    /[^\s,;"]*$/.exec(text.slice(Math.max(0, at - 20), at))![0] + /^[^\r\n\t,;"]*/.exec(text.slice(at, at + 20))![0];
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  return {
    text,
    note: `${name} is not UTF-8, and was read as Windows-1252, which gives "${word}" on line ${line}. If that is wrong, save it as CSV UTF-8 or give --encoding.`,
  };
}

/** A text file's characters, with every line ending as "\n". A byte-order mark outranks `encoding`. */
export function decodeText(name: string, bytes: Uint8Array, encoding?: string): Decoded {
  const known = markedEncoding(bytes) ?? encoding;
  const exact = decodeAs(known ?? "utf-8", bytes);
  if (exact === undefined && known) {
    throw fileError(
      name,
      `is not valid ${known.toUpperCase()} text. It may be cut short, or not be text. Save it again as .xlsx or CSV UTF-8.`,
    );
  }
  const { text, note } = exact === undefined ? guessed(name, bytes) : { text: exact, note: undefined };
  if (text.includes("\0"))
    throw fileError(name, "is neither a workbook nor a text table. Save it as .xlsx or CSV UTF-8.");
  // DOS programs end a file with Ctrl-Z.
  const end = text.slice(-3).lastIndexOf("\x1a");
  const body = end < 0 ? text : text.slice(0, text.lastIndexOf("\x1a"));
  return { text: body.replace(/^\uFEFF+/, "").replace(/\r+\n|\r/g, "\n"), note };
}
