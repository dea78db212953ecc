import { grouped, type Line, piece } from '../machine/core/text.js';

/** How far each key moves, given the height of the list. */
export function distanceOf(key: string, height: number): number | undefined {
  const page = Math.max(height - 1, 1);
  return new Map([
    ['up', -1],
    ['k', -1],
    ['down', 1],
    ['j', 1],
    ['pageup', -page],
    ['pagedown', page],
    ['home', -Infinity],
    ['end', Infinity],
  ]).get(key);
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** A window on a list. It follows the action until the user picks a row, and moves no more than it must. */
export class Scroller {
  top = 0;
  selected: number | undefined;
  height = 1;

  /** `followed` is where the selection starts from. */
  move(distance: number, count: number, followed = 0): void {
    this.selected = count === 0 ? undefined : clamp((this.selected ?? followed) + distance, 0, count - 1);
  }

  /** The indices to show. */
  window(count: number, height: number, followed = 0, margin = 0): number[] {
    const anchor = Math.min(this.selected ?? followed, count - 1);
    const room = Math.min(margin, (height - 1) >> 1);
    this.height = height;
    this.top = clamp(clamp(this.top, anchor + room - height + 1, anchor - room), 0, count - height);
    return Array.from({ length: Math.min(height, count) }, (_, row) => this.top + row);
  }

  /** What is out of sight. */
  note(count: number): string | undefined {
    const below = count - this.top - this.height;
    return (
      [this.top > 0 ? `↑${grouped(this.top)}` : '', below > 0 ? `↓${grouped(below)}` : ''].join(' ').trim() || undefined
    );
  }
}

/** A row of a list, after the two columns that say whether it is picked and whether the last step changed it. */
export function listRow(line: Line, isSelected: boolean, isChanged = false): Line {
  const tone = isSelected ? 'focus' : isChanged ? 'changed' : undefined;
  const body = line.map((part) => (tone && part.tone !== 'faint' ? piece(part.text, tone) : part));
  return [piece(isSelected ? '›' : ' ', 'rule'), piece(isChanged ? '*' : ' ', 'changed'), ...body];
}
