import { BATCH } from "./layout.ts";
import type { LifeCycle } from "./life-cycle.ts";

/** What is summed over iterations, with its square. A change is from the first strategy, on the same draws. */
export const MEASURES = [
  "shortRisk",
  "risk",
  "run",
  "harvest",
  "shortRiskChange",
  "riskChange",
  "harvestChange",
] as const;

const ROWS = 4;
const ZEROS = new Float64Array(BATCH);

const rowOf = (rows: Float64Array, row: number): Float64Array => rows.subarray(row * BATCH, (row + 1) * BATCH);

/** How each iteration of a batch came out, for one population or for all together. A risk is 1 for a failure. */
export class Outcomes {
  private readonly latest = new Float64Array(ROWS * BATCH);
  private readonly baseline = new Float64Array(ROWS * BATCH);
  readonly shortRisk = rowOf(this.latest, 0);
  private readonly risk = rowOf(this.latest, 1);
  private readonly run = rowOf(this.latest, 2);
  private readonly harvest = rowOf(this.latest, 3);
  /** For each of MEASURES, its values and what is taken from them. */
  private readonly measures = [
    ...[0, 1, 2, 3].map((row) => ({ values: rowOf(this.latest, row), less: ZEROS })),
    ...[0, 1, 3].map((row) => ({ values: rowOf(this.latest, row), less: rowOf(this.baseline, row) })),
  ];

  /** At the end of a run. The short risk was taken on the way. */
  read(cycle: LifeCycle, years: number, count: number): void {
    const { risk, run, harvest } = this;
    for (let i = 0; i < count; i++) {
      risk[i] = +cycle.hasFailed(i);
      run[i] = cycle.totalRun[i]! / years;
      harvest[i] = cycle.totalHarvest[i]! / years;
    }
  }

  clear(): void {
    this.latest.fill(0);
  }

  /** Fish add up, and the whole fails if any part does. */
  include(part: Outcomes, count: number): void {
    const { shortRisk, risk, run, harvest } = this;
    for (let i = 0; i < count; i++) {
      shortRisk[i]! |= part.shortRisk[i]!;
      risk[i]! |= part.risk[i]!;
      run[i]! += part.run[i]!;
      harvest[i]! += part.harvest[i]!;
    }
  }

  keepAsBaseline(): void {
    this.baseline.set(this.latest);
  }

  /** Sets `sums` to each measure's sum over the batch, and adds its squares to `squares`. */
  sumInto(sums: Float64Array, squares: Float64Array, count: number): void {
    for (let measure = 0; measure < MEASURES.length; measure++) {
      const { values, less } = this.measures[measure]!;
      let total = 0;
      let square = 0;
      for (let i = 0; i < count; i++) {
        const value = values[i]! - less[i]!;
        total += value;
        square += value * value;
      }
      sums[measure] = total;
      squares[measure]! += square;
    }
  }
}
