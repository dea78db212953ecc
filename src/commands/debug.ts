import { existsSync, openSync, realpathSync, statSync, unwatchFile, watchFile } from 'node:fs';
import { ReadStream } from 'node:tty';
import { Refusal } from '../../machine/core/history/probe.js';
import { Session } from '../../machine/core/history/session.js';
import { load } from '../../machine/core/language.js';
import { Input } from '../../machine/core/runtime/io.js';
import type { Example, Files, Opened } from '../../tui/host.js';
import { Terminal } from '../../tui/terminal.js';
import { EXIT_CODES, UsageError } from '../exit.js';
import { readExamples } from '../files/examples.js';
import { givenInput } from '../files/input.js';
import { openProgram, programIn } from '../files/program.js';
import { readStandardInput, readTextFile, reasonOf, STANDARD_INPUT } from '../files/read.js';
import { expandHome, writeAtomically } from '../files/write.js';
import type { Printer } from '../printer.js';
import { type FileOptions, runOptions } from './common.js';

type Options = Omit<FileOptions, 'file'> & { readonly file?: string | undefined };

/** Every file of the bundle lies in dist, beside the examples' folder. */
const EXAMPLES = new URL('../examples/', import.meta.url);

const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 } as const;

/** Ctrl-Z stops the process group, as the terminal would, so that a parent such as npm stops too. */
const WHOLE_GROUP = 0;

export async function debug(options: Options, printer: Printer): Promise<number> {
  const { file } = options;
  const opened = file === undefined ? undefined : await open({ ...options, file });
  const terminal = new Terminal(keyboardOrRefuse(file), process.stdout);
  // Ink and React take longer to load than most programs take to run.
  const { openDebugger } = await import('../../tui/index.js');

  process.on('exit', () => terminal.leave());
  for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(128 + number));
  const suspendOnSignal = (): unknown => process.on('SIGTSTP', () => suspend(process.pid));
  function resume(): void {
    suspendOnSignal();
    terminal.enter();
    running.redraw();
  }
  function suspend(target: number): void {
    if (process.platform === 'win32') return;
    process.removeAllListeners('SIGTSTP');
    terminal.leave();
    process.kill(target, 'SIGTSTP');
    // The timer runs after `fg`.
    setTimeout(resume, 50);
  }
  suspendOnSignal();

  const running = openDebugger(
    terminal,
    {
      opened,
      examples: () => examples(options),
      files: filesBeside(opened?.file ? file : undefined),
      typesetter: printer.out,
    },
    () => suspend(WHOLE_GROUP),
  );
  await running.closed;
  return EXIT_CODES.finished;
}

/** With a pipe on standard input, the keys still come from the terminal. */
function keyboardOrRefuse(file = 'FILE'): ReadStream {
  const refusal = new UsageError(
    'the debugger needs a terminal',
    `\`kstep run ${file}\` runs the program, and \`kstep trace ${file}\` prints every step`,
  );
  if (!process.stdout.isTTY || process.env.TERM === 'dumb') throw refusal;
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    throw refusal;
  }
}

async function open({ file, lang, input: text, maxSteps }: FileOptions): Promise<Opened> {
  const opened = await openProgram(file, lang);
  const { program, saved } = opened;
  const isPiped = !process.stdin.isTTY && process.stdout.isTTY && file !== STANDARD_INPUT && !saved;
  const piped = isPiped && text === undefined ? await readStandardInput() : '';
  let session = new Session(program, givenInput(opened, text ?? (piped || undefined)), runOptions(maxSteps));
  if (saved) {
    session.restore(saved);
    return { session, step: saved.step };
  }
  if (file === STANDARD_INPUT) return { session };

  function watch(onChange: () => void): () => void {
    watchFile(file, { interval: 300, persistent: false }, onChange);
    return () => unwatchFile(file, onChange);
  }
  function reload(): Session {
    try {
      session = new Session(
        programIn(file, readTextFile(file), lang).program,
        session.timeline.input.copy(),
        runOptions(maxSteps),
      );
      return session;
    } catch (error) {
      throw error instanceof UsageError ? new Refusal(error.message) : error;
    }
  }
  return { session, file: { watch, reload } };
}

function examples({ input, maxSteps }: Options): Example[] {
  return readExamples(EXAMPLES).map(({ name, language, idea, text }) => ({
    language: language.name,
    name,
    idea,
    open: () => ({
      session: new Session(
        load(language, name, text),
        input === undefined ? new Input() : Input.of(input),
        runOptions(maxSteps),
      ),
    }),
  }));
}

/** `:save` is easily taken to mean "save my program", so the program's own file is never overwritten. */
const filesBeside = (source: string | undefined): Files => ({
  exists(path) {
    const target = expandHome(path);
    if (!existsSync(target)) return false;
    if (statSync(target).isDirectory()) throw new Refusal(`cannot save ${path}: it is a directory`);
    if (source !== undefined && existsSync(source) && realpathSync.native(source) === realpathSync.native(target))
      throw new Refusal(`${path} is the program itself; :save writes the run, so give it a name such as run.json`);
    return true;
  },
  save(path, text) {
    try {
      writeAtomically(expandHome(path), text);
    } catch (error) {
      throw new Refusal(`cannot save ${path}: ${reasonOf(error)}`);
    }
  },
});
