import { UsageError } from '../exit.js';
import { hasOpenQuote, quotedWordsOf, unquoted } from '../words.js';

/** The words of `--with`, of which one has `{}` for the program. */
export function wordsOf(command: string): string[] {
  if (hasOpenQuote(command)) throw new UsageError('--with has a quote that is never closed');
  const words = quotedWordsOf(command);
  if (words.length === 0) throw new UsageError('--with needs a command', "for example --with './run {}'");
  const operator = words.find((each) => /^(\|\|?|&&?|;|\d?[<>].*)$/.test(each));
  if (operator !== undefined) {
    throw new UsageError(
      `--with is not run by a shell, so \`${operator}\` has no meaning in it`,
      'put the command in a script, and pass that',
    );
  }
  const plain = words.map(unquoted);
  return plain.some((each) => each.includes('{}')) ? plain : [...plain, '{}'];
}
