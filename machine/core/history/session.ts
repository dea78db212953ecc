import type { Language, Program } from '../language.js';
import type { Configuration } from '../runtime/configuration.js';
import type { Input } from '../runtime/io.js';
import type { Standing } from '../runtime/run.js';
import { countUpTo } from '../sequences.js';
import { lineText } from '../syntax/source.js';
import { type Breakpoint, Sentry } from './breakpoints.js';
import type { Job } from './job.js';
import { type Direction, type Move, travel } from './moves.js';
import { Refusal } from './probe.js';
import type { Mark, SavedRun } from './saved-run.js';
import { Timeline, type TimelineOptions } from './timeline.js';

export interface Outcome {
  /** The move came to an end of the run, or to a wait for input, before it found what it was after. */
  readonly fellShort: boolean;
  readonly breakpoint?: string | undefined;
  readonly trouble?: string | undefined;
}

/** One person's place in a run: the cursor, the breakpoints and the marks. It knows nothing of the screen. */
export class Session {
  readonly timeline: Timeline;
  readonly language: Language;
  current: Configuration;
  breakpoints: readonly Breakpoint[] = [];
  marks: readonly Mark[] = [];

  constructor(
    readonly program: Program,
    input: Input,
    options: TimelineOptions = {},
  ) {
    this.timeline = new Timeline(program, input, options);
    this.language = program.language;
    this.current = this.timeline.frontier;
  }

  get standing(): Standing {
    return this.timeline.standing(this.current);
  }

  *move(move: Move, direction: Direction, from = this.current): Job<Outcome> {
    const sentry = new Sentry(this.timeline, this.breakpoints);
    const { config, stopped } = yield* travel(this.timeline, from, move, direction, sentry.stop);
    this.current = config;
    return { fellShort: !stopped, breakpoint: sentry.reasonAt(config.step), trouble: sentry.trouble };
  }

  *goTo(step: number): Job<Outcome> {
    this.current = yield* this.timeline.seek(step);
    return { fellShort: this.current.step < step };
  }

  /** A line has one breakpoint, so a new condition replaces the old. */
  add(breakpoint: Breakpoint): void {
    this.breakpoints = [...this.breakpoints.filter((each) => each !== this.twinOf(breakpoint)), breakpoint];
  }

  remove(breakpoint: Breakpoint): void {
    this.breakpoints = this.breakpoints.filter((each) => each !== breakpoint);
  }

  /** The breakpoint already set on the same line, rule or cells. */
  twinOf(breakpoint: Breakpoint): Breakpoint | undefined {
    const key = (each: Breakpoint): string => JSON.stringify({ ...each, condition: undefined, label: undefined });
    return this.breakpoints.find((each) => key(each) === key(breakpoint));
  }

  mark(name: string): void {
    const others = this.marks.filter((mark) => mark.name !== name);
    this.marks = [...others, { name, step: this.current.step }].sort((a, b) => a.step - b.step);
  }

  unmark(mark: Mark): void {
    this.marks = this.marks.filter((each) => each !== mark);
  }

  /**
   * For a new version of the program. A breakpoint follows the text of its line, if that is still there.
   * Watches stay behind, since addresses mean nothing in another run.
   */
  inheritBreakpoints({ breakpoints, program: old }: Session): void {
    const { lines } = this.program;
    const textAt = ({ source }: Program, line: number): string => lineText(source, line).trim();
    const successorOf = (was: number): number | undefined =>
      lines
        .filter((line) => textAt(this.program, line) === textAt(old, was))
        .sort((a, b) => Math.abs(a - was) - Math.abs(b - was))[0] ?? lines[countUpTo(lines, was - 1)];
    for (const breakpoint of breakpoints) {
      const line = breakpoint.kind === 'line' ? successorOf(breakpoint.line) : undefined;
      if (breakpoint.kind === 'rule' || breakpoint.kind === 'output') this.add(breakpoint);
      else if (breakpoint.kind === 'line' && line !== undefined) this.add({ ...breakpoint, line });
    }
  }

  /** The read that is about to happen, or else the last one before it, or else the first. */
  nearestRead(): { index: number; config: Configuration; word: string | undefined } {
    const { readAt, words } = this.timeline.input;
    this.timeline.next(this.current);
    if (this.standing.status === 'waiting') return { index: words.length, config: this.current, word: undefined };
    if (readAt.length === 0) throw new Refusal('no input has been read yet');
    const index = Math.max(countUpTo(readAt, this.current.step + 1) - 1, 0);
    return { index, config: this.timeline.at((readAt[index] as number) - 1), word: words[index] };
  }

  /** Goes back to a read and gives it other input. The future that followed from the old input is gone. */
  replaceInput(index: number, text: string): void {
    this.current = this.timeline.forgetInput(index);
    this.timeline.input.add(text);
    this.marks = this.marks.filter(({ step }) => step <= this.current.step);
  }

  /** All but the step, which may take a while to reach. */
  restore({ breakpoints, marks }: SavedRun): void {
    this.breakpoints = breakpoints;
    this.marks = marks;
  }

  saved(): SavedRun {
    const { source } = this.program;
    const { words, ended } = this.timeline.input;
    const { breakpoints, marks, current } = this;
    return {
      language: this.language.id,
      name: source.name,
      source: source.text,
      input: words,
      inputEnded: ended,
      step: current.step,
      breakpoints,
      marks,
    };
  }
}
