import type { Outline } from '../outline.js';
import { type Line, piece } from '../text.js';
import type { Inference } from './derivation.js';

export const ruleLine = (rule: string, conclusion: Line): Line => [
  ...(rule ? [piece(`${rule}  `, 'rule')] : []),
  ...conclusion,
];

/** A derivation with each conclusion above its premises, which is the way that fits a terminal. */
export function outlineOfInference(
  { rule, conclusion, premises, isFailure }: Inference,
  key: string,
  step?: number,
): Outline {
  const line = isFailure ? conclusion.map(({ text }) => piece(text, 'error')) : ruleLine(rule, conclusion);
  const children = premises.map((premise, index) => outlineOfInference(premise, `${key}.${index}`, step));
  return { key, line, step, isOpen: true, children: children.length > 0 ? () => children : undefined };
}
