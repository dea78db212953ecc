import { produce } from 'immer';
import { sealed } from './freeze.js';

export const PAGE_SIZE = 32;

/** The cells of 32 consecutive addresses. A cell without a value does not exist. */
export interface Page<V = unknown, O = unknown> {
  readonly values: (V | undefined)[];
  /** The step that last wrote each cell. */
  readonly stamps: number[];
  /** What each cell was made for: a variable, a field, a block. */
  readonly owners: (O | undefined)[];
}

type Branch<V = unknown, O = unknown> = (Branch<V, O> | Page<V, O> | null)[];

/** A sparse 32-way trie of pages, so a write copies one page and an untouched address costs nothing. */
export interface Store<V = unknown, O = unknown> extends Counters {
  readonly root: Branch<V, O>;
  /** How many pages each slot of the root covers. */
  readonly stride: number;
  /** The size at which garbage is next collected. */
  readonly collectAt: number;
}

export interface Counters {
  /** The next fresh address. Addresses are never reused. */
  readonly next: number;
  /** How many cells exist, garbage included. */
  readonly size: number;
  /** The latest step that wrote, and the lowest and highest address it wrote. */
  readonly changedAt: number;
  readonly changedFrom: number;
  readonly changedTo: number;
}

export interface Cell<V = unknown, O = unknown> {
  readonly address: number;
  readonly value: V;
  readonly stamp: number;
  readonly owner: O;
}

export const pageNumberOf = (address: number): number =>
  address < 2 ** 31 ? address >> 5 : Math.floor(address / PAGE_SIZE);
export const offsetOf = (address: number): number => address & (PAGE_SIZE - 1);

const filled = <T>(value: T): T[] => Array.from({ length: PAGE_SIZE }, () => value);

const blankPage = (): Page<never, never> => ({
  values: filled(undefined),
  stamps: filled(0),
  owners: filled(undefined),
});

export const EMPTY_PAGE = sealed(blankPage());

const EMPTY_BRANCH: null[] = sealed(filled(null));

export function emptyStore<V, O>(collectAt: number): Store<V, O> {
  return { root: EMPTY_BRANCH, stride: 1, next: 0, size: 0, collectAt, changedAt: 0, changedFrom: 0, changedTo: 0 };
}

export function pageAt<V, O>(store: Store<V, O>, number: number): Page<V, O> {
  let node: Branch | Page | null | undefined = store.root;
  for (let stride = store.stride, rest = number; Array.isArray(node); rest %= stride, stride /= PAGE_SIZE) {
    node = node[Math.floor(rest / stride)];
  }
  return (node ?? EMPTY_PAGE) as Page<V, O>;
}

export function cellAt<V, O>(store: Store<V, O>, address: number): Cell<V, O> | undefined {
  return cellOf(pageAt(store, pageNumberOf(address)), address);
}

export function valueAt<V>(store: Store<V>, address: number): V | undefined {
  return pageAt(store, pageNumberOf(address)).values[offsetOf(address)];
}

function cellOf<V, O>(page: Page<V, O>, address: number): Cell<V, O> | undefined {
  const offset = offsetOf(address);
  const value = page.values[offset];
  if (value === undefined) return undefined;
  return { address, value, stamp: page.stamps[offset] as number, owner: page.owners[offset] as O };
}

/** The pages that exist, from page number `from` upwards or downwards. */
function pagesFrom<V, O>(store: Store<V, O>, from = 0, direction: 1 | -1 = 1): Iterable<[number, Page<V, O>]> {
  function* within(branch: Branch, first: number, stride: number): Generator<[number, Page<V, O>]> {
    const nearest = Math.floor((from - first) / stride);
    const start = direction > 0 ? Math.max(nearest, 0) : Math.min(nearest, PAGE_SIZE - 1);
    for (let slot = start; slot >= 0 && slot < PAGE_SIZE; slot += direction) {
      const child = branch[slot];
      if (Array.isArray(child)) yield* within(child, first + slot * stride, stride / PAGE_SIZE);
      else if (child) yield [first + slot, child as Page<V, O>];
    }
  }
  return within(store.root, 0, store.stride);
}

/** The cells that exist, from address `from` upwards or downwards. */
export function* cellsFrom<V, O>(store: Store<V, O>, from = 0, direction: 1 | -1 = 1): Generator<Cell<V, O>> {
  for (const [number, page] of pagesFrom(store, pageNumberOf(from), direction)) {
    for (let index = 0; index < PAGE_SIZE; index++) {
      const address = number * PAGE_SIZE + (direction > 0 ? index : PAGE_SIZE - 1 - index);
      const cell = (address - from) * direction >= 0 ? cellOf(page, address) : undefined;
      if (cell !== undefined) yield cell;
    }
  }
}

/** The cells that exist among `size` addresses from `address` on. */
export function* cellsWithin<V, O>(store: Store<V, O>, address: number, size: number): Generator<Cell<V, O>> {
  for (const cell of cellsFrom(store, address)) {
    if (cell.address >= address + size) return;
    yield cell;
  }
}

/** The cells of the pages that `store` does not share with `other`. */
export function* cellsOfPagesUnlike<V, O>(store: Store<V, O>, other: Store<V, O>): Generator<Cell<V, O>> {
  for (const [number, page] of store.root === other.root ? [] : pagesFrom(store)) {
    if (page !== pageAt(other, number)) yield* cellsWithin(store, number * PAGE_SIZE, PAGE_SIZE);
  }
}

export function* cellsWrittenAt<V, O>(store: Store<V, O>, step: number): Generator<Cell<V, O>> {
  if (store.changedAt !== step) return;
  for (const cell of cellsWithin(store, store.changedFrom, store.changedTo - store.changedFrom + 1)) {
    if (cell.stamp === step) yield cell;
  }
}

/** The store with new counters and the given pages put in place, in one Immer `produce`. */
export function withPages<V, O>(
  store: Store<V, O>,
  counters: Counters,
  pages: Iterable<readonly [number, Page<V, O>]>,
): Store<V, O> {
  return produce(store as Store, (draft) => place(Object.assign(draft, counters), pages)) as Store<V, O>;
}

/** A store of just these pages. It shares no branch with another, so it needs no draft. */
export function storeOf<V, O>(
  collectAt: number,
  counters: Counters,
  pages: Iterable<readonly [number, Page<V, O>]>,
): Store<V, O> {
  const store = { ...emptyStore<V, O>(collectAt), ...counters, root: [...EMPTY_BRANCH] as Branch<V, O> };
  place(store, pages);
  const branches: Branch[] = [store.root];
  for (const branch of branches)
    for (const child of Object.freeze(branch)) if (Array.isArray(child)) branches.push(child);
  return Object.freeze(store);
}

function place(draft: { root: Branch; stride: number; next: number }, pages: Iterable<readonly [number, Page]>): void {
  while (draft.next > draft.stride * PAGE_SIZE * PAGE_SIZE) {
    const isEmpty = draft.root.every((child) => child === null);
    draft.root = [isEmpty ? null : draft.root, ...EMPTY_BRANCH.slice(1)];
    draft.stride *= PAGE_SIZE;
  }
  // Going through a draft is slow, and neighbouring pages share their branch.
  let branch: Branch = draft.root;
  let branchNumber = -1;
  for (const [number, page] of pages) {
    if (branchNumber !== Math.floor(number / PAGE_SIZE)) branch = branchFor(draft.root, draft.stride, number);
    branchNumber = Math.floor(number / PAGE_SIZE);
    branch[number % PAGE_SIZE] = sealed(page);
  }
}

function branchFor(root: Branch, rootStride: number, pageNumber: number): Branch {
  let branch = root;
  for (let stride = rootStride; stride > 1; stride /= PAGE_SIZE) {
    const slot = Math.floor(pageNumber / stride) % PAGE_SIZE;
    branch[slot] ??= [...EMPTY_BRANCH];
    branch = branch[slot] as Branch;
  }
  return branch;
}
