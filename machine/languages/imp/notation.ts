/** Heaps and statements as the sheet writes them. */
import { type Integer, showInteger } from '../../core/runtime/integer.js';
import { cellsFrom } from '../../core/runtime/store.js';
import { chain, take } from '../../core/sequences.js';
import { excerpt } from '../../core/syntax/source.js';
import { type Line, piece, shorten } from '../../core/text.js';
import { type ImpConfiguration, REMEMBERED, SKIP } from './state.js';
import type { Statement } from './syntax.js';

const WIDTH = 200;
export const MOST_FRAMES = 24;
/** How many variables around the one last assigned are searched for the newest bindings. */
const MOST_SCANNED = 400;

export function showHeap({ env, store }: ImpConfiguration): string {
  const newest = (): (readonly [string, Integer])[] =>
    take(cellsFrom(store, Math.max(store.changedTo - MOST_SCANNED / 2, 0)), MOST_SCANNED)
      .sort((a, b) => a.stamp - b.stamp)
      .slice(-REMEMBERED)
      .map(({ owner, value }) => [owner, value as Integer]);
  const bindings = (env.bindings ?? newest()).map(([name, value]) => `${name} ↦ ${showInteger(value)}`);
  return [env.bindings ? '·' : '·, …', ...bindings].join(', ');
}

export function showStatement(root: Statement, width = WIDTH): string {
  let text = '';
  function write(...parts: (string | Statement)[]): void {
    for (const part of parts) {
      if (text.length > width) return;
      if (typeof part === 'string') text += part;
      else write(...partsOf(part));
    }
  }
  function partsOf(s: Statement): (string | Statement)[] {
    const inner = (child: Statement): (string | Statement)[] => (child.kind === 'skip' ? [child] : ['(', child, ')']);
    switch (s.kind) {
      case 'skip':
        return ['skip'];
      case 'assign':
        return [`${s.target.name} := ${excerpt(s.value, width)}`];
      case 'sequence':
        return [...(s.first.kind === 'sequence' ? inner(s.first) : [s.first]), '; ', s.second];
      case 'if':
        return [`if ${excerpt(s.test, width)} `, ...inner(s.consequent), ' ', ...inner(s.alternative)];
      case 'while':
        return [`while ${excerpt(s.test, width)} `, ...inner(s.body)];
    }
  }
  write(root);
  return shorten(text, width);
}

/** The command in focus inside its nearest `frames` sequences. */
export function showRemaining({ node, value, kont, depth }: ImpConfiguration, frames = depth, width = 0): Line {
  const room = Math.max(width, WIDTH);
  const rests = take(chain(kont), Math.min(frames, MOST_FRAMES)).map(
    (frame) => `; ${showStatement(frame.node.second, room)}`,
  );
  return [
    piece('('.repeat(Math.max(rests.length - 1, 0)), 'code'),
    piece(value === SKIP ? 'skip' : showStatement(node, room), 'focus'),
    piece(shorten(rests.join(')') + (frames > MOST_FRAMES ? '; …' : ''), room), 'code'),
  ];
}
