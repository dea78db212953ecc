/** The environment and the store as a graph of names, objects and pointers. */
import type { Language } from '../language.js';
import type { HeapObject } from '../presenter.js';
import type { Configuration } from '../runtime/configuration.js';
import { cellAt, cellsFrom } from '../runtime/store.js';
import { grouped } from '../text.js';
import { liveCells, MOST_FRAMES, variablesOf } from '../view.js';

export interface HeapNode extends HeapObject {
  /** The names of the variables that lie in this object. Those of callers are in parentheses. */
  readonly names: string[];
  readonly isGarbage: boolean;
  /** Stands for the middle of a long list. */
  readonly isElision: boolean;
}

/** A slot's `target` is the address of a node, or undefined if what it points to is not drawn. */
export interface HeapGraph {
  readonly nodes: readonly HeapNode[];
  readonly isCut: boolean;
}

const MOST_NODES = 60;
const LIST_HEAD = 3;

/** `reach` is how many objects of a list are counted before giving up on finding its end. */
export function heapGraph(language: Language, config: Configuration, reach: number): HeapGraph {
  const objectAt = (address: number): HeapObject => language.presenter.object(config, address);
  const live = liveCells(language, config);
  const nodes: HeapNode[] = [];
  /** The node that stands for each object met so far. */
  const drawnAs = new Map<number, HeapNode>();
  const targetsOf = ({ slots }: HeapObject): number[] =>
    [...new Set(slots.map(({ target }) => target))].filter(
      (target): target is number => target !== undefined && !drawnAs.has(target),
    );

  const variables = [...variablesOf(language, config)]
    .filter(({ address }) => cellAt(config.store, address))
    .slice(0, MOST_NODES);
  const named = variables.map(({ address }) => objectAt(address)).sort((a, b) => a.address - b.address);
  const pointedAtByName = new Set(named.flatMap(targetsOf));
  // A large store is not searched, so what only far callers or further names lead to stays undrawn.
  let isCut = live === undefined && (config.depth > MOST_FRAMES || variables.length === MOST_NODES);

  function add(object: HeapObject, isElision = false): HeapNode {
    const node = { ...object, names: [], isGarbage: live?.has(object.address) === false, isElision };
    nodes.push(node);
    drawnAs.set(object.address, node);
    return node;
  }

  /** Depth first, so that a list reads downwards. `run` counts the objects in a row that had a single way on. */
  function draw(object: HeapObject, run: number): void {
    if (drawnAs.has(object.address)) return;
    if (nodes.length >= MOST_NODES) {
      isCut = true;
      return;
    }
    const node = (run > LIST_HEAD ? elide(object) : undefined) ?? add(object);
    const targets = targetsOf(node);
    for (const target of targets) draw(objectAt(target), targets.length === 1 && !node.isElision ? run + 1 : 1);
  }

  function elide(first: HeapObject): HeapNode | undefined {
    const skipped = new Set<number>();
    let object = first;
    while (skipped.size < reach && !pointedAtByName.has(object.address)) {
      const [next, ...others] = targetsOf(object).filter((target) => !skipped.has(target) && target !== object.address);
      if (next === undefined || others.length > 0) break;
      skipped.add(object.address);
      object = objectAt(next);
    }
    if (skipped.size < 2) return undefined;
    const isEndless = skipped.size === reach;
    const title = `⋯ ${grouped(skipped.size)}${isEndless ? '+' : ''} more ⋯`;
    const node = add(
      { address: first.address, title, slots: isEndless ? [] : [{ label: '', text: 'then', target: object.address }] },
      true,
    );
    for (const address of skipped) drawnAs.set(address, node);
    return node;
  }

  // Every name gets its place before any list can use up the room.
  const homes = new Map(named.map((object) => [object.address, object]));
  for (const object of homes.values()) add(object);
  for (const object of homes.values()) for (const target of targetsOf(object)) draw(objectAt(target), 1);
  for (const { name, address, isInScope } of variables.toReversed()) {
    const node = drawnAs.get(objectAt(address).address) as HeapNode;
    if (node.title !== name && node.slots[0]?.label === '') node.names.push(isInScope ? name : `(${name})`);
  }
  if (live !== undefined) for (const { address } of cellsFrom(config.store)) if (!isCut) draw(objectAt(address), 1);

  const redirected = nodes.map((node) => ({
    ...node,
    slots: node.slots.map(({ label, text, target }) => {
      const drawn = target === undefined ? undefined : drawnAs.get(target)?.address;
      return { label, text: target !== undefined && drawn === undefined ? `${text} ⋯` : text, target: drawn };
    }),
  }));
  return { nodes: redirected, isCut };
}
