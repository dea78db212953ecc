import type { Configuration } from '../runtime/configuration.js';
import type { Advance } from '../runtime/run.js';
import { countUpTo } from '../sequences.js';

interface Checkpoint {
  readonly config: Configuration;
  /** At most how many pages only the checkpoint before this one still holds. */
  pages: number;
  /** The work of the collection that ended here, in steps. A replay that starts here need not repeat it. */
  readonly collectionCost: number;
}

export interface Spacing {
  readonly firstSpacing?: number;
  readonly mostCheckpoints?: number;
}

const FEWEST_CHECKPOINTS = 16;
const MOST_PAGES = 150_000;
const MOST_NEARBY = 128;
/** Pages are half full, as a guess. */
const CELLS_PER_PAGE = 16;
const STEPS_PER_COLLECTED_CELL = 10;

/**
 * The configurations that a timeline keeps. An even grid covers the whole run, and doubles its spacing whenever it
 * outgrows its budget. On top of it lie the configurations used most recently, which cluster around the cursor.
 */
export class Checkpoints {
  private grid: Checkpoint[];
  private readonly nearby = new Map<number, Configuration>();
  private readonly mostCheckpoints: number;
  private spacing: number;
  private pages = 0;
  private pagesSinceLast = 0;

  constructor(first: Configuration, { firstSpacing = 1024, mostCheckpoints = 1024 }: Spacing) {
    this.grid = [{ config: first, pages: 0, collectionCost: 0 }];
    this.spacing = firstSpacing;
    this.mostCheckpoints = mostCheckpoints;
  }

  /** The step at which the grid wants its next checkpoint. */
  get due(): number {
    return (this.grid.at(-1) as Checkpoint).config.step + this.spacing;
  }

  gridBefore(step: number): Configuration {
    return (this.grid[countUpTo(this.grid, step, ({ config }) => config.step) - 1] as Checkpoint).config;
  }

  /** The latest configuration kept at or before `step`. */
  before(step: number): Configuration {
    let best = this.nearby.get(step) ?? this.gridBefore(step);
    for (const config of this.nearby.values()) if (config.step <= step && config.step > best.step) best = config;
    return best;
  }

  keepNearby(config: Configuration): void {
    this.nearby.delete(config.step);
    this.nearby.set(config.step, config);
    if (this.nearby.size > MOST_NEARBY) this.nearby.delete(this.nearby.keys().next().value as number);
  }

  /** Takes note of a transaction that went beyond all earlier ones. */
  extend({ config, replacedPages, collected }: Advance): void {
    this.pagesSinceLast += replacedPages;
    const collectionCost = collected * STEPS_PER_COLLECTED_CELL;
    // Just after a collection there is no garbage to keep, which is worth being a little early for.
    const due = collected > 0 ? this.due - this.spacing / 2 : this.due;
    if (config.step < due && collectionCost < this.spacing) return;
    this.grid.push({ config, pages: this.pagesSinceLast, collectionCost });
    this.pages += this.pagesSinceLast;
    this.pagesSinceLast = 0;
    const isOverBudget = (): boolean => this.pages > MOST_PAGES && this.grid.length > FEWEST_CHECKPOINTS;
    while (this.grid.length > this.mostCheckpoints || isOverBudget()) this.thin();
  }

  dropAfter(step: number): void {
    this.grid = this.grid.filter(({ config }) => config.step <= step);
    this.nearby.clear();
  }

  private thin(): void {
    this.spacing *= 2;
    const kept: Checkpoint[] = [];
    let pages = 0;
    for (const checkpoint of this.grid) {
      const { config, collectionCost } = checkpoint;
      pages += checkpoint.pages;
      if (config.step - (kept.at(-1)?.config.step ?? -Infinity) < this.spacing && collectionCost < this.spacing)
        continue;
      checkpoint.pages = Math.min(pages, Math.ceil(config.store.size / CELLS_PER_PAGE));
      kept.push(checkpoint);
      pages = 0;
    }
    this.grid = kept;
    this.pages = kept.reduce((sum, checkpoint) => sum + checkpoint.pages, 0);
  }
}
