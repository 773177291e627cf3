import type { RandomStream } from "../random.ts";
import { BATCH } from "./layout.ts";
import { type SimdLoops, startOf, type Workspace } from "./workspace.ts";

/** One generator's four words, for each iteration of a batch. */
const GENERATORS = 4 * BATCH;

/** Standard normal draws for a batch: a row for each year, with each iteration's stream down a column. */
export class Normals {
  private readonly simd: SimdLoops | undefined;
  /** Two sets of generators, which take turns as before and after a row, and then the list of draws at an edge. */
  private readonly words: Uint32Array;

  constructor(workspace: Workspace) {
    this.simd = workspace.simd;
    this.words = workspace.counts(2 * GENERATORS + BATCH);
  }

  /** For `count` iterations from `first`. `into` is from the same workspace. */
  fill(into: Float64Array, stream: RandomStream, first: number, count: number): void {
    if (this.simd) return this.fillByRows(this.simd, into, stream, first, count);
    for (let i = 0; i < count; i++) {
      stream.start(first + i);
      for (let at = i; at < into.length; at += BATCH) into[at] = stream.normal();
    }
  }

  /** The SIMD loop leaves the one draw in 70 that falls at the edge of a layer, and the stream makes that one again. */
  private fillByRows(simd: SimdLoops, into: Float64Array, stream: RandomStream, first: number, count: number): void {
    const { words } = this;
    const [rows, generators, edges] = [startOf(into), startOf(words), 2 * GENERATORS];
    for (let i = 0; i < count; i++) stream.start(first + i).save(words, i, BATCH);
    for (let row = 0, before = 0; row < into.length; row += BATCH, before = GENERATORS - before) {
      const after = GENERATORS - before;
      const atEdges = simd.normals(rows + row, count, generators + before, generators + after, generators + edges);
      for (let n = 0; n < atEdges; n++) {
        const i = words[edges + n]!;
        into[row + i] = stream.restore(words, before + i, BATCH).normal();
        stream.save(words, after + i, BATCH);
      }
    }
  }
}
