import type { Program } from '../language.js';
import { isReturning, type Registers } from '../runtime/configuration.js';
import type { Machine, Stop } from '../runtime/machine.js';
import { countUpTo } from '../sequences.js';
import { Rejection } from '../syntax/diagnostic.js';
import { location } from '../text.js';
import { compileProbe, probeCache, Refusal, refusalOf } from './probe.js';
import type { Timeline } from './timeline.js';

/** A watch is on cells, not on a name, so it fires through any alias. */
export type Breakpoint =
  | { readonly kind: 'line'; readonly line: number; readonly condition?: string }
  | { readonly kind: 'rule'; readonly name: string }
  | { readonly kind: 'output' }
  | { readonly kind: 'watch'; readonly label: string; readonly address: number; readonly size: number };

export function describeBreakpoint(breakpoint: Breakpoint): string {
  switch (breakpoint.kind) {
    case 'line':
      return `breakpoint on line ${breakpoint.line}${breakpoint.condition ? ` if ${breakpoint.condition}` : ''}`;
    case 'rule':
      return `breakpoint on rule ${breakpoint.name}`;
    case 'output':
      return 'breakpoint on output';
    case 'watch': {
      const cell = location(breakpoint.address);
      return `watch on ${breakpoint.label === cell ? cell : `${breakpoint.label} (${cell})`}`;
    }
  }
}

/** Moves down to the nearest line on which something starts. The condition's names are resolved when it is tested. */
export function lineBreakpoint(
  { lines, language }: Program,
  at: Registers,
  wanted: number,
  condition?: string,
): Breakpoint {
  const line = lines[countUpTo(lines, wanted - 1)];
  if (line === undefined || wanted < 1)
    throw new Refusal(`nothing starts on line ${wanted}${wanted < 1 ? '' : ' or below it'}`);
  if (condition === undefined) return { kind: 'line', line };
  const probe = compileProbe(language, condition, at);
  if (probe instanceof Rejection && ['lex', 'syntax'].includes(probe.diagnostic.phase)) throw refusalOf(probe);
  return { kind: 'line', line, condition };
}

export function ruleBreakpoint({ language }: Program, wanted: string): Breakpoint {
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const name = language.transitions.flatMap(({ name, within }) => (within ? [name, within] : [name])).find(isWanted);
  if (name !== undefined) return { kind: 'rule', name };
  if (language.rules.some((rule) => isWanted(rule.name)))
    throw new Refusal(`${wanted} is only ever a premise, never a step`);
  throw new Refusal(
    `${language.name} has no rule ${wanted}; its rules are ${language.rules.map((rule) => rule.name).join(' ')}`,
  );
}

export const opensLine = (state: Registers): boolean => !isReturning(state) && state.node.opensLine;

/** Tests a set of breakpoints during one search, and remembers what it has to say about them. */
export class Sentry {
  /** Undefined if there is nothing to test, which lets the machine run at full speed. */
  readonly stop: Stop | undefined;
  private latest = { step: -1, reason: '' };
  /** For each condition tried: why it had no answer, or null once it has had one. */
  private readonly troubles = new Map<string, string | null>();

  constructor(
    private readonly timeline: Timeline,
    breakpoints: readonly Breakpoint[],
  ) {
    const tests = breakpoints.map((breakpoint) => this.testOf(breakpoint));
    this.stop = tests.length < 2 ? tests[0] : (machine) => tests.some((test) => test(machine));
  }

  /** Why the search stopped at `step`, if a breakpoint was the cause. */
  reasonAt(step: number): string | undefined {
    return this.latest.step === step ? this.latest.reason : undefined;
  }

  /** A condition that never once had an answer is probably mistyped, and must not pass in silence. */
  get trouble(): string | undefined {
    const [condition, why] = [...this.troubles].find(([, trouble]) => trouble !== null) ?? [];
    return condition && `the condition ${condition} could never be tested: ${why}`;
  }

  private testOf(breakpoint: Breakpoint): Stop {
    const described = describeBreakpoint(breakpoint);
    const hit = ({ step }: Machine, reason = described): true => {
      this.latest = { step, reason };
      return true;
    };
    switch (breakpoint.kind) {
      case 'rule':
        return (m) => (m.transition?.name === breakpoint.name || m.transition?.within === breakpoint.name) && hit(m);
      case 'output':
        return (m) => m.outputAt > 0 && this.timeline.output.steps[m.outputAt - 1] === m.step && hit(m);
      case 'watch':
        return (m) => m.cells.wrote(m.step, breakpoint.address, breakpoint.size) && hit(m);
      case 'line': {
        const { line, condition } = breakpoint;
        const holds = condition === undefined ? (): boolean => true : this.conditionOf(condition);
        return (m) => {
          const answer = opensLine(m) && m.node.line === line && holds(m);
          return answer !== false && hit(m, answer === true ? described : `${described}: ${answer}`);
        };
      }
    }
  }

  /** A condition that gets stuck counts as false. One that runs into a limit stops the search, with the reason. */
  private conditionOf(condition: string): (machine: Machine) => boolean | string {
    const probeAt = probeCache(this.timeline.program.language, condition);
    const fail = (why: string): false => {
      if (!this.troubles.has(condition)) this.troubles.set(condition, why);
      return false;
    };
    return (machine) => {
      const probe = probeAt(machine);
      if (probe instanceof Rejection) return fail(probe.message);
      const fork = machine.fork();
      const reading = probe.read(fork);
      machine.spend(fork.spent);
      if (fork.halt?.status === 'limit') return fork.halt.message;
      if (reading?.holds === undefined) return fail(fork.halt?.message ?? `it is ${reading?.text}, not true or false`);
      this.troubles.set(condition, null);
      return reading.holds;
    };
  }
}
