import { Refusal } from '../machine/core/history/probe.js';
import { Rejection } from '../machine/core/syntax/diagnostic.js';
import { counted, type Line, piece } from '../machine/core/text.js';
import { FOOTER_ROWS, footer, header, hintLine } from './chrome.js';
import { Debugger, type Surroundings } from './debugger.js';
import type { Example, Files, Opened } from './host.js';
import { press } from './keys.js';
import { SMALLEST } from './layout.js';
import { MenuPage } from './pages/menu-page.js';
import type { Page } from './pages/page.js';
import { TextPage } from './pages/text-page.js';
import { inside, type Panel, type Region, type Screen, type Size } from './screen.js';
import { diagnosticLines, severityOf } from './text/diagnostic.js';
import type { Typesetter } from './text/typesetter.js';
import type { Dispatch } from './worker.js';

export interface AppOptions {
  /** Without it, the app starts on the list of examples. */
  readonly opened?: Opened | undefined;
  readonly examples: () => readonly Example[];
  readonly files: Files;
  readonly typesetter: Typesetter;
}

/** On opening, the run is tried this far, so that a short one can show its length. */
const LOOK_AHEAD = { steps: 50_000, ms: 100 };

/** The list of examples, or a debugger on one run. It takes keys and gives screens, and never touches the terminal. */
export class App implements Surroundings {
  readonly typesetter: Typesetter;
  readonly files: Files;
  private debugger: Debugger | undefined;
  private opened: Opened | undefined;
  private menu: Page | undefined;
  private stopWatching: (() => void) | undefined;
  /** Keys pressed while a job runs. */
  private typedAhead: string[] = [];

  /** `handle` runs the work of an event, and draws afterwards unless the work returns false. */
  constructor(
    private readonly options: AppOptions,
    private readonly handle: Dispatch,
    readonly quit: () => void,
  ) {
    this.typesetter = options.typesetter;
    this.files = options.files;
    if (options.opened) this.open(options.opened);
    else this.showExamples();
  }

  readonly dispatch: Dispatch = (work) =>
    this.handle(() => {
      const result = this.refusable(work);
      while (this.typedAhead.length > 0 && !this.debugger?.worker.isBusy) this.press(this.typedAhead.shift() as string);
      return result;
    });

  press(key: string): void {
    const d = this.debugger;
    if (this.menu) {
      if (key === 'escape' && d) this.menu = undefined;
      else if (['q', 'escape', 'ctrl-c'].includes(key)) this.quit();
      else this.menu.press(key);
    } else if (d?.worker.isBusy) this.pressWhileBusy(d, key);
    else if (d) this.refusable(() => press(d, key));
  }

  screen({ width, height }: Size): Screen {
    if (width < SMALLEST.width || height < SMALLEST.height) {
      const text = `The window is too small: ${width}x${height}. kstep needs ${SMALLEST.width}x${SMALLEST.height}. Enlarge it, or press q.`;
      return { header: this.typesetter.wrap([piece(text)], width, 0).slice(0, height), body: null, footer: [] };
    }
    const d = this.debugger;
    if (this.menu || d === undefined) {
      const title: Line = [
        piece(' kstep', 'strong'),
        piece('  Step through an example, or run `kstep FILE` on a program of your own.', 'faint'),
      ];
      const hints = hintLine(this.typesetter, this.menu?.hints ?? [], [['q', 'quit']], width);
      return { header: [title], body: this.whole(this.menu as Page, { width, height: height - 2 }), footer: [hints] };
    }
    const room = { width, height: height - 1 - FOOTER_ROWS };
    return {
      header: [header(d, width)],
      body: d.page ? this.whole(d.page, room) : d.workspace.draw(room),
      footer: footer(d, width),
    };
  }

  showExamples(): void {
    const examples = this.options.examples();
    const nameWidth = Math.max(...examples.map(({ name }) => name.length));
    const items = examples.map(({ language, name, idea, open }) => ({
      line: [piece(language.padEnd(5), 'rule'), piece(name.padEnd(nameWidth + 2), 'strong'), piece(idea)],
      choose: () => this.open(open()),
    }));
    this.menu = new MenuPage({
      title: 'Examples',
      hints: [
        ['↑↓', 'choose'],
        ['Enter', 'open'],
      ],
      items: () => items,
    });
  }

  /** Starts the new program from step 0, with the breakpoints that still make sense. */
  reload(): void {
    const [old, file] = [this.debugger as Debugger, this.opened?.file];
    if (file === undefined) throw new Refusal('this run did not come from a source file');
    old.isStale = false;
    try {
      const session = file.reload();
      session.inheritBreakpoints(old.session);
      this.open({ session, file });
      const hasLost = old.session.marks.length > 0 || old.session.breakpoints.some(({ kind }) => kind === 'watch');
      this.debugger?.say(`Reloaded.${hasLost ? ' Watches and marks belonged to the old run, and are gone.' : ''}`);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const lines = diagnosticLines(this.typesetter, severityOf(error.diagnostic), error.diagnostic);
      old.page = new TextPage({
        title: 'Not reloaded',
        lines: (typesetter, width) => lines.flatMap((line) => typesetter.wrap(line, width)),
      });
    }
  }

  close(): void {
    this.stopWatching?.();
    this.debugger?.pause();
    this.debugger?.worker.stop();
  }

  private open(opened: Opened): void {
    this.close();
    const { session, step, file } = opened;
    const d = new Debugger(session, this);
    [this.debugger, this.opened, this.menu] = [d, opened, undefined];
    this.stopWatching = file?.watch(() => this.dispatch(() => (d.isStale = true)));

    const deadline = performance.now() + LOOK_AHEAD.ms;
    for (const _ of session.timeline.seek(LOOK_AHEAD.steps)) if (performance.now() > deadline) break;
    const { warnings } = session.program;
    if (step) d.goTo(step);
    else if (warnings[0]) d.say(`${counted(warnings.length, 'warning')} from \`kstep check\`: ${warnings[0].message}.`);
  }

  private pressWhileBusy(d: Debugger, key: string): void {
    if (key === 'escape' || key === 'ctrl-c') {
      this.typedAhead = [];
      d.pause();
      d.worker.interrupt();
    } else if (key === 'q' && !this.typedAhead.includes(':')) this.quit();
    else this.typedAhead.push(key);
  }

  private refusable(work: () => unknown): unknown {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal) || this.debugger === undefined) throw error;
      this.debugger.notice = { text: error.message.charAt(0).toUpperCase() + error.message.slice(1), isError: true };
      return true;
    }
  }

  private whole(page: Page, size: Size): Region<Panel> {
    return { ...size, leaf: { ...page.draw(this.typesetter, inside(size)), isFocused: false } };
  }
}
