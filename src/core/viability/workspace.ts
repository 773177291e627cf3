// The memory that a chunk of iterations works in, and the loops that work on it: WebAssembly SIMD where the host has it,
// and otherwise (Safari before 16.4) JavaScript. The numbers are the same.
import { exp, EXP_TABLE } from "../exp.ts";
import { LAYER_TABLE } from "../random.ts";
import { Loops } from "./loops.ts";
import { BINARY } from "./simd/binary.ts";

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
const MOST_BYTES_KEPT = 32 * 2 ** 20;

/** simd/draws.as describes the loop that only it has. */
export interface SimdLoops extends Loops {
  normals(row: number, count: number, from: number, to: number, edges: number): number;
}

interface Engine {
  readonly loops: Loops;
  readonly simd?: SimdLoops;
  readonly memory: ArrayBuffer;
  readonly freeFrom: number;
}

function simdEngine(bytes: number): Engine | undefined {
  try {
    const module = new WebAssembly.Module(Uint8Array.from(atob(BINARY), (letter) => letter.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: 1 + Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory, exp } });
    new Float64Array(memory.buffer, Number(exports.expTable)).set(EXP_TABLE);
    new Float64Array(memory.buffer, Number(exports.layerTable)).set(LAYER_TABLE);
    const simd = exports as unknown as SimdLoops;
    return { loops: simd, simd, memory: memory.buffer, freeFrom: Number(exports.freeFrom) };
  } catch {
    // No WebAssembly, no SIMD, or no room for its memory.
    return undefined;
  }
}

function plainEngine(bytes: number): Engine {
  const memory = new ArrayBuffer(8 * Math.ceil(bytes / 8));
  return { loops: new Loops(memory), memory, freeFrom: 0 };
}

/**
 * The last chunk's engine, which carries no numbers to the next. Browsers reserve gigabytes of addresses for each
 * WebAssembly memory, so a sheet of formulas cannot have a new one for every chunk.
 */
let spare: Engine | undefined;

/** Where an array from a workspace begins, as the loops count. */
export const startOf = (array: Float64Array | Uint32Array): number => (array.byteOffset / array.BYTES_PER_ELEMENT) | 0;

export class Workspace {
  readonly loops: Loops;
  readonly simd: SimdLoops | undefined;
  private readonly engine: Engine;
  private used: number;

  constructor(bytes: number) {
    const fits = spare && spare.freeFrom + bytes <= spare.memory.byteLength;
    this.engine = (fits ? spare : simdEngine(bytes)) ?? plainEngine(bytes);
    spare = undefined;
    this.loops = this.engine.loops;
    this.simd = this.engine.simd;
    this.used = this.engine.freeFrom;
  }

  numbers(length: number): Float64Array {
    return new Float64Array(this.engine.memory, this.take(8 * length), length).fill(0);
  }

  counts(length: number): Uint32Array {
    return new Uint32Array(this.engine.memory, this.take(4 * length), length).fill(0);
  }

  /** After this, its arrays belong to the next workspace. */
  release(): void {
    if (this.simd && this.engine.memory.byteLength <= MOST_BYTES_KEPT) spare = this.engine;
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES);
    return start;
  }
}
