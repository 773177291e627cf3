/** A stretch of the progress bar. Its stages take their shares; its own jobs divide what is left. */
export class Progress {
  private shared = 0;
  private stagesDone = 0;
  private jobs = 0;
  private jobsDone = 0;
  private shown = 0;

  constructor(private readonly onChange: (fraction: number) => void) {}

  share(fraction: number): Progress {
    this.shared += fraction;
    let last = 0;
    return new Progress((done) => {
      this.stagesDone += fraction * (done - last);
      last = done;
      this.update();
    });
  }

  /** Adds a job, and returns the way to say how far it has come. */
  addJob(): (fraction: number) => void {
    this.jobs++;
    let last = 0;
    return (fraction) => {
      this.jobsDone += fraction - last;
      last = fraction;
      this.update();
    };
  }

  finish(): void {
    if (this.shown < 1) this.onChange((this.shown = 1));
  }

  private update(): void {
    const own = this.jobs === 0 ? 0 : (Math.max(0, 1 - this.shared) * this.jobsDone) / this.jobs;
    const done = Math.min(1, this.stagesDone + own);
    // Never backwards, although a job added late makes the rest a smaller part of the whole.
    if (done > this.shown) this.onChange((this.shown = done));
  }
}
