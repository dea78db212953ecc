import { piece } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { listRow, Scroller } from '../scroller.js';
import type { Pane, Pick, Scene } from './pane.js';

export class OutputPane implements Pane {
  private readonly scroller = new Scroller();

  draw({ session: { language, current, timeline } }: Scene, { width, height }: Size): Content {
    const { output } = timeline;
    const count = output.lineCount(current.outputAt);
    const isNew = output.steps[current.outputAt - 1] === current.step;
    const lines = this.scroller.window(count, height, count - 1).map((index) => {
      const { text } = output.line(index, current.outputAt, width);
      return listRow([piece(text)], index === this.scroller.selected, isNew && index === count - 1);
    });
    return {
      title: language.presenter.panes.output ?? '',
      lines: count > 0 ? lines : [[piece('  (none yet)', 'faint')]],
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
