import { shrink } from '../../machine/languages/k/testing/shrinker.js';
import type { Trial } from '../../machine/languages/k/testing/trial.js';
import { UsageError } from '../exit.js';
import type { Interpreter, Outcome } from './interpreter.js';

export interface Disagreement {
  readonly trial: Trial;
  readonly theirs: Outcome;
}

const SHRINKING_MS = 60_000;
const HANG_SHRINKING_MS = 10_000;

export class Comparison {
  /** How long the interpreter takes over a program of one line, once that has been tried. */
  private startUp: number | undefined;

  constructor(private readonly interpreter: Interpreter) {}

  async test(trial: Trial, path?: string, timeLimit?: number): Promise<Disagreement | undefined> {
    const { source, language } = trial.program;
    const theirs = await this.interpreter.run(
      path ?? this.interpreter.fileWith(source.text, language.id),
      trial.input,
      timeLimit,
    );
    if (theirs.status === 'crashed' || theirs.status === 'hung') await this.tryOneLine(language.id);
    const status = theirs.status === 'crashed' ? 'stuck' : theirs.status;
    const agrees = status === trial.status && theirs.lines.join('\n') === trial.lines.join('\n');
    return agrees ? undefined : { trial, theirs };
  }

  async shrink(first: Disagreement, onProgress: (size: number, tries: number) => void): Promise<Disagreement> {
    const isHang = first.theirs.status === 'hung';
    const deadline = performance.now() + (isHang ? HANG_SHRINKING_MS : SHRINKING_MS);
    // Waiting out the full limit on every small variant of a hang would take minutes.
    const timeLimit = isHang
      ? Math.min(this.interpreter.timeLimit, Math.ceil(0.3 + (5 * (this.startUp ?? 0)) / 1000) * 1000)
      : undefined;
    let [smallest, tries] = [first, 0];
    const candidates = shrink(first.trial);
    for (let next = candidates.next(false); !next.done && performance.now() < deadline; ) {
      const found = await this.test(next.value, undefined, timeLimit);
      const isSameKind = found !== undefined && (found.theirs.status === 'hung') === isHang;
      if (isSameKind) smallest = found;
      onProgress(smallest.trial.program.source.text.length, ++tries);
      next = candidates.next(isSameKind);
    }
    return smallest;
  }

  /** A command that fails even on this is broken, and that is not a finding about its semantics. */
  private async tryOneLine(extension: string): Promise<void> {
    if (this.startUp !== undefined) return;
    const { status, ending, milliseconds } = await this.interpreter.run(
      this.interpreter.fileWith('write 1\n', extension),
      [],
    );
    this.startUp = status === 'hung' ? 0 : milliseconds;
    if (status === 'crashed')
      throw new UsageError(
        `the command cannot even run \`write 1\` (${ending})`,
        '`{}` in --with stands for the path of the program',
      );
  }
}
