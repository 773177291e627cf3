// What loops.ts and simd/loops.as share, chiefly where a life cycle keeps its numbers. It is compiled as AssemblyScript
// too, so it holds whole numbers only.

/**
 * Iterations that advance together: enough to keep the processor busy, few enough to stay in its cache. They are also
 * the batches that give medians and ratios their Monte Carlo error.
 */
export const BATCH = 200;
/** Only the last few years are kept, in a ring longer than the oldest age. */
export const RING = 8;
/** Depensation's exponent is held within the table of exponentials. Only a threshold under 1.25 fish comes to this. */
export const LEAST_EXPONENT = -15;

// Each is the start of a row of BATCH iterations.
export const PRODUCTIVITY = 0;
export const CAPACITY = BATCH;
export const MOST_SPAWNERS = 2 * BATCH;
export const MOST_RECRUITS = 3 * BATCH;
export const RUN = 4 * BATCH;
export const TARGET = 5 * BATCH;
export const TOTAL_RUN = 6 * BATCH;
export const TOTAL_HARVEST = 7 * BATCH;
export const WINDOW_TOTAL = 8 * BATCH;
export const LOWEST_TOTAL = 9 * BATCH;

// And these of a ring of rows.
export const NATURAL = 10 * BATCH;
export const SPAWNERS = NATURAL + RING * BATCH;
export const RECRUITS = SPAWNERS + RING * BATCH;

export const STATE_LENGTH = RECRUITS + RING * BATCH;
