import { basename } from "node:path";
import type { Block } from "../../inputs/index.ts";
import { blockOfSheet, type FileBook, onlySheet, readReference } from "../files/file-book.ts";
import { type OpenedText, openFile, type ReadOptions, tableOfText } from "../files/read-file.ts";
import { isFile, readBytes } from "./disk.ts";

/** Splits `book.xlsx!Data!A1:C9` after the file's name, which may itself hold a "!". */
export function splitPath(text: string): { path: string; reference?: string } {
  if (isFile(text)) return { path: text };
  const cuts = [...text.matchAll(/!/g)].map(({ index }) => index);
  const cut = cuts.find((at) => isFile(text.slice(0, at))) ?? cuts[0];
  return cut === undefined ? { path: text } : { path: text.slice(0, cut), reference: text.slice(cut + 1) };
}

/** The files of one command. Each is read once, however many arguments name it. */
export class InputFiles {
  private readonly opened = new Map<string, FileBook | OpenedText>();

  constructor(private readonly options: ReadOptions) {}

  /** What the user should know about how they were read. */
  get notes(): string[] {
    return [...this.opened.values()].flatMap(({ notes }) => notes);
  }

  async open(path: string): Promise<FileBook | OpenedText> {
    if (!this.opened.has(path)) this.opened.set(path, await openFile(basename(path), readBytes(path), this.options));
    return this.opened.get(path)!;
  }

  async book(path: string): Promise<FileBook> {
    const file = await this.open(path);
    const book = "sheets" in file ? file : tableOfText(file, this.options);
    this.opened.set(path, book);
    return book;
  }

  /** The cells of `file` or `file!range`. */
  async block(text: string): Promise<Block> {
    const { path, reference } = splitPath(text);
    const book = await this.book(path);
    if (reference) return readReference(book, reference);
    return { ...blockOfSheet(onlySheet(book, (example) => `Name one, as in '${path}!${example}'.`)), isWhole: true };
  }
}
