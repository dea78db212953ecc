import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shorten } from '../../machine/core/text.js';
import { UsageError } from '../exit.js';
import { reasonOf } from '../files/read.js';
import { wordsOf } from './command-line.js';

export interface Outcome {
  /** 'crashed' is a failing exit code, as from an uncaught exception. */
  readonly status: 'finished' | 'stuck' | 'crashed' | 'hung';
  /** What it printed before any error. */
  readonly lines: readonly string[];
  /** How it ended, if not well. */
  readonly ending: string;
  readonly milliseconds: number;
}

const MOST_OUTPUT = 200_000_000;
const MOST_ERRORS = 20_000;
const HAS_GROUPS = process.platform !== 'win32';

/** The user's interpreter, run as a command on one program at a time. */
export class Interpreter {
  private readonly words: readonly string[];
  private readonly folder: string;
  private child: ChildProcess | undefined;

  constructor(
    command: string,
    readonly timeLimit: number,
  ) {
    this.words = wordsOf(command);
    this.folder = mkdtempSync(join(tmpdir(), 'kstep-'));
    process.once('exit', () => {
      this.kill();
      rmSync(this.folder, { recursive: true, force: true });
    });
    process.once('SIGINT', () => process.exit(130));
    process.once('SIGTERM', () => process.exit(143));
  }

  fileWith(text: string, extension: string): string {
    const path = join(this.folder, `program.${extension}`);
    writeFileSync(path, text);
    return path;
  }

  run(path: string, input: readonly string[], timeLimit = this.timeLimit): Promise<Outcome> {
    const [program = '', ...rest] = this.words.map((word) => word.split('{}').join(path));
    const started = performance.now();
    return new Promise((resolve, reject) => {
      // In a group of its own, so that a wrapper script's children end with it.
      const child = spawn(program, rest, { detached: HAS_GROUPS });
      this.child = child;
      let [output, errors, cutOff] = ['', '', ''];
      const end = (why: string): void => {
        cutOff ||= why;
        this.kill();
        child.stdout.destroy();
        child.stderr.destroy();
      };
      const timer = setTimeout(end, timeLimit, `did not finish within ${timeLimit / 1000} s, and was stopped`);
      child.stdout.setEncoding('utf8').on('data', (text: string) => {
        output += text;
        if (output.length > MOST_OUTPUT) end('printed without end, and was stopped');
      });
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        errors += errors.length < MOST_ERRORS ? text : '';
      });
      // A program that never reads closes the pipe early.
      child.stdin.on('error', () => undefined).end(input.map((word) => `${word}\n`).join(''));
      child.on('error', (error) => {
        clearTimeout(timer);
        const hint = /[/\\]/.test(program) ? undefined : `a program in this folder is written ./${program}`;
        reject(new UsageError(`cannot run ${program}: ${reasonOf(error)}`, hint));
      });
      child.on('close', (code, signal) => {
        clearTimeout(timer);
        this.kill();
        const milliseconds = performance.now() - started;
        if (code === 126 || code === 127)
          reject(new UsageError(`cannot run ${program}: ${gist(errors) || `exit code ${code}`}`));
        else if (cutOff)
          resolve({ status: 'hung', lines: linesOf(output.slice(0, MOST_ERRORS)), ending: cutOff, milliseconds });
        else resolve({ ...verdict(linesOf(output), errors, code ?? signal), milliseconds });
      });
    });
  }

  private kill(): void {
    const { child } = this;
    this.child = undefined;
    try {
      if (HAS_GROUPS && child?.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
      else child?.kill('SIGKILL');
    } catch {
      // It has ended by itself.
    }
  }
}

const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

const gist = (errors: string): string =>
  shorten(
    linesOf(errors).find((line) => /^\w*(error|exception)\b|^fatal/i.test(line)) ?? linesOf(errors)[0] ?? '',
    200,
  );

/** The course's drivers print `Error : ...` and exit with 0, or let the exception go uncaught. */
function verdict(lines: string[], errors: string, exit: number | string | null): Omit<Outcome, 'milliseconds'> {
  const errorAt = lines.findIndex((line) => /^(Error ?:|Fatal error:)/.test(line));
  if (errorAt >= 0)
    return { status: 'stuck', lines: lines.slice(0, errorAt), ending: shorten(lines[errorAt] as string, 200) };
  if (exit === 0) return { status: 'finished', lines, ending: '' };
  return {
    status: /exception/i.test(errors) ? 'stuck' : 'crashed',
    lines,
    ending: `exit ${exit}${errors.trim() && `: ${gist(errors)}`}`,
  };
}
