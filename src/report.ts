import type { Program } from '../machine/core/language.js';
import type { Configuration } from '../machine/core/runtime/configuration.js';
import type { Standing } from '../machine/core/runtime/run.js';
import type { Diagnostic } from '../machine/core/syntax/diagnostic.js';
import { positionOf } from '../machine/core/syntax/source.js';
import type { Marking } from '../machine/core/teaching/marking.js';
import type { Problem, Report, Verdict } from './api-types.js';

export const problemOf = ({ phase, message, span }: Diagnostic): Problem => ({ phase, message, ...positionOf(span) });

export const rejectionReport = (error: Problem): Report => ({
  status: 'rejected',
  output: '',
  value: null,
  steps: 0,
  error,
});

/** What a language prints after the program's own output. */
export const epilogueOf = ({ language }: Program, last: Configuration, { status }: Standing): string =>
  (status === 'finished' && language.presenter.epilogue?.(last)) || '';

/** For a run that can go no further. */
export function reportOf(program: Program, last: Configuration, standing: Standing, written: string): Report {
  const { status, problem } = standing;
  return {
    status: status as Report['status'],
    output: written + epilogueOf(program, last, standing),
    value: status === 'finished' ? program.language.presenter.result(last) : null,
    steps: last.step,
    error: problem ? problemOf(problem) : null,
  };
}

export const verdictOf = ({ total, mistakes }: Marking, isHinting: boolean): Verdict => ({
  right: total - mistakes.length,
  total,
  mistakes: mistakes.map(({ line, rule, message, hint }) => ({ line, rule, message: isHinting ? hint : message })),
});

export const unreadableVerdict = (error: Problem): Verdict => ({
  right: 0,
  total: 0,
  mistakes: [{ line: error.line, rule: '', message: error.message }],
  error,
});
