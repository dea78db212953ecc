import { type Configuration, isReturning } from '../runtime/configuration.js';
import type { Stop } from '../runtime/machine.js';
import { opensLine } from './breakpoints.js';
import type { Job } from './job.js';
import type { Arrival, Timeline } from './timeline.js';

export type Move = 'step' | 'over' | 'line' | 'out' | 'continue';
export type Direction = 'forward' | 'backward';

/** Every move stops early at a breakpoint. */
export function* travel(
  timeline: Timeline,
  from: Configuration,
  move: Move,
  direction: Direction,
  breakpoint?: Stop,
): Job<Arrival> {
  const goal = goalOf(timeline, from, move, direction);
  if (goal === 'one step') {
    const config =
      direction === 'backward'
        ? timeline.at(from.step - 1)
        : (yield* timeline.forward(from, breakpoint, from.step + 1)).config;
    return { config, stopped: config.step !== from.step };
  }
  const stop: Stop | undefined =
    goal && breakpoint ? (machine) => breakpoint(machine) || goal(machine) : (goal ?? breakpoint);
  if (stop === undefined)
    return { config: yield* timeline.seek(direction === 'forward' ? Infinity : 0), stopped: false };
  return yield* direction === 'forward' ? timeline.forward(from, stop) : timeline.backward(from, stop);
}

/** An expression is over when a value comes back to the continuation that it started with. */
export const returnsTo =
  (depth: number): Stop =>
  (machine) =>
    machine.depth <= depth && isReturning(machine);

export const startsOn =
  (depth: number): Stop =>
  (machine) =>
    machine.depth <= depth && !isReturning(machine);

function goalOf(
  { program }: Timeline,
  from: Configuration,
  move: Move,
  direction: Direction,
): Stop | 'one step' | undefined {
  const { depth, calls } = from;
  switch (move) {
    case 'step':
      return 'one step';
    case 'over':
      // Where control is always a redex, it is over in one step.
      if (program.language.presenter.derivations.style === 'equations') return 'one step';
      if (direction === 'forward') return isReturning(from) ? 'one step' : returnsTo(depth);
      return isReturning(from) ? startsOn(depth) : 'one step';
    case 'line':
      return opensLine;
    case 'out':
      return calls > 0 ? (machine) => machine.calls < calls : (machine) => machine.depth < depth;
    case 'continue':
      return undefined;
  }
}
