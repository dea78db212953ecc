import { Rejection } from '../../machine/core/syntax/diagnostic.js';
import { lineText, sourceOf } from '../../machine/core/syntax/source.js';
import type { Marker } from '../../machine/core/teaching/marking.js';
import { scoreOf } from '../../machine/core/teaching/marking.js';
import { type Line, piece, shorten } from '../../machine/core/text.js';
import { markerFor } from '../../machine/languages/marking.js';
import { EXIT_CODES, UnreadableText } from '../exit.js';
import { openProgram } from '../files/program.js';
import { readStandardInput, readTextFile, STANDARD_INPUT } from '../files/read.js';
import type { Printer } from '../printer.js';
import { problemOf, unreadableVerdict, verdictOf } from '../report.js';
import type { FileOptions } from './common.js';

interface Options extends FileOptions {
  readonly answers: readonly string[];
  readonly hints?: boolean | undefined;
  readonly json?: boolean | undefined;
}

/** The exit code is the worst of the answers'. */
export async function verify(options: Options, printer: Printer): Promise<number> {
  const { program, saved } = await openProgram(options.file, options.lang);
  const marker = markerFor(program, options.input ?? saved?.input.join(' '));
  let worst: number = EXIT_CODES.finished;
  for (const file of options.answers) worst = Math.max(worst, await mark(file, marker, options, printer));
  return worst;
}

async function mark(file: string, marker: Marker, { json, hints = false }: Options, printer: Printer): Promise<number> {
  try {
    const answer = sourceOf(file, file === STANDARD_INPUT ? await readStandardInput() : readTextFile(file));
    const marking = marker(answer);
    const verdict = verdictOf(marking, hints);
    const { mistakes } = verdict;
    const lines = mistakes.flatMap(({ line, rule, message }): Line[] => [
      ...printer.out.wrap(
        [piece(`${file}:${line}: `, 'strong'), piece(rule && `${rule}: `, 'rule'), piece(message)],
        printer.width,
        4,
      ),
      [
        piece(`${String(line).padStart(5)} | `, 'faint'),
        piece(shorten(lineText(answer, line).trim(), printer.width - 8)),
      ],
    ]);
    const score = piece(scoreOf(marking), mistakes.length === 0 ? 'changed' : 'error');
    await (json
      ? printer.write(`${JSON.stringify({ file, ...verdict })}\n`)
      : printer.print([...lines, [piece(`${file}: `, 'strong'), score]]));
    return mistakes.length > 0 ? EXIT_CODES.stuck : EXIT_CODES.finished;
  } catch (error) {
    if (!(error instanceof Rejection || error instanceof UnreadableText)) throw error;
    const problem =
      error instanceof Rejection
        ? problemOf(error.diagnostic)
        : ({ phase: 'lex', message: error.message, line: 1, column: 1 } as const);
    if (json) await printer.write(`${JSON.stringify({ file, ...unreadableVerdict(problem) })}\n`);
    else if (error instanceof Rejection) printer.report('unreadable', error.diagnostic);
    else printer.complain([[piece('kstep: ', 'error'), piece(error.message)]]);
    return EXIT_CODES.rejected;
  }
}
