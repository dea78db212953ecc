/** The pages that are trees, whose branches fold and whose rows jump to their steps. */

import { type Outline, rowsOf } from '../../core/outline.js';
import type { Configuration } from '../../core/runtime/configuration.js';
import { clamp } from '../../core/sequences.js';
import { type Explanation, explainValue } from '../../core/teaching/causes.js';
import { namesIn } from '../../core/teaching/legend.js';
import { type Line, piece, textOf } from '../../core/text.js';
import { showWhy } from '../actions/asking.js';
import { goTo } from '../actions/moving.js';
import type { Debugger } from '../debugger.js';
import type { Loaded } from '../loaded.js';
import { type Listing, type Room, type Row, rowsFor } from './listing.js';

export const whyTree = (d: Debugger, { question, roots }: Explanation): Listing => ({
  ...tree(d, question, roots, true),
  hints: [
    ['↑↓', 'choose'],
    ['→', 'follow back'],
    ['←', 'fold'],
    ['Enter', 'go to its step'],
  ],
});

export const callTree = (d: Debugger, config: Configuration, room: Room): Listing => ({
  ...tree(d, 'Calls', (d.loaded as Loaded).calls.at(config, widthIn(d, room)), true),
  hints: [
    ['↑↓', 'choose'],
    ['→', 'unfold'],
    ['←', 'fold'],
    ['Enter', 'go to the call'],
    ['y', 'why its value'],
  ],
});

export function derivationTree(d: Debugger, room: Room): Listing {
  // Each level costs two columns of indent.
  const levels = clamp((room.width - 62) >> 1, 4, 24);
  const { roots, legend } = (d.loaded as Loaded).derivation.at(d.cursor, levels, widthIn(d, room));
  return {
    ...tree(d, 'Derivation', roots, false),
    ...(legend && {
      footnote({ line }: Row): Line[] {
        const names = namesIn(textOf(line));
        const used = legend.definitions.filter(({ name }) => names.includes(name));
        return used.map(({ name, meaning }) =>
          room.typesetter.clip(
            [piece(` ${name}`, 'strong'), piece(` = ${meaning(Math.ceil(room.width / 8))}`)],
            room.width * (used.length > 1 ? 1 : 2),
          ),
        );
      },
    }),
    hints: [
      ['↑↓', 'choose'],
      ['←→', 'step'],
      ['f', 'fold/unfold'],
      ['Enter', 'go to its step'],
    ],
  };
}

const widthIn = ({ state }: Debugger, { width }: Room): number => width + 2 * (state.positions.page?.left ?? 0);

function tree(d: Debugger, title: string, roots: readonly Outline[], closesOnJump: boolean): Listing {
  const rows = [...rowsOf(roots, ({ key, isOpen = false }) => d.state.folds[key] ?? isOpen)];

  function fold(node: Outline, isOpen: boolean, chosen: number): void {
    const { folds, positions } = d.state;
    const apply = (): void =>
      d.update({
        folds: { ...folds, [node.key]: isOpen },
        positions: { ...positions, page: { ...positions.page, chosen } },
      });
    if (isOpen && node.prepare) d.work(node.prepare(), apply);
    else apply();
  }

  function jump(step: number): void {
    if (closesOnJump) d.show(undefined);
    goTo(d, step);
  }

  return {
    title,
    followed: Math.max(
      rows.findIndex(({ node }) => node.isCurrent),
      0,
    ),
    ...rowsFor(rows, ({ node, guide, depth, isFolded }, _, index): Row => {
      const { children, step, note, returnedAt } = node;
      const toggle = children && ((): void => fold(node, isFolded, index));
      const parent = rows.findLastIndex((row, at) => at < index && row.depth < depth);
      return {
        line: [piece(guide + (children ? (isFolded ? '▹ ' : '▾ ') : ''), 'faint'), ...node.line],
        note: note ? [piece(note, 'faint')] : undefined,
        isOpen: children !== undefined && !isFolded,
        parentDistance: parent < 0 ? 0 : index - parent,
        toggle,
        enter: step === undefined ? toggle : () => jump(step),
        why:
          returnedAt === undefined ? undefined : () => showWhy(d, explainValue(d.timeline, d.timeline.at(returnedAt))),
      };
    }),
  };
}
