import type { Registers, Sorts } from './configuration.js';
import type { Journal } from './journal.js';
import { offsetOf, PAGE_SIZE, type Page, pageNumberOf, type Store, storeOf } from './store.js';

/** Up to this size a store keeps its garbage, as the memory in a handout does. */
export const SMALL_STORE = 2048;

/** Adds to `marks` every address that the run can still reach. */
export type Reach<S extends Sorts> = (
  state: Registers<S>,
  cells: Journal<S['value'], S['owner']>,
  marks: Marks,
) => void;

/** A set of addresses, one bit each. */
export class Marks {
  private readonly known = new Map<number, { mask: number }>();
  /** Neighbours tend to be marked together. */
  private latestNumber = -1;
  private latest = { mask: 0 };

  /** Returns whether the address is new to the set. */
  add(address: number): boolean {
    const number = pageNumberOf(address);
    if (number !== this.latestNumber) {
      const page = this.known.get(number);
      this.latest = page ?? { mask: 0 };
      this.latestNumber = number;
      if (page === undefined) this.known.set(number, this.latest);
    }
    const { mask } = this.latest;
    this.latest.mask |= 1 << offsetOf(address);
    return this.latest.mask !== mask;
  }

  has(address: number): boolean {
    return ((this.known.get(pageNumberOf(address))?.mask ?? 0) & (1 << offsetOf(address))) !== 0;
  }

  /** By page number. */
  get masks(): ReadonlyMap<number, { readonly mask: number }> {
    return this.known;
  }
}

export function reachable<S extends Sorts>(
  reach: Reach<S>,
  state: Registers<S>,
  cells: Journal<S['value'], S['owner']>,
): Marks {
  const marks = new Marks();
  reach(state, cells, marks);
  return marks;
}

/** Commits only the marked cells. `nextCollection` gives the new store's `collectAt` from its size. */
export function sweep<V, O>(cells: Journal<V, O>, marks: Marks, nextCollection: (size: number) => number): Store<V, O> {
  const pages: [number, Page<V, O>][] = [];
  let size = 0;
  for (const [number, { mask }] of marks.masks) {
    const page = cells.page(number);
    const before = size;
    let values = page.values;
    for (let offset = 0; offset < PAGE_SIZE; offset++) {
      if (values[offset] === undefined) continue;
      if (mask & (1 << offset)) size++;
      else {
        if (values === page.values) values = [...values];
        values[offset] = undefined;
      }
    }
    if (size > before) pages.push([number, values === page.values ? page : { ...page, values }]);
  }
  return storeOf(nextCollection(size), { ...cells.counters(), size }, pages);
}
