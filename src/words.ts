const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

export const hasOpenQuote = (command: string): boolean => /["']/.test(command.replace(WORD, ''));

/** Splits at spaces outside quotes. No shell is involved, so a path needs no escaping and a backslash is itself. */
export const quotedWordsOf = (command: string): string[] => command.match(WORD) ?? [];

export const unquoted = (word: string): string => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');

/** A word of a command that is printed for the user to type. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
