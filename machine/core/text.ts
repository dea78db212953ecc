/** What a piece of text is. The terminal turns tones into colours, and LaTeX into fonts. */
export type Tone =
  'plain' | 'code' | 'focus' | 'match' | 'keyword' | 'literal' | 'rule' | 'strong' | 'faint' | 'changed' | 'error';

export interface Piece {
  readonly text: string;
  readonly tone: Tone;
  /** Its part in a judgment, by which it can be blanked; or advice about flags, which a printed page leaves out. */
  readonly role?: 'value' | 'memory' | 'new memory' | 'blank' | 'advice';
}

export type Line = readonly Piece[];

export const piece = (text: string, tone: Tone = 'plain'): Piece => ({ text, tone });

export const textOf = (line: Line): string => line.map(({ text }) => text).join('');

export const shorten = (text: string, width: number): string =>
  text.length <= width ? text : `${text.slice(0, width - 1).trimEnd()}…`;

export const subscript = (n: number): string => String(n).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'.charAt(Number(digit)));

export const location = (address: number): string => `ℓ${address}`;

/** A pointer brings its own arrow. */
export const mapsTo = (name: string, value: string): string => `${name} ${value.startsWith('→') ? '' : '↦ '}${value}`;

/** 1234567 as "1,234,567". */
export const grouped = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (n: number, noun: string): string => `${grouped(n)} ${noun}${n === 1 ? '' : 's'}`;

/** "a, b and c" */
export const listed = (items: readonly string[], conjunction = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;

/** Joins neighbours of one tone. */
export function joinedTones(line: Line): Piece[] {
  const runs: Piece[] = [];
  for (const { text, tone } of line) {
    const last = runs.at(-1);
    if (last?.tone === tone) runs[runs.length - 1] = { text: last.text + text, tone };
    else if (text !== '') runs.push({ text, tone });
  }
  return runs;
}
