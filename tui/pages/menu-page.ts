import { type Line, piece } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { distanceOf, listRow, Scroller } from '../scroller.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Hints, Page } from './page.js';

export interface MenuItem {
  readonly line: Line;
  /** A key that chooses the item at once. */
  readonly shortcut?: string;
  readonly choose?: () => void;
  readonly remove?: () => void;
}

interface Options {
  readonly title: string;
  readonly hints: Hints;
  readonly key?: string;
  readonly whenEmpty?: string;
  items(): readonly MenuItem[];
}

/** A list to choose from or to remove from. */
export class MenuPage implements Page {
  readonly hints: Hints;
  readonly key: string | undefined;
  private readonly scroller = new Scroller();

  constructor(private readonly options: Options) {
    this.hints = options.hints;
    this.key = options.key;
  }

  draw(_: Typesetter, { height }: Size): Content {
    const items = this.options.items();
    this.scroller.move(0, items.length);
    const lines = this.scroller
      .window(items.length, height)
      .map((index) => listRow(items[index]?.line ?? [], index === this.scroller.selected));
    const empty = [[piece(`  ${this.options.whenEmpty ?? ''}`, 'faint')]];
    return {
      title: this.options.title,
      lines: items.length > 0 ? lines : empty,
      note: this.scroller.note(items.length),
    };
  }

  press(key: string): boolean {
    const items = this.options.items();
    const distance = distanceOf(key, this.scroller.height);
    this.scroller.move(distance ?? 0, items.length);
    if (distance !== undefined) return true;
    const item = items[this.scroller.selected ?? 0];
    const isRemoval = key === 'x' || key === 'delete' || key === 'backspace';
    const action =
      key === 'enter'
        ? item?.choose
        : isRemoval
          ? item?.remove
          : items.find(({ shortcut }) => shortcut === key)?.choose;
    action?.();
    return action !== undefined;
  }
}
