import type { Job } from '../machine/core/history/job.js';
import type { Direction, Move } from '../machine/core/history/moves.js';
import { Refusal } from '../machine/core/history/probe.js';
import type { Outcome, Session } from '../machine/core/history/session.js';
import { isIntegerWord } from '../machine/core/runtime/io.js';
import { counted } from '../machine/core/text.js';
import type { Files } from './host.js';
import type { Page } from './pages/page.js';
import { Workspace } from './panes/workspace.js';
import { Prompt, type Question } from './prompt.js';
import type { Typesetter } from './text/typesetter.js';
import { type Dispatch, Worker } from './worker.js';

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
}

/** What lies outside the one run that a debugger shows. */
export interface Surroundings {
  readonly typesetter: Typesetter;
  readonly files: Files;
  readonly dispatch: Dispatch;
  quit(): void;
  reload(): void;
  showExamples(): void;
}

const PLAY_SPEEDS = [1, 2, 4, 8, 16, 32];

/** The state of the screen for one run, and the moves through it. `keys.ts` and `commands.ts` drive it. */
export class Debugger {
  readonly workspace: Workspace;
  readonly worker: Worker;
  readonly commandHistory: string[] = [];
  page: Page | undefined;
  prompt: Prompt | undefined;
  notice: Notice | undefined;
  isStale = false;
  private speed = 2;
  private player: NodeJS.Timeout | undefined;

  constructor(
    readonly session: Session,
    readonly surroundings: Surroundings,
  ) {
    this.workspace = new Workspace(session, surroundings.typesetter);
    this.worker = new Worker(surroundings.dispatch);
  }

  /** Steps a second while playing, and 0 otherwise. */
  get playSpeed(): number {
    return this.player === undefined ? 0 : (PLAY_SPEEDS[this.speed] as number);
  }

  say(text: string): void {
    this.notice = { text };
  }

  ask(question: Question, text = ''): void {
    this.prompt = new Prompt(question, text);
  }

  move(move: Move, direction: Direction): void {
    // After a wait for input, a move that depends on where it began is made again from there.
    const from = move === 'continue' ? undefined : this.session.current;
    this.travel(() => this.session.move(move, direction, from), direction);
  }

  goTo(step: number): void {
    this.travel(() => this.session.goTo(step), 'forward');
  }

  /** A job that leaves the cursor where it is. */
  work<T>(job: Job<T>, done: (result: T) => void): void {
    this.worker.start({ job, done, interrupted: () => this.say('Interrupted.') });
  }

  play(): void {
    const tick = (): void => {
      this.play();
      this.move('step', 'forward');
    };
    clearTimeout(this.player);
    this.player = setTimeout(() => this.surroundings.dispatch(tick), 1000 / (PLAY_SPEEDS[this.speed] as number));
  }

  pause(): void {
    clearTimeout(this.player);
    this.player = undefined;
  }

  changeSpeed(by: 1 | -1): void {
    if (PLAY_SPEEDS[this.speed + by] !== undefined) this.speed += by;
    this.say(`Play takes ${counted(PLAY_SPEEDS[this.speed] as number, 'step')} a second.`);
  }

  /** Asks for input, and goes on with `then`. Nothing changes until the answer is known to be good. */
  askForInput(code: string, then: (text: string) => void): void {
    const question: Question = {
      label: `${code} ▸ `,
      placeholder: 'type an integer and press Enter',
      answer: (text) => {
        if (text.split(/\s+/).every(isIntegerWord)) return then(text);
        this.ask(question);
        throw new Refusal(text === '' ? 'Type an integer, or press Esc.' : `\`${text}\` is not an integer.`);
      },
    };
    this.ask(question);
  }

  private travel(job: () => Job<Outcome>, direction: Direction): void {
    const { session } = this;
    this.worker.start({
      job: job(),
      done: (outcome) => this.arrive(outcome, direction, () => this.travel(job, direction)),
      interrupted: (step) => {
        session.current = session.timeline.at(step);
        this.workspace.follow();
        this.say(`Interrupted at step ${step}.`);
      },
    });
  }

  private arrive({ fellShort, breakpoint, trouble }: Outcome, direction: Direction, resume: () => void): void {
    const { language, current, standing, timeline } = this.session;
    const wasPlaying = this.playSpeed > 0;
    this.workspace.follow();
    if (fellShort || breakpoint !== undefined || standing.problem) this.pause();

    if (breakpoint !== undefined) this.say(`Stopped at the ${breakpoint}.`);
    else if (trouble !== undefined) this.notice = { text: `Note: ${trouble}.`, isError: true };
    else if (standing.problem) {
      const what = standing.status === 'stuck' ? 'The run is stuck' : `Stopped: ${standing.problem.message}`;
      const isAtRead = timeline.input.readAt.at(-1) === current.step;
      this.notice = { text: `${what}. ← goes back${isAtRead ? ', and i types another input' : ''}.`, isError: true };
    } else if (standing.status === 'finished') {
      const value =
        language.presenter.derivations.style === 'per-step'
          ? ''
          : ` with the value ${language.presenter.value(current)}`;
      this.say(`The run has finished${value}. ← goes back, g to the start.`);
    } else if (fellShort && direction === 'backward') this.say('This is the start of the run.');

    if (!fellShort || direction === 'backward' || standing.status !== 'waiting') return;
    this.askForInput(language.presenter.phrase(current.node, 30), (text) => {
      timeline.input.add(text);
      if (wasPlaying) this.play();
      resume();
    });
  }
}
