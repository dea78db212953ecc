import { existsSync, writeFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { Language } from '../../machine/core/language.js';
import { Random } from '../../machine/core/random.js';
import { counted, type Line, listed, piece } from '../../machine/core/text.js';
import { generate } from '../../machine/languages/k/testing/generator.js';
import { type Trial, trialOf } from '../../machine/languages/k/testing/trial.js';
import { Comparison, type Disagreement } from '../compare/comparison.js';
import { Interpreter, type Outcome } from '../compare/interpreter.js';
import { EXIT_CODES, UsageError } from '../exit.js';
import { languageNamed, openProgram } from '../files/program.js';
import { readTextFile, reasonOf } from '../files/read.js';
import type { Printer } from '../printer.js';
import { DEFAULT_MAX_STEPS } from './common.js';

interface Options {
  readonly with: string;
  readonly files?: readonly string[] | undefined;
  readonly lang?: string | undefined;
  readonly input?: string | undefined;
  readonly maxSteps?: number | undefined;
  readonly count: number;
  readonly seed: number;
  readonly timeout: number;
}

interface Case {
  readonly name: string;
  readonly trial: Trial;
  /** The user's own file, which their interpreter then reads as it is. */
  readonly path?: string;
}

const MOST_OUTPUT_LINES = 12;

export async function compare(options: Options, printer: Printer): Promise<number> {
  const { files = [], count } = options;
  const total = files.length || count;
  const interpreter = new Interpreter(options.with, options.timeout * 1000);
  const progress = progressLine(printer);
  const comparison = new Comparison(interpreter);
  const remarks: Line[] = [];
  let done = 0;
  for await (const { name, trial, path } of files.length > 0 ? given(files, options) : generated(options)) {
    progress(`Comparing ${++done} of ${total}`, done === 1 || done % 25 === 0);
    const found = await comparison.test(trial, path);
    if (trial.problem) remarks.push([piece(`Both get stuck on ${name}: ${trial.problem}.`)]);
    if (found === undefined) continue;
    progress(`${name} shows a disagreement; shrinking it`, true);
    const smallest = await comparison.shrink(found, (size, tries) =>
      progress(`Shrinking: ${size} characters after ${counted(tries, 'run')}`, false),
    );
    progress('', false);
    await printer.print(account(name, smallest, save(smallest.trial)));
    return EXIT_CODES.stuck;
  }
  progress('', false);
  await printer.print([
    [
      piece(
        `Your interpreter agrees with the rules on ${total === 1 ? 'the' : 'all'} ${counted(total, 'program')}.`,
        'changed',
      ),
    ],
    ...remarks,
  ]);
  return EXIT_CODES.finished;
}

function requireK(language: Language): Language {
  if (!language.id.startsWith('k-')) throw new UsageError(`compare is for K- and K--, not ${language.name}`);
  return language;
}

async function* given(
  files: readonly string[],
  { lang, input, maxSteps = DEFAULT_MAX_STEPS }: Options,
): AsyncGenerator<Case> {
  for (const name of files) {
    const { program } = await openProgram(name, lang);
    requireK(program.language);
    const inputFile = [`${name.slice(0, name.length - extname(name).length)}.in`, `${name}.in`].find(existsSync);
    const trial = trialOf(program, input ?? (inputFile ? readTextFile(inputFile) : ''), maxSteps);
    if (trial.status === 'limit') throw new UsageError(`${name} cannot be compared: ${trial.problem}`);
    yield { name, trial, path: resolve(name) };
  }
}

function* generated({ lang = 'k-', count, seed }: Options): Generator<Case> {
  const language = requireK(languageNamed(lang));
  const random = new Random(seed);
  for (let number = 1; number <= count; number++)
    yield { name: `Generated program ${number} (seed ${seed})`, trial: generate(language, random) };
}

/** One line that is rewritten in a terminal. Elsewhere only the milestones are written. */
function progressLine(printer: Printer): (text: string, isMilestone: boolean) => void {
  return (text, isMilestone) => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${printer.err.paint([piece(text, 'faint')])}`);
    else if (isMilestone) printer.complain([[piece(text)]]);
  };
}

/** Under the first name that is free. Returns what to tell the user. */
function save({ program, input }: Trial): string {
  for (let number = 1; ; number++) {
    const stem = `disagreement-${number}`;
    const path = `${stem}.${program.language.id}`;
    if (existsSync(`${stem}.in`)) continue;
    try {
      writeFileSync(path, program.source.text, { flag: 'wx' });
      if (input.length > 0) writeFileSync(`${stem}.in`, `${input.join('\n')}\n`, { flag: 'wx' });
      return `Saved as ${path}. Step through it with: kstep ${path}${input.length > 0 ? ` --input="${input.join(' ')}"` : ''}`;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return `It could not be saved here: ${reasonOf(error)}.`;
    }
  }
}

function account(name: string, { trial, theirs }: Disagreement, saved: string): Line[] {
  const indented = (text: string): Line => [piece(`    ${text}`)];
  const side = (title: string, { lines, ending }: Pick<Outcome, 'lines' | 'ending'>): Line[] => [
    [piece(title, 'strong')],
    ...lines.slice(0, MOST_OUTPUT_LINES).map((line) => indented(line.slice(0, 200))),
    ...(lines.length > MOST_OUTPUT_LINES
      ? [indented(`… and ${counted(lines.length - MOST_OUTPUT_LINES, 'more line')}`)]
      : []),
    ...(ending || lines.length === 0 ? [[piece(`    (${ending || 'no output'})`, 'faint')]] : []),
  ];
  return [
    [piece(`${name}: your interpreter disagrees with the rules.`, 'error'), piece(' The smallest case found:')],
    [],
    ...trial.program.source.text.trimEnd().split('\n').slice(0, 60).map(indented),
    [],
    ...(trial.input.length > 0 ? [[piece('Input: ', 'strong'), piece(trial.input.join(' '))]] : []),
    ...side('The rules give:', { lines: trial.lines, ending: trial.problem ? `stuck: ${trial.problem}` : '' }),
    ...side('Your interpreter gives:', theirs),
    [],
    [piece('Rules involved: ', 'strong'), piece(`${listed(trial.rules)}. \`kstep rules NAME\` shows one.`)],
    [piece(saved)],
  ];
}
