import type { Frame } from '../../machine/core/runtime/configuration.js';
import { take } from '../../machine/core/sequences.js';
import { piece } from '../../machine/core/text.js';
import { frameRows } from '../../machine/core/view.js';
import type { Content, Size } from '../screen.js';
import { listRow, Scroller } from '../scroller.js';
import type { Pane, Pick, Scene } from './pane.js';

export class ContinuationPane implements Pane {
  private readonly scroller = new Scroller();
  frame: Frame | undefined;

  draw({ session: { language, current }, typesetter }: Scene, { width, height }: Size): Content {
    const count = current.depth + 1;
    const indices = this.scroller.window(count, height);
    const rows = take(frameRows(language, current, this.scroller.top), height);
    const lines = indices.map((index, row) => {
      const { text, frame, isChanged } = rows[row] ?? {};
      const line = listRow(
        [text === undefined ? piece('halt', 'faint') : piece(text)],
        index === this.scroller.selected,
        isChanged,
      );
      return typesetter.spread(line, frame?.kind === 'call' ? [piece(`line ${frame.node.line} `, 'faint')] : [], width);
    });
    return { title: language.presenter.panes.continuation ?? '', lines, note: this.scroller.note(count) };
  }

  move({ session: { language, current } }: Scene, distance: number): void {
    this.scroller.move(distance, current.depth);
    this.frame = take(frameRows(language, current, this.scroller.selected), 1)[0]?.frame;
  }

  follow(): void {
    this.scroller.selected = undefined;
    this.frame = undefined;
  }

  pick(): Pick | undefined {
    return this.frame && { step: this.frame.began, line: this.frame.node.line };
  }
}
