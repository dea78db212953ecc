import { lineAt, lineSpan, type Span, type Token, tokensIn } from '../../machine/core/syntax/source.js';
import { type Line, type Piece, piece, type Tone } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { Scroller } from '../scroller.js';
import type { Pane, Pick, Scene } from './pane.js';

const TONES: Partial<Record<Token['kind'], Tone>> = {
  keyword: 'keyword',
  number: 'literal',
  character: 'literal',
  comment: 'faint',
};

/** A long line wraps, up to this many rows. */
const MOST_ROWS = 4;

export class SourcePane implements Pane {
  private readonly scroller = new Scroller();

  draw(scene: Scene, { width, height }: Size): Content {
    const count = lineCount(scene);
    const anchor = this.scroller.selected ?? focusLine(scene) - 1;
    const blocks = this.scroller.window(count, height, anchor, 3).map((index) => this.rowsOf(scene, index + 1, width));
    // Wrapped lines take more room than the window allowed for, so drop from the top until the anchor is in sight.
    const rowsThrough = (last: number): number => blocks.slice(0, last + 1).flat().length;
    let top = this.scroller.top;
    for (; top < anchor && rowsThrough(anchor - top + 1) > height; top++) blocks.shift();
    const isComplete = top === 0 && blocks.length === count && rowsThrough(count) <= height;
    return { title: 'Source', lines: blocks.flat(), note: isComplete ? undefined : `line ${anchor + 1} of ${count}` };
  }

  move(scene: Scene, distance: number): void {
    if (distance !== 0) this.scroller.move(distance, lineCount(scene), focusLine(scene) - 1);
  }

  follow(): void {
    this.scroller.selected = undefined;
  }

  pick(scene: Scene): Pick {
    return { line: this.scroller.selected === undefined ? focusLine(scene) : this.scroller.selected + 1 };
  }

  private rowsOf(scene: Scene, line: number, width: number): Line[] {
    const { session, typesetter } = scene;
    const focus = focusOf(scene);
    const first = focusLine(scene);
    const whole = lineSpan(session.program.source, line);
    const digits = String(lineCount(scene)).length;
    const room = width - digits - 5;

    // Only a screenful of a huge line is looked at: the part around the focus.
    const most = room * (MOST_ROWS - 1);
    const from =
      line === first && focus.start - whole.start > most / 2 && whole.end - whole.start > most
        ? focus.start - room
        : whole.start;
    const shown = { ...whole, start: from, end: Math.min(whole.end, from + most) };
    const code = [
      piece(from > whole.start ? '…' : '', 'faint'),
      ...highlighted(shown, line === first ? focus : undefined),
      piece(shown.end < whole.end ? '…' : '', 'faint'),
    ];
    const indent =
      /^\s*/.exec(
        typesetter
          .set(code)
          .map(({ text }) => text)
          .join(''),
      )?.[0].length ?? 0;

    const isInFocus = line > first && whole.start < focus.end;
    const hasBreakpoint = session.breakpoints.some((each) => each.kind === 'line' && each.line === line);
    const isSelected = this.scroller.selected === line - 1;
    return typesetter
      .wrap(code, room, indent + 2)
      .map((row, index) => [
        piece(index === 0 && isSelected ? '›' : ' ', 'rule'),
        piece(index === 0 && hasBreakpoint ? '●' : ' ', 'error'),
        piece(index === 0 && line === first ? '▸' : isInFocus ? '│' : ' ', 'rule'),
        piece((index === 0 ? String(line) : '').padStart(digits), isSelected ? 'focus' : 'faint'),
        piece('  '),
        ...row,
      ]);
  }
}

const focusOf = ({ session, frame }: Scene): Span => frame?.node ?? session.current.halt?.span ?? session.current.node;

const focusLine = (scene: Scene): number => lineAt(scene.session.program.source, focusOf(scene).start);

function lineCount({ session }: Scene): number {
  const { lineStarts, text } = session.program.source;
  return lineStarts.length - (text.endsWith('\n') ? 1 : 0);
}

function highlighted(span: Span, focus: Span | undefined): Piece[] {
  const pieces: Piece[] = [];
  let at = span.start;
  function upTo(end: number, tone: Tone): void {
    const isFocused = focus !== undefined && at >= focus.start && at < focus.end;
    if (end > at) pieces.push(piece(span.source.text.slice(at, Math.min(end, span.end)), isFocused ? 'focus' : tone));
    at = Math.max(at, end);
  }
  for (const token of tokensIn(span)) {
    upTo(token.start, 'plain');
    upTo(token.end, TONES[token.kind] ?? 'plain');
  }
  upTo(span.end, 'plain');
  return pieces;
}
