import { type Recursion, recur, unwind } from './recursion.js';

/** Writes a tree of any depth. `partsOf` gives a node's text, with its children left in place. */
export function print<N extends object>(root: N, partsOf: (node: N) => readonly (string | N)[]): string {
  const pieces: string[] = [];
  function* visit(node: N): Recursion<void> {
    for (const part of partsOf(node)) {
      if (typeof part === 'string') pieces.push(part);
      else yield* recur(visit(part));
    }
  }
  unwind(visit(root));
  return pieces.join('');
}

export function joined<N>(items: readonly N[], separator: string): (string | N)[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}
