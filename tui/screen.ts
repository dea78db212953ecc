import { EventEmitter } from 'node:events';
import type { ReadStream, WriteStream } from 'node:tty';
import type { AppProps } from 'ink';

export interface MouseReport {
  readonly button: number;
  /** From 0. */
  readonly x: number;
  readonly y: number;
  readonly isRelease: boolean;
}

/** Presses, drags and the wheel, in the SGR encoding. */
const MOUSE = { on: '\x1b[?1002h\x1b[?1006h', off: '\x1b[?1006l\x1b[?1002l' };
/** With wrapping off, a row that a terminal draws wider than we measured cannot push the others down. */
const WRAP = { on: '\x1b[?7h', off: '\x1b[?7l' };
// biome-ignore lint/suspicious/noControlCharactersInRegex: a mouse report, or the cursor's position
const REPORT = /\x1b\[(?:<(\d+);(\d+);(\d+)([Mm])|\d+;(\d+)R)/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: the start of one of those
const UNFINISHED = /\x1b(\[<?[\d;]{0,20})?$/;
/** The first is one column wide in any UTF-8 terminal, and the second is four in one that draws symbols narrow. */
const SAMPLES = ['ä', '→─σ·'];

/** What Ink leaves to us: the reports that a terminal sends besides keys, and the modes that ask for them. */
export class Screen extends EventEmitter<{ mouse: [MouseReport]; symbols: [{ readonly isUtf8: boolean }] }> {
  app: AppProps | undefined;
  private hasMouse = false;
  private isHeld = false;
  private unread = '';
  private readonly unanswered: string[] = [];

  constructor(
    private readonly stdin: ReadStream,
    private readonly stdout: WriteStream,
  ) {
    super();
    this.setMaxListeners(0);
  }

  hold(): void {
    this.isHeld = true;
    this.stdin.on('data', this.read);
    this.stdout.write(WRAP.off + (this.hasMouse ? MOUSE.on : ''));
  }

  release(): void {
    if (this.isHeld) this.stdout.write(WRAP.on + MOUSE.off);
    this.isHeld = false;
    this.stdin.off('data', this.read);
  }

  setMouse(isOn: boolean): void {
    this.hasMouse = isOn;
    if (this.isHeld) this.stdout.write(isOn ? MOUSE.on : MOUSE.off);
  }

  async lend(work: () => Promise<void>): Promise<void> {
    if (!this.isHeld) return;
    this.release();
    try {
      await this.app?.suspendTerminal(work);
    } finally {
      this.hold();
    }
  }

  /** Prints samples and asks where the cursor is. Nothing waits for the answers: 'symbols' is emitted if they are bad. */
  measureSymbols(): void {
    this.stdin.setRawMode(true);
    this.unanswered.push(...SAMPLES);
    this.stdout.write(`${SAMPLES.map((sample) => `\r${sample}\x1b[6n`).join('')}\r\x1b[K`);
  }

  private readonly read = (chunk: string | Buffer): void => {
    const text = this.unread + chunk;
    this.unread = UNFINISHED.exec(text)?.[0] ?? '';
    for (const [, button, x, y, final, column] of text.matchAll(REPORT)) {
      if (column === undefined) {
        this.emit('mouse', { button: Number(button), x: Number(x) - 1, y: Number(y) - 1, isRelease: final === 'm' });
        continue;
      }
      const sample = this.unanswered.shift();
      if (sample === undefined || Number(column) === sample.length + 1) continue;
      this.emit('symbols', { isUtf8: this.unanswered.splice(0).length === 0 });
    }
  };
}
