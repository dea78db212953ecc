import { emitKeypressEvents, type Interface } from 'node:readline';
import type { ReadStream, WriteStream } from 'node:tty';

export type Keyboard = Pick<ReadStream, 'setRawMode'> & NodeJS.ReadableStream;
export type Display = Pick<WriteStream, 'columns' | 'rows'> & NodeJS.WritableStream;

/** Alternate screen, hidden cursor and no line wrap, and the reverse. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';
const ESCAPE_TIMEOUT = 40;

interface Keypress {
  readonly sequence?: string;
  readonly name?: string;
  readonly ctrl?: boolean;
  readonly meta?: boolean;
  readonly shift?: boolean;
}

/** Takes over a terminal, paints whole frames by the rows that changed, and gives it back as it was. */
export class Terminal {
  private painted: string[] = [];
  private isEntered = false;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly display: Display,
  ) {}

  get width(): number {
    return this.display.columns || 80;
  }

  get height(): number {
    return this.display.rows || 24;
  }

  enter(): void {
    this.painted = [];
    if (this.isEntered) return;
    this.isEntered = true;
    this.keyboard.setRawMode(true);
    this.keyboard.resume();
    this.display.write(ENTER);
  }

  leave(): void {
    if (!this.isEntered) return;
    this.isEntered = false;
    this.display.write(LEAVE);
    this.keyboard.setRawMode(false);
    this.keyboard.pause();
  }

  paint(frame: string): void {
    if (!this.isEntered) return;
    const lines = frame.split('\n');
    const rows = Array.from({ length: this.height }, (_, row) => lines[row] ?? '');
    // Erasing after the text would wipe a last column, so the row is erased first, inside one synchronized update.
    const changes = rows
      .map((text, row) => (text === this.painted[row] ? '' : `\x1b[${row + 1}H\x1b[2K${text}`))
      .join('');
    this.painted = rows;
    if (changes !== '') this.display.write(`\x1b[?2026h${changes}\x1b[?2026l`);
  }

  /** A key is its character, or a name such as 'left', 'escape' or 'ctrl-c'. Fast typing is split into its keys. */
  onKey(press: (key: string) => void): void {
    emitKeypressEvents(this.keyboard, { escapeCodeTimeout: ESCAPE_TIMEOUT } as unknown as Interface);
    this.keyboard.on('keypress', (_: unknown, key: Keypress) => {
      for (const name of namesOf(key)) press(name);
    });
  }

  onResize(redraw: () => void): void {
    this.display.on('resize', () => {
      this.painted = [];
      redraw();
    });
  }
}

function namesOf({ sequence = '', name = '', ctrl, meta, shift }: Keypress): string[] {
  if (name === 'escape') return ['escape'];
  // Esc with a key hard on its heels arrives as Alt and that key.
  if (meta && sequence.length === 2) return ['escape', ...namesOf({ sequence: sequence.charAt(1), name })];
  if (name === 'return' || name === 'enter') return ['enter'];
  if (name === 'tab') return [shift ? 'shift-tab' : 'tab'];
  if (ctrl) return [`ctrl-${name}`];
  return [/^\P{C}$/u.test(sequence) ? sequence : name];
}
