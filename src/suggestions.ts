/** Guesses at what the user means: the rest of a word, or the command behind a typing mistake. */
import { LANGUAGE_IDS } from '../machine/languages/index.js';
import { COMMANDS, DEBUGGER, GLOBAL_OPTIONS, nameOf } from './grammar.js';

/** `words` are those after `kstep`, the last being the one to complete. */
export function completionsOf(typed: readonly string[]): string[] {
  // Of `--lang=k`, bash makes three words and the other shells one.
  const [, option, value = ''] = /^(--[\w-]+)=(.*)$/.exec(typed.at(-1) ?? '') ?? [];
  if (option) return completionsOf([...typed.slice(0, -1), option, value]).map((each) => `${option}=${each}`);
  const words = [...typed, ...(typed.at(-1) === '=' ? [''] : [])].filter((word) => word !== '=');
  const [word = '', previous = ''] = words.toReversed();
  const command = COMMANDS.find((each) => words.length > 1 && nameOf(each) === words[0]) ?? DEBUGGER;
  const values =
    previous === '--lang'
      ? LANGUAGE_IDS
      : previous.startsWith('--')
        ? command.options[previous.slice(2)]?.choices
        : undefined;
  const options = [...Object.keys({ ...command.options, ...GLOBAL_OPTIONS }), 'help'].map((name) => `--${name}`);
  const positionals =
    words.length <= 1
      ? COMMANDS.map(nameOf)
      : Object.values(command.positionals).flatMap(({ choices }) => choices ?? []);
  return (values ?? (word.startsWith('-') ? options : positionals)).map(String).filter((each) => each.startsWith(word));
}

export function commandLike(word: string): string | undefined {
  const distances = COMMANDS.map(nameOf).map((name) => ({ name, distance: editDistance(word.toLowerCase(), name) }));
  const [nearest] = distances.sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= 2 && nearest.distance < word.length ? nearest.name : undefined;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (const [j, other] of [...b].entries()) {
      next.push(
        Math.min((next[j] as number) + 1, (row[j + 1] as number) + 1, (row[j] as number) + (letter === other ? 0 : 1)),
      );
    }
    row = next;
  }
  return row[b.length] as number;
}
