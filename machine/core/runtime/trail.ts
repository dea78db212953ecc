/** Which lines, transitions and pages some steps have passed. Each is known by a mark, which a few of them share. */
import type { Place } from '../language.js';
import { pageNumberOf } from './store.js';

const EACH = 4096;
const [LINES, TRANSITIONS, PAGES] = [0, EACH, 2 * EACH];

/** What a step marks in place of a line while it returns a value, and in place of a rule that it is not within. */
export const NO_MARK = 3 * EACH;

export const lineMark = (line: number): number => LINES + (line & (EACH - 1));
export const pageMark = (page: number): number => PAGES + (page & (EACH - 1));

export const transitionMark = (name: string): number =>
  TRANSITIONS + ([...name].reduce((hash, each) => (hash * 31 + each.charCodeAt(0)) % 65_521, 0) & (EACH - 1));

/** A flag for each mark. */
export type Trail = Uint8Array;

export const emptyTrail = (): Trail => new Uint8Array(NO_MARK + 1);

/** For steps that nobody will ask about. */
export const SCRATCH_TRAIL = emptyTrail();

export function marksOn(trail: Trail): number[] {
  const marks: number[] = [];
  for (let mark = trail.indexOf(1); mark >= 0; mark = trail.indexOf(1, mark + 1)) marks.push(mark);
  return marks;
}

/** All that a search can stop at: a step with one of the marks, one that writes to the cells, or one that prints. */
export interface Interest {
  readonly marks: readonly number[];
  readonly cells: readonly Place[];
  readonly output: boolean;
}

export const NO_INTEREST: Interest = { marks: [], cells: [], output: false };

export function* pageMarksOf({ address, size }: Place): Generator<number> {
  const first = pageNumberOf(address);
  for (let page = first; page <= pageNumberOf(address + size - 1) && page < first + EACH; page++) yield pageMark(page);
}
