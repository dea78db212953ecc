import { type Language, load, type Program } from '../../../core/language.js';
import { isInteger } from '../../../core/runtime/integer.js';
import { Input, OutputLog } from '../../../core/runtime/io.js';
import type { Stop } from '../../../core/runtime/machine.js';
import { Run } from '../../../core/runtime/run.js';
import { sourceOf } from '../../../core/syntax/source.js';
import { parse } from '../parser.js';
import type { KFrame } from '../state.js';
import type { Dialect, Expression } from '../syntax.js';
import { courseStyle } from './course-style.js';

/** A program, and what the rules make of it. */
export interface Trial {
  readonly program: Program;
  /** The words that it read. */
  readonly input: readonly string[];
  readonly status: 'finished' | 'stuck' | 'limit';
  readonly lines: readonly string[];
  readonly problem: string | undefined;
  /** The rule that could not fire. */
  readonly stuckAt: string | undefined;
  readonly steps: number;
  /** The rules that fired. */
  readonly rules: readonly string[];
  /** Whether the handout alone settles the run, on integers that fit the course's OCaml. */
  readonly isPortable: boolean;
}

const LARGEST = 2n ** 61n;

export function trialOf(program: Program, text: string, maxSteps: number): Trial {
  const [input, output] = [Input.of(text), new OutputLog()];
  const run = new Run(program, input, output, { maxSteps });
  const fired = new Set<string | undefined>();
  const isDialect = program.language.id === 'k--';
  let isPortable = program.warnings.length === 0;
  const observe: Stop = ({ transition, value, kont }) => {
    const frame = kont as KFrame | null;
    fired.add(transition?.rules.length === 1 ? transition.rules[0] : transition?.name);
    if (typeof value === 'bigint' && (value >= LARGEST || value <= -LARGEST)) isPortable = false;
    // K--'s handout defines `=` on integers only, and the course's drivers print nothing else.
    const needsInteger = frame?.kind === 'write' || (isDialect && (frame?.kind === 'left' || frame?.kind === 'right'));
    if (needsInteger && value !== undefined && !isInteger(value)) isPortable = false;
    return false;
  };

  const config = run.toEnd(observe);
  const { status, problem } = run.standing(config);
  for (const rule of config.halt ? (config.transition?.rules ?? []) : []) fired.add(rule);
  return {
    program,
    input: input.words.slice(0, config.inputAt),
    status: status as Trial['status'],
    lines: output.text(config.outputAt).split('\n').slice(0, -1),
    problem: problem?.message,
    stuckAt: config.halt ? config.transition?.rules[0] : undefined,
    steps: config.step,
    rules: program.language.rules.map(({ name }) => name).filter((name) => fired.has(name)),
    isPortable: isPortable && !fired.has('FORF'),
  };
}

export const treeOf = (language: Language, text: string): Expression =>
  parse(sourceOf('', text), language.id as Dialect);

export const programOf = (language: Language, tree: Expression): Program =>
  load(language, 'program', courseStyle(tree));
