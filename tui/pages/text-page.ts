import { type Line, piece } from '../../machine/core/text.js';
import type { Content, Size } from '../screen.js';
import { clamp, distanceOf } from '../scroller.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Hints, Page } from './page.js';

interface Options {
  readonly title: string;
  readonly key?: string;
  readonly isLive?: boolean;
  lines(typesetter: Typesetter, width: number): readonly Line[];
}

/** Text that scrolls. */
export class TextPage implements Page {
  readonly hints: Hints;
  readonly key: string | undefined;
  readonly isLive: boolean | undefined;
  private top = 0;
  private height = 1;

  constructor(private readonly options: Options) {
    this.key = options.key;
    this.isLive = options.isLive;
    this.hints = [
      ...(this.isLive
        ? ([
            ['←', 'back'],
            ['→', 'step'],
          ] as const)
        : []),
      ['↑↓', 'scroll'],
      ['Esc', 'close'],
    ];
  }

  draw(typesetter: Typesetter, { width, height }: Size): Content {
    const lines = this.options.lines(typesetter, width - 2);
    this.height = height;
    this.top = clamp(this.top, 0, lines.length - height);
    const below = lines.length - this.top - height;
    return {
      title: this.options.title,
      lines: lines.slice(this.top, this.top + height).map((line) => [piece(' '), ...line]),
      note: below > 0 ? `↓ ${below} more` : undefined,
    };
  }

  press(key: string): boolean {
    const distance = distanceOf(key, this.height);
    this.top = clamp(this.top + (distance ?? 0), 0, Number.MAX_SAFE_INTEGER);
    return distance !== undefined;
  }
}
