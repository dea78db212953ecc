import type { Content, Size } from '../screen.js';
import type { Typesetter } from '../text/typesetter.js';

export type Hints = readonly (readonly [key: string, does: string])[];

/** Something shown in place of the panes. */
export interface Page {
  readonly hints: Hints;
  /** The key that opened the page, and that closes it again. */
  readonly key?: string | undefined;
  /** A live page follows the run, so the keys that move through the run work on it. */
  readonly isLive?: boolean | undefined;
  draw(typesetter: Typesetter, size: Size): Content;
  /** Returns whether the key was the page's own. */
  press(key: string): boolean;
}
