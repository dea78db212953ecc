import type { Session } from '../../machine/core/history/session.js';
import type { Place } from '../../machine/core/language.js';
import type { Frame } from '../../machine/core/runtime/configuration.js';
import type { Content, Size } from '../screen.js';
import type { Typesetter } from '../text/typesetter.js';

export interface Scene {
  readonly session: Session;
  readonly typesetter: Typesetter;
  /** The continuation frame that the user has picked, whose source and environment are shown. */
  readonly frame: Frame | undefined;
}

/** What the picked row stands for. */
export interface Pick {
  readonly step?: number;
  readonly line?: number;
  readonly cells?: Place & { readonly label: string };
}

/** A pane keeps only its own scrolling. What it shows comes from the session's configuration each time. */
export interface Pane {
  draw(scene: Scene, size: Size): Content;
  /** Moves the picked row. A distance of 0 picks the row that the pane was following. */
  move(scene: Scene, distance: number): void;
  /** Drops the picked row, and follows the run again. */
  follow(): void;
  pick?(scene: Scene): Pick | undefined;
}
