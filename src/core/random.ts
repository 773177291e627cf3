import alea from "seedrandom/lib/alea.js";

// Normal draws use the 256-layer ziggurat of Marsaglia and Tsang (2000). One 32-bit word gives the layer (low 8 bits)
// and a signed position in it (high 24 bits), so the two share no bits.
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;
const POSITIONS = 2 ** 23;

const density = (x: number): number => Math.exp(-0.5 * x * x);

function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = LAYER_AREA / density(TAIL_START);
  edges[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1]! + density(edges[i - 1]!)));
  }
  return edges;
}

const EDGES = layerEdges();
const HEIGHTS = EDGES.map(density);
const WIDTHS = EDGES.map((edge) => edge / POSITIONS);
/** For code that draws for many iterations at once: each layer's step between positions, then where its edge begins. */
export const LAYER_TABLE = Float64Array.from({ length: 2 * LAYERS }, (_, i) =>
  i % 2 === 0 ? WIDTHS[i / 2]! : EDGES[(i + 1) / 2]!,
);
const INSIDE = Int32Array.from({ length: LAYERS }, (_, i) => Math.floor((EDGES[i + 1]! / EDGES[i]!) * POSITIONS) - 1);

/** MurmurHash3's finaliser: neighbouring integers give unrelated words. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * Repeatable random numbers, with a separate stream for every iteration. seedrandom turns the seed and a name (a
 * population, a kind of error) into a key; the key and the iteration's number start a xoshiro128++ generator
 * (Blackman and Vigna 2021), which unlike seedrandom's own generators restarts in nanoseconds.
 */
export class RandomStream {
  private readonly key: Int32Array;
  private readonly state = new Int32Array(4);

  constructor(seed: number, name: string) {
    const keys = alea(`${seed}:${name}`);
    this.key = Int32Array.from({ length: 4 }, () => keys.int32());
    this.start(0);
  }

  /** Moves to the beginning of this iteration's stream. */
  start(iteration: number): this {
    let word = iteration | 0;
    for (let i = 0; i < 4; i++) this.state[i] = word = scramble((word + this.key[i]!) | 0);
    return this;
  }

  /** Copies the generator's four words to every `stride` from `at`, so that many streams can advance side by side. */
  save(words: Uint32Array, at: number, stride: number): void {
    for (let i = 0; i < 4; i++) words[at + i * stride] = this.state[i]!;
  }

  /** Goes on from words that were saved. */
  restore(words: Uint32Array, at: number, stride: number): this {
    for (let i = 0; i < 4; i++) this.state[i] = words[at + i * stride]!;
    return this;
  }

  private word(): number {
    const state = this.state;
    const a = state[0]!;
    const b = state[1]!;
    const c = state[2]! ^ a;
    const d = state[3]! ^ b;
    const sum = (a + state[3]!) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (((sum << 7) | (sum >>> 25)) + a) | 0;
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return (this.word() + 2147483648.5) / 4294967296;
  }

  /** One of 0 to `count - 1`. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Mean 0, standard deviation 1. */
  normal(): number {
    const word = this.word();
    const layer = word & 255;
    const position = word >> 8;
    const x = (position + 0.5) * WIDTHS[layer]!;
    // The plus tells V8 that the rare branch is a number too; without it, every draw is allocated on the heap.
    return Math.abs(position) < INSIDE[layer]! ? x : +this.normalAtEdge(x, layer);
  }

  private normalAtEdge(x: number, layer: number): number {
    if (Math.abs(x) < EDGES[layer + 1]!) return x;
    if (layer > 0) {
      const height = HEIGHTS[layer]! + this.uniform() * (HEIGHTS[layer + 1]! - HEIGHTS[layer]!);
      return height < density(x) ? x : this.normal();
    }
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return Math.sign(x) * (TAIL_START + beyond);
    }
  }

  /** Gamma with this shape and a scale of 1 (Marsaglia and Tsang 2000, "A simple method for generating gamma variables"). */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      const v = root * root * root;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Beta with these two shapes. */
  beta(a: number, b: number): number {
    const x = this.gamma(a);
    return x / (x + this.gamma(b));
  }
}
