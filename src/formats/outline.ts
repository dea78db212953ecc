import type { OutlineRow } from '../../machine/core/outline.js';
import { type Line, piece } from '../../machine/core/text.js';
import { lineWidth, type Typesetter } from '../../machine/core/typesetting/typesetter.js';

const NOTE_COLUMN = 76;

/** A tree's rows with their notes in a column. */
export function outlineLines(
  rows: readonly OutlineRow[],
  endingOf: (row: OutlineRow) => string,
  typesetter: Typesetter,
): Line[] {
  const texts = rows.map((row) =>
    typesetter.set([piece(row.guide, 'faint'), ...row.node.line, piece(endingOf(row), 'faint')]),
  );
  const column = Math.min(Math.max(...texts.map(lineWidth)), NOTE_COLUMN);
  return texts.map((text, index) => [
    ...text,
    piece(' '.repeat(Math.max(column - lineWidth(text), 0) + 2) + (rows[index]?.node.note ?? ''), 'faint'),
  ]);
}
