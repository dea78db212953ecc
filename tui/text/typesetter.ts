import { type Line, type Piece, piece, type Tone } from '../../machine/core/text.js';
import { toAscii } from './ascii.js';
import widthOf from './width.js';

export interface Style {
  /** 'emphasis' is bold, faint and inverse without colours, for NO_COLOR. */
  readonly decoration: 'colour' | 'emphasis' | 'none';
  readonly ascii: boolean;
}

/** SGR codes. The colours come from the terminal's own palette, and are those legible on light and dark alike. */
const LOOKS: Readonly<Record<Tone, readonly [emphasis: string, colour: string]>> = {
  plain: ['', ''],
  code: ['', ''],
  focus: ['7', ''],
  keyword: ['', '35'],
  literal: ['', '32'],
  rule: ['1', '36'],
  strong: ['1', ''],
  faint: ['2', ''],
  changed: ['1', '32'],
  error: ['1', '31'],
};

const TAB_STOP = 4;

export const lineWidth = (line: Line): number => line.reduce((sum, { text }) => sum + widthOf(text), 0);

/** Shows control and formatting characters instead of sending them, so that no text can command the terminal. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 0x20
      ? `^${String.fromCharCode(code + 64)}`
      : `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}

/** Turns lines into terminal text. All that kstep shows passes through here, and is made harmless on the way. */
export class Typesetter {
  constructor(readonly style: Style) {}

  /** The characters that will really be shown, so that they can be measured. Doing it twice changes nothing. */
  set(line: Line): Line {
    let column = 0;
    return line.map(({ text, tone }) => {
      let result = '';
      for (const [index, part] of text.split('\t').entries()) {
        const tab = index > 0 ? ' '.repeat(TAB_STOP - (column % TAB_STOP)) : '';
        const shown = tab + this.characters(part);
        column += widthOf(shown);
        result += shown;
      }
      return piece(result, tone);
    });
  }

  paint(line: Line): string {
    const { decoration } = this.style;
    const painted = this.set(line).map(({ text, tone }) => {
      const codes = LOOKS[tone].slice(0, { colour: 2, emphasis: 1, none: 0 }[decoration]).filter(Boolean);
      return codes.length === 0 || text === ''
        ? text
        : `${codes.map((code) => `\x1b[${code}m`).join('')}${text}\x1b[0m`;
    });
    return painted.join('');
  }

  /** Exactly `width` columns: cut with an ellipsis, or filled up. */
  fit(line: Line, width: number, fill = piece(' ')): Line {
    const whole = this.set(line);
    const ellipsis = this.set([piece('…', 'faint')]);
    const shown =
      lineWidth(whole) <= width ? whole : cut([...cut(whole, width - lineWidth(ellipsis))[0], ...ellipsis], width)[0];
    return [...shown, piece(this.characters(fill.text).repeat(Math.max(width - lineWidth(shown), 0)), fill.tone)];
  }

  /** `left` and `right` at the two ends of `width` columns. `right` goes if it would take over half of them. */
  spread(left: Line, right: Line, width: number): Line {
    const end = this.set(right);
    const taken = lineWidth(end);
    const fits = taken > 0 && (taken < width / 2 || lineWidth(this.set(left)) + taken < width);
    return fits ? [...this.fit(left, width - taken - 1), piece(' '), ...end] : this.fit(left, width);
  }

  /** Breaks at spaces where it can. Later rows are indented. */
  wrap(line: Line, width: number, indent = 2): Line[] {
    const rows: Line[] = [];
    let rest = this.set(line);
    const margin = Math.min(indent, width >> 1);
    while (lineWidth(rest) > width && width > 4) {
      const text = cut(rest, width + 1)[0]
        .map((part) => part.text)
        .join('');
      const space = widthOf(text.slice(0, text.lastIndexOf(' ') + 1));
      const [head, tail] = cut(rest, space > margin + (width - margin) / 3 ? space : width);
      rows.push(cut(head, width)[0]);
      rest = [piece(' '.repeat(margin)), ...tail];
    }
    return [...rows, rest];
  }

  characters(text: string): string {
    if (/^[ -~]*$/.test(text)) return text;
    // Terminals disagree about the width of what composing leaves of combining marks.
    const safe = harmless(text)
      .normalize('NFC')
      .replace(/\p{M}/gu, '')
      .replace(/\p{Zs}/gu, ' ');
    return this.style.ascii ? toAscii(safe) : safe;
  }
}

/** At most `most` of a wrapped line's rows. The last takes the next one in, so that it is drawn cut short. */
export const clipRows = (rows: readonly Line[], most: number): readonly Line[] =>
  rows.length <= most ? rows : [...rows.slice(0, most - 1), rows.slice(most - 1, most + 1).flat()];

/** Splits a set line after at most `width` columns. */
function cut(line: Line, width: number): [head: Piece[], tail: Piece[]] {
  let room = Math.max(width, 0);
  for (const [index, { text, tone }] of line.entries()) {
    if (widthOf(text) <= room) {
      room -= widthOf(text);
      continue;
    }
    let length = 0;
    for (const character of text) {
      room -= widthOf(character);
      if (room < 0) break;
      length += character.length;
    }
    return [
      [...line.slice(0, index), piece(text.slice(0, length), tone)],
      [piece(text.slice(length), tone), ...line.slice(index + 1)],
    ];
  }
  return [[...line], []];
}
