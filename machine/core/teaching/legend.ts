import type { Timeline } from '../history/timeline.js';
import type { Names } from '../presenter.js';
import type { Configuration } from '../runtime/configuration.js';
import { type Cell, cellsFrom, cellsWrittenAt } from '../runtime/store.js';
import { take } from '../sequences.js';
import { counted, grouped, subscript } from '../text.js';
import { entryOf } from '../view.js';

export interface Definition {
  readonly name: string;
  meaning(most?: number): string;
}

export const MOST_ITEMS = 10;
const MOST_COMPARED = 60;

/** Names the environments and memories of one derivation. A memory is known by the step that last wrote to it. */
export class Legend implements Names {
  private readonly environments = new Map<string, Definition>();
  private readonly memories = new Map<number, Definition>();

  /** `configs` are all that will be named, so that memories can be numbered in the order of the run. */
  constructor(
    private readonly timeline: Timeline,
    configs: readonly Configuration[],
  ) {
    for (const config of configs.toSorted((a, b) => a.step - b.step)) this.memory(config);
  }

  get definitions(): Definition[] {
    return [...this.environments.values(), ...this.memories.values()];
  }

  environment(config: Configuration): string {
    const { presenter } = this.timeline.program.language;
    const bindings = take(presenter.environment(config, config.env), MOST_COMPARED).map(
      ({ name, text }) => `${name} ↦ ${text}`,
    );
    return define(this.environments, bindings.join(), 'σ', (most) => braces(bindings, most));
  }

  memory(config: Configuration): string {
    return define(this.memories, config.store.changedAt, 'M', (most) => this.contents(config, most));
  }

  private contents(config: Configuration, most = MOST_ITEMS): string {
    const { store } = config;
    const { presenter } = this.timeline.program.language;
    const show = (cells: Iterable<Cell>): string =>
      braces(
        take(cells, most + 1).flatMap((cell) => presenter.cell(config, cell).slice(-1).map(entryOf)),
        most,
      );
    if (store.size <= 3) return show(cellsFrom(store));
    const change = show(cellsWrittenAt(store, store.changedAt));
    const previous = this.memories.get(this.timeline.at(store.changedAt - 1).store.changedAt);
    if (previous !== undefined) return previous.name + change;
    if (store.size <= most) return show(cellsFrom(store));
    return `the ${counted(store.size, 'cell')} after step ${grouped(store.changedAt)}, which wrote ${change}`;
  }
}

function define<Key>(known: Map<Key, Definition>, key: Key, letter: string, meaning: Definition['meaning']): string {
  const definition = known.get(key) ?? { name: letter + subscript(known.size), meaning };
  known.set(key, definition);
  return definition.name;
}

export const braces = (items: readonly string[], most = MOST_ITEMS): string =>
  `{${[...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(', ')}}`;
