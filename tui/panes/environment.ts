import { take } from '../../machine/core/sequences.js';
import { mapsTo, piece } from '../../machine/core/text.js';
import { type BindingRow, bindingRows } from '../../machine/core/view.js';
import type { Content, Size } from '../screen.js';
import { listRow, Scroller } from '../scroller.js';
import type { Pane, Pick, Scene } from './pane.js';

/** How far down the pane looks for a binding that has just changed. */
const FOLLOWED_ROWS = 60;

export class EnvironmentPane implements Pane {
  private readonly scroller = new Scroller();

  draw(scene: Scene, { width, height }: Size): Content {
    const wanted = Math.max((this.scroller.selected ?? 0) + height + 1, FOLLOWED_ROWS);
    const rows = rowsOf(scene, wanted);
    const indices = this.scroller.window(
      rows.length,
      height,
      Math.max(
        rows.findIndex(({ isChanged }) => isChanged),
        0,
      ),
    );
    const shown = rows.slice(this.scroller.top, this.scroller.top + height);
    const nameWidth = Math.min(Math.max(...shown.map(({ name }) => name.length)), Math.floor(width / 2));
    const lines = shown.map(({ name, text, isChanged }, row) =>
      listRow([piece(mapsTo(name.padEnd(nameWidth), text))], indices[row] === this.scroller.selected, isChanged),
    );
    const title = scene.session.language.presenter.panes.environment ?? '';
    return {
      title: scene.frame ? 'Frame’s env' : title,
      lines: rows.length > 0 ? lines : [[piece('  (empty)', 'faint')]],
      note: rows.length < wanted ? this.scroller.note(rows.length) : '↓ more',
    };
  }

  move(scene: Scene, distance: number): void {
    this.scroller.move(distance, rowsOf(scene, (this.scroller.selected ?? 0) + Math.max(distance, 0) + 1).length);
  }

  follow(): void {
    this.scroller.selected = undefined;
  }

  pick(scene: Scene): Pick | undefined {
    const { selected } = this.scroller;
    const row = selected === undefined ? undefined : rowsOf(scene, selected + 1)[selected];
    return row?.address === undefined
      ? undefined
      : { cells: { label: row.name, address: row.address, size: row.size ?? 1 } };
  }
}

function rowsOf({ session: { language, current, timeline }, frame }: Scene, count: number): BindingRow[] {
  return take(bindingRows(language, current, frame ? frame.env : current.env, timeline.at(current.step - 1)), count);
}
