import type { Compute } from "../core/task.ts";
import type { Grid, Problems, Shape } from "../inputs/index.ts";
import type { Report } from "../report/index.ts";

/** The pane groups analyses under these, in this order. */
export const QUESTIONS = {
  rules: "Which harvest rule or threshold should we adopt?",
  stock: "How productive is the stock, and how many will return?",
  season: "Does this season meet its objectives?",
  accounting: "What did the fisheries take, and were limits met?",
} as const;

/** One block of an input sheet, or one range picked in the pane. */
export interface Section<T> {
  /** Saved input sheets are read by it, so it never changes. */
  readonly title: string;
  /** What to put in it, for someone who has never seen the analysis. */
  readonly help: string;
  readonly shape: Shape<T>;
}

export type Sections = Readonly<Record<string, Section<unknown>>>;

export type InputsOf<S extends Sections> = { readonly [Key in keyof S]: S[Key] extends Section<infer T> ? T : never };

export type SectionCells<S extends Sections = Sections> = { readonly [Key in keyof S]?: Grid };

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** Turns files in an agency's own format into the cells of some sections, which are then checked like any others. */
export interface Importer<S extends Sections = Sections> {
  /** "RMIS releases and recoveries" */
  readonly title: string;
  /** For the file picker: [".hrj"]. */
  readonly extensions: readonly string[];
  accepts(file: TextFile): boolean;
  /** Gets every file that it accepted. Throws an InputError that names the file and the line. */
  read(files: readonly TextFile[]): SectionCells<S>;
}

export interface Analysis<S extends Sections = Sections> {
  /** For the command line and the input sheet's marker. It never changes. */
  readonly name: string;
  /** At most 20 characters, since it begins the names of sheets. */
  readonly title: string;
  readonly question: (typeof QUESTIONS)[keyof typeof QUESTIONS];
  /** A sentence or two on what it tells you. */
  readonly summary: string;
  /** The citation that result sheets carry. */
  readonly method: string;
  /** Its page under docs/models, without the extension. */
  readonly page: string;
  /** The main table comes first: a plain .csv file is read as that section. */
  readonly sections: S;
  readonly example: {
    /** The citation, or for made-up figures, what they are meant to resemble. */
    readonly source: string;
    /** True when any figure is made up. The sheets then say "illustrative, not agency data". */
    readonly illustrative: boolean;
    readonly cells: SectionCells<NoInfer<S>>;
  };
  readonly importers?: readonly Importer<NoInfer<S>>[];
  /** Quick checks across cells and sections, made before Run is offered. */
  check?(inputs: InputsOf<S>, problems: Problems): void;
  /** Anything slower than about 50 ms goes through `compute`. */
  run(inputs: InputsOf<S>, compute: Compute): Report | Promise<Report>;
}

/** One declaration gives an analysis its template, pane form, command-line run, checks and sensitivity sweep. */
export const defineAnalysis = <const S extends Sections>(analysis: Analysis<S>): Analysis => analysis;
