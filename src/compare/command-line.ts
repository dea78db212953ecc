import { UsageError } from '../exit.js';

/** Splits at spaces outside quotes. No shell is involved, so a path needs no escaping and a backslash is itself. */
export function wordsOf(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (/["']/.test(command.replace(word, ''))) throw new UsageError('--with has a quote that is never closed');
  const words = command.match(word) ?? [];
  if (words.length === 0) throw new UsageError('--with needs a command', "for example --with './run {}'");
  const operator = words.find((each) => /^(\|\|?|&&?|;|\d?[<>].*)$/.test(each));
  if (operator !== undefined) {
    throw new UsageError(
      `--with is not run by a shell, so \`${operator}\` has no meaning in it`,
      'put the command in a script, and pass that',
    );
  }
  const unquoted = words.map((each) => each.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  return unquoted.some((each) => each.includes('{}')) ? unquoted : [...unquoted, '{}'];
}
