import type { Place } from '../language.js';
import type { Configuration } from '../runtime/configuration.js';
import { cellAt } from '../runtime/store.js';
import { type Interest, pageMarksOf } from '../runtime/trail.js';

/** The steps from one checkpoint to the next, and the marks that they left. */
export interface Stretch {
  readonly from: Configuration;
  readonly to: Configuration;
  has(mark: number): boolean;
}

const MOST_STAMPS = 64;

/** False only if no step of the stretch can be of interest, so that a search need not replay it. */
export const mayHold = (stretch: Stretch, { marks, cells, output }: Interest): boolean =>
  (output && stretch.to.outputAt > stretch.from.outputAt) ||
  marks.some(stretch.has) ||
  cells.some((range) => mayWrite(stretch, range));

function mayWrite({ from, to, has }: Stretch, range: Place): boolean {
  const { address, size } = range;
  if (address >= to.store.next) return false;
  if (address + size > from.store.next) return true;
  if (![...pageMarksOf(range)].some(has)) return false;
  // Neighbours share a page, but a cell that is still there says when it was last written.
  const stampOf = (offset: number): number => cellAt(to.store, address + offset)?.stamp ?? Infinity;
  return (
    size > MOST_STAMPS ||
    Array.from({ length: size }, (_, offset) => stampOf(offset)).some((stamp) => stamp > from.step)
  );
}
