import { counted, piece } from '../../machine/core/text.js';
import { EXIT_CODES } from '../exit.js';
import { openProgram } from '../files/program.js';
import type { Printer } from '../printer.js';
import type { FileOptions } from './common.js';

const MOST_WARNINGS = 50;

export async function check(
  { file, lang, parens }: FileOptions & { parens?: boolean | undefined },
  printer: Printer,
): Promise<number> {
  const { program } = await openProgram(file, lang);
  const { warnings, source, language } = program;
  for (const warning of warnings.slice(0, MOST_WARNINGS)) printer.report('warning', warning);
  if (parens) await printer.write(`${program.parenthesized()}\n`);
  else {
    const cut = warnings.length > MOST_WARNINGS ? `, of which the first ${MOST_WARNINGS} are shown` : '';
    const rest = warnings.length > 0 ? `, ${counted(warnings.length, 'warning')}${cut}` : '';
    printer.complain([[piece(`${source.name}: no errors in this ${language.name} program${rest}`)]]);
  }
  return EXIT_CODES.finished;
}
