import type { Job } from '../../machine/core/history/job.js';
import { type Outline, type OutlineRow, rowsOf } from '../../machine/core/outline.js';
import { type Line, piece } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { distanceOf, listRow, Scroller } from '../scroller.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Hints, Page } from './page.js';

interface Options {
  readonly title: string;
  readonly key: string;
  /** Given for a live page: a change in it drops the user's selection, so that the page follows the run. */
  readonly version?: () => number;
  roots(width: number): readonly Outline[];
  /** Explains the selected row, under the tree. With nothing to explain, the row is repeated there uncut. */
  footnote?(node: Outline): readonly Line[];
  jump(step: number): void;
  prepare(job: Job<void>, then: () => void): void;
}

const FOOTNOTE_ROWS = 3;

/** A tree whose branches fold, and whose rows jump to their steps. */
export class OutlinePage implements Page {
  readonly key: string;
  readonly isLive: boolean;
  readonly hints: Hints;
  private readonly scroller = new Scroller();
  /** The folds that the user has set. */
  private readonly folds = new Map<string, boolean>();
  private width = 78;
  private version: number | undefined;

  constructor(private readonly options: Options) {
    this.key = options.key;
    this.isLive = options.version !== undefined;
    const folding: Hints = this.isLive
      ? [
          ['←→', 'step'],
          ['f', 'fold/unfold'],
        ]
      : [
          ['→', 'follow back'],
          ['←', 'fold'],
        ];
    this.hints = [['↑↓', 'choose'], ...folding, ['Enter', 'go to its step'], ['Esc', 'close']];
  }

  draw(typesetter: Typesetter, { width, height }: Size): Content {
    this.width = width;
    const { rows, at } = this.rows();
    const { footnote, title } = this.options;
    const room = footnote ? height - FOOTNOTE_ROWS - 1 : height;
    const lines = this.scroller.window(rows.length, room, at, 3).map((index) => {
      const { node, guide, isFolded } = rows[index] as OutlineRow;
      const handle = piece(node.children === undefined ? '' : isFolded ? '▹ ' : '▾ ', 'faint');
      const line = [
        piece(index === at ? '›' : ' ', 'rule'),
        piece(guide, 'faint'),
        handle,
        ...listRow(node.line, index === at).slice(2),
      ];
      return typesetter.spread(line, node.note ? [piece(`${node.note} `, 'faint')] : [], width);
    });
    const selected = rows[at]?.node;
    const explained = (selected && footnote?.(selected)) ?? [];
    const whole = selected && footnote ? typesetter.wrap([piece(' '), ...selected.line], width) : [];
    const notes = explained.length > 0 ? explained : whole.slice(0, FOOTNOTE_ROWS);
    const gap = Array.from({ length: room - lines.length }, (): Line => []);
    const rule = [piece('─'.repeat(width), 'faint')];
    return {
      title,
      lines: notes.length > 0 ? [...lines, ...gap, rule, ...notes] : lines,
      note: this.scroller.note(rows.length),
    };
  }

  press(key: string): boolean {
    const { rows, at } = this.rows();
    const row = rows[at];
    const distance = distanceOf(key, this.scroller.height);
    const opens = !this.isLive && (key === 'right' || key === 'l');
    const closes = !this.isLive && (key === 'left' || key === 'h');
    if (row === undefined) return false;
    const isOpen = row.node.children !== undefined && !row.isFolded;

    if (distance !== undefined) this.scroller.move(distance, rows.length, at);
    else if (key === 'enter' && row.node.step !== undefined) this.options.jump(row.node.step);
    else if (opens && isOpen) this.scroller.selected = Math.min(at + 1, rows.length - 1);
    else if (closes && !isOpen)
      this.scroller.selected = Math.max(
        rows.findLastIndex(({ depth }, index) => index < at && depth < row.depth),
        0,
      );
    else if (opens || closes || key === 'f' || key === 'enter' || (key === ' ' && !this.isLive)) this.toggle(row, at);
    else return false;
    return true;
  }

  private toggle({ node, isFolded }: OutlineRow, at: number): void {
    const apply = (): void => void this.folds.set(node.key, isFolded);
    this.scroller.selected = at;
    if (isFolded && node.prepare) this.options.prepare(node.prepare(), apply);
    else if (node.children) apply();
  }

  private rows(): { rows: OutlineRow[]; at: number } {
    const version = this.options.version?.();
    if (version !== this.version) this.scroller.selected = undefined;
    this.version = version;
    const rows = [
      ...rowsOf(this.options.roots(this.width), (node) => this.folds.get(node.key) ?? node.isOpen ?? false),
    ];
    const current = Math.max(
      rows.findIndex(({ node }) => node.isCurrent),
      0,
    );
    return { rows, at: Math.min(this.scroller.selected ?? current, rows.length - 1) };
  }
}
