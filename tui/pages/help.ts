import { type Line, piece } from '../../machine/core/text.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Hints, Page } from './page.js';
import { TextPage } from './text-page.js';

const COLUMN = 37;

/** The keys in as many columns as fit, and then the commands. */
export function helpPage(keys: Hints, commands: Hints): Page {
  const entry = (typesetter: Typesetter, [key, does]: Hints[number], keyWidth: number): Line => [
    ...typesetter.fit([piece(key, 'rule')], keyWidth),
    piece(does),
  ];
  return new TextPage({
    title: 'Help: a capital letter goes backwards',
    key: '?',
    lines(typesetter, width) {
      const columns = Math.min(Math.max(Math.floor(width / COLUMN), 1), 2);
      const rows = Math.ceil(keys.length / columns);
      const columnWidth = Math.min(Math.floor(width / columns), 50);
      const table = Array.from({ length: rows }, (_, row) =>
        keys
          .filter((_, index) => index % rows === row)
          .flatMap((hint) => typesetter.fit(entry(typesetter, hint, 11), columnWidth)),
      );
      return [...table, [], ...commands.flatMap((hint) => typesetter.wrap(entry(typesetter, hint, 25), width, 25))];
    },
  });
}
