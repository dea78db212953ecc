import { take } from '../../machine/core/sequences.js';
import { grouped, type Line, mapsTo, piece } from '../../machine/core/text.js';
import { type CellRow, cellRows } from '../../machine/core/view.js';
import type { Content, Size } from '../screen.js';
import { listRow } from '../scroller.js';
import type { Pane, Pick, Scene } from './pane.js';

const ROOM_FOR_NAMES = 22;

/** The store is sparse and may be huge, so this pane scrolls by address and never counts rows. */
export class StorePane implements Pane {
  private top = 0;
  private selected: CellRow | undefined;

  draw({ session, typesetter }: Scene, { width, height }: Size): Content {
    const { language, current } = session;
    const rowsFrom = cellRows(language, current);
    const anchor = this.selected?.address ?? current.store.changedTo;
    const topOfWindowEndingAt = (address: number): number => {
      const above = take(rowsFrom(address, -1), height + 1);
      // A cell's rows stay together, so one that would be split is left out.
      return above.findLast((row) => row.address !== above[height]?.address)?.address ?? address;
    };
    this.top = Math.min(
      Math.max(Math.min(this.top, anchor), topOfWindowEndingAt(anchor)),
      topOfWindowEndingAt(current.store.next),
    );

    const rows = take(rowsFrom(this.top), height + 1);
    const textOf = (row: CellRow): string =>
      ' '.repeat(row.level ?? 0) + typesetter.characters(row.size === 0 ? row.label : mapsTo(row.label, row.text));
    const column = Math.min(Math.max(...rows.map((row) => textOf(row).length)), Math.max(width - ROOM_FOR_NAMES, 0));
    const lines = rows.slice(0, height).map((row): Line => {
      const isWatched =
        row.size !== 0 &&
        session.breakpoints.some(
          (each) => each.kind === 'watch' && row.address >= each.address && row.address < each.address + each.size,
        );
      const names =
        row.names.length > 0 && !row.isGarbage
          ? piece(`  ${row.names.join(', ')}`, 'rule')
          : piece(row.note ? `  ${row.note}` : '', 'faint');
      const text = piece(
        textOf(row).padEnd(row.note ? column : 0),
        row.isGarbage ? 'faint' : row.size === 0 ? 'strong' : 'plain',
      );
      const isGarbage = row.isGarbage && row.size !== 0;
      const remark = isWatched ? [piece('● ', 'error')] : isGarbage ? [piece('garbage ', 'faint')] : [];
      return typesetter.spread([...listRow([text], isSame(row, this.selected), row.isChanged), names], remark, width);
    });
    const more = (take(rowsFrom(this.top - 1, -1), 1).length > 0 ? '↑' : '') + (rows.length > height ? '↓' : '');
    return {
      title: language.presenter.panes.store ?? '',
      lines: lines.length > 0 ? lines : [[piece('  (empty)', 'faint')]],
      note: more ? `${more} ${grouped(current.store.size)} in all` : undefined,
    };
  }

  move(scene: Scene, distance: number): void {
    const { language, current } = scene.session;
    if (!Number.isFinite(distance)) {
      this.selected = take(
        cellRows(language, current)(distance < 0 ? 0 : current.store.next, distance < 0 ? 1 : -1),
        1,
      )[0];
      return;
    }
    if (this.selected === undefined) this.show(scene, current.store.changedTo);
    const rows = take(
      cellRows(language, current)(this.selected?.address ?? 0, distance < 0 ? -1 : 1),
      Math.abs(distance) + 3,
    );
    const from = rows.findIndex((row) => isSame(row, this.selected));
    this.selected = rows[Math.min(from + Math.abs(distance), rows.length - 1)];
  }

  /** Picks the cell at an address, or the nearest one. */
  show({ session: { language, current } }: Scene, address: number): void {
    const rowsFrom = cellRows(language, current);
    this.selected = take(rowsFrom(address), 1)[0] ?? take(rowsFrom(address, -1), 1)[0];
  }

  follow(): void {
    this.selected = undefined;
  }

  pick(): Pick | undefined {
    return (
      this.selected && {
        cells: { label: this.selected.label, address: this.selected.address, size: this.selected.size || 1 },
      }
    );
  }
}

const isSame = (row: CellRow, other: CellRow | undefined): boolean =>
  row.address === other?.address && row.label === other.label;
