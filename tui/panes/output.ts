import { type Line, piece } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { listRow, Scroller } from '../scroller.js';
import { clipRows } from '../text/typesetter.js';
import type { Pane, Pick, Scene } from './pane.js';

export class OutputPane implements Pane {
  private readonly scroller = new Scroller();

  draw({ session: { language, current, timeline }, typesetter }: Scene, { width, height }: Size): Content {
    const { output } = timeline;
    const count = output.lineCount(current.outputAt);
    const isNew = output.steps[current.outputAt - 1] === current.step;
    const lineAt = (index: number): Line => [piece(output.line(index, current.outputAt, width * height).text)];
    // The pane is narrow, so the chosen line, or else the latest, is given as many rows as it needs.
    const whole = Math.min(this.scroller.selected ?? Infinity, count - 1);
    const wrapped = clipRows(typesetter.wrap(count > 0 ? lineAt(whole) : [], width - 2, 0), height);
    const lines = this.scroller.window(count, height - wrapped.length + 1, count - 1).flatMap((index) =>
      (index === whole ? wrapped : [lineAt(index)]).map((line, row) => {
        const shown = listRow(line, index === this.scroller.selected, isNew && index === count - 1);
        return row === 0 ? shown : [piece(' ↳', 'faint'), ...shown.slice(2)];
      }),
    );
    return {
      title: language.presenter.panes.output ?? '',
      lines: count > 0 ? lines : [[piece('  (empty)', 'faint')]],
      note: this.scroller.note(count),
    };
  }

  move({ session: { current, timeline } }: Scene, distance: number): void {
    const count = timeline.output.lineCount(current.outputAt);
    this.scroller.move(distance, count, count - 1);
  }

  follow(): void {
    this.scroller.selected = undefined;
  }

  pick({ session: { current, timeline } }: Scene): Pick | undefined {
    const { selected } = this.scroller;
    return selected === undefined ? undefined : { step: timeline.output.line(selected, current.outputAt, 0).step };
  }
}
