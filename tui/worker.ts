import type { Job } from '../machine/core/history/job.js';

const SLICE_MS = 20;
const REDRAW_MS = 120;

/** What runs an event's work, and then redraws unless told not to. */
export type Dispatch = (work: () => unknown) => void;

interface Task<T> {
  readonly job: Job<T>;
  done(result: T): void;
  /** Gets the last step that the job reported. */
  interrupted?(step: number): void;
}

/** Runs one long job at a time, in slices, so that keys are heard and progress is drawn between them. */
export class Worker {
  /** The step that the job has reached. */
  progress: number | undefined;
  private task: Task<unknown> | undefined;
  private drawnAt = 0;

  constructor(private readonly dispatch: Dispatch) {}

  get isBusy(): boolean {
    return this.task !== undefined;
  }

  /** The first slice runs at once, so a short job is over when this returns. */
  start<T>(task: Task<T>): void {
    this.task = task;
    this.slice(task);
  }

  interrupt(): void {
    const { task, progress } = this;
    this.stop();
    if (progress !== undefined) task?.interrupted?.(progress);
  }

  stop(): void {
    this.task = undefined;
    this.progress = undefined;
  }

  /** Returns whether the screen is due to be drawn. */
  private slice(task: Task<unknown>): boolean {
    if (this.task !== task) return false;
    // Cleared first, so that a job that throws does not leave the worker busy.
    this.stop();
    const deadline = performance.now() + SLICE_MS;
    let next = task.job.next();
    while (!next.done && performance.now() < deadline) next = task.job.next();
    if (next.done) {
      task.done(next.value);
      return true;
    }
    this.task = task;
    this.progress = next.value;
    setImmediate(() => this.dispatch(() => this.slice(task)));
    if (deadline < this.drawnAt + REDRAW_MS) return false;
    this.drawnAt = deadline;
    return true;
  }
}
