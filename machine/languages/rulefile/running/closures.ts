/** Most formulas are one metavariable. Those are copied from slot to slot here, which is much faster than a call. */

import type { Value } from '../values.js';
import { CURRENT } from '../values.js';
import type { Evaluate, Match, MatchAll, Test } from './state.js';

/** Stand for the memory where it is in the store, and so needs no slot. */
export const fromStore: Evaluate = () => CURRENT;
export const inStore: Match = () => true;
const [CALL, STORE] = [-1, -2];

const slots = new WeakMap<Evaluate | Match, number>([
  [fromStore, STORE],
  [inStore, STORE],
]);
const placesOf = (closures: readonly (Evaluate | Match)[]): number[] => closures.map((each) => slots.get(each) ?? CALL);

export function reading(slot: number): Evaluate {
  const read: Evaluate = (attempt) => attempt.slots[slot] as Value;
  slots.set(read, slot);
  return read;
}

export function binding(slot: number): Match {
  const bind: Match = (attempt, _, value) => {
    attempt.slots[slot] = value;
    return true;
  };
  slots.set(bind, slot);
  return bind;
}

/** Leaves the values in `attempt.values`. Judgments have few places, and an array of a known length is cheap. */
export function evaluatingAll(all: readonly Evaluate[]): Test {
  const [f, g, h] = all as [Evaluate, Evaluate, Evaluate?];
  const [i, j, k] = placesOf(all) as [number, number, number];
  if (all.length !== 2 && all.length !== 3)
    return (attempt, world) => {
      attempt.values = all.map((each) => each(attempt, world) as Value);
      return !attempt.values.includes(undefined as never);
    };
  return (attempt, world) => {
    const slots = attempt.slots as Value[];
    const a = i >= 0 ? slots[i] : i === STORE ? CURRENT : f(attempt, world);
    const b = j >= 0 ? slots[j] : j === STORE ? CURRENT : g(attempt, world);
    const c = h === undefined ? b : k >= 0 ? slots[k] : h(attempt, world);
    if (a === undefined || b === undefined || c === undefined) return false;
    attempt.values = h === undefined ? [a, b] : [a, b, c];
    return true;
  };
}

export function matchingAll(all: readonly Match[]): MatchAll {
  const [f, g, h] = all as [Match, Match, Match];
  const [i = STORE, j = STORE, k = STORE] = placesOf(all);
  if (all.length > 3)
    return (attempt, world, values) => all.every((match, index) => match(attempt, world, values[index] as Value));
  return (attempt, world, values) => {
    const { slots } = attempt;
    if (i >= 0) slots[i] = values[0];
    else if (i === CALL && !f(attempt, world, values[0] as Value)) return false;
    if (j >= 0) slots[j] = values[1];
    else if (j === CALL && !g(attempt, world, values[1] as Value)) return false;
    if (k >= 0) slots[k] = values[2];
    return k !== CALL || h(attempt, world, values[2] as Value);
  };
}
