const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

export const hasOpenQuote = (command: string): boolean => /["']/.test(command.replace(WORD, ''));

/** Splits at spaces outside quotes. No shell is involved, so a path needs no escaping and a backslash is itself. */
export const quotedWordsOf = (command: string): string[] => command.match(WORD) ?? [];

export const unquoted = (word: string): string => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');
