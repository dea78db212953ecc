/** Marks derivations and traces by a rule file. */
import type { RuleFile } from '../../../core/language.js';
import { unwind } from '../../../core/syntax/recursion.js';
import type { Source } from '../../../core/syntax/source.js';
import { lineSpan } from '../../../core/syntax/source.js';
import { type Marker, unreadable } from '../../../core/teaching/marking.js';
import { refuse } from '../index.js';
import { definitionOf } from '../reading/read.js';
import { Rulebook } from '../running/rulebook.js';
import type { Value } from '../values.js';
import { readAnswer, type Written } from './answer.js';
import { Context } from './context.js';
import { contrastOf, nounOf } from './explanations.js';
import { Judge } from './judge.js';
import { markSteps } from './steps.js';
import { ValueReader } from './written.js';

export function markerOfRules(
  chain: readonly RuleFile[],
  program: Source,
  input: readonly string[] | undefined,
): Marker {
  const book = new Rulebook(definitionOf(chain, refuse), false, refuse);
  const context = new Context(book, program, input);
  const { goal, repeats } = book.definition.start;
  return (answer) => {
    const values = new ValueReader(context);
    const roots = readAnswer(answer, context, values);
    const [root, second] = roots as [Written, Written?];
    const judge = new Judge(context, values);
    const start = book.begin(context.program, judge.worldOf(root).world) as Value[];
    if (repeats) markSteps(context, judge, roots, start);
    else {
      if (second)
        throw unreadable(
          lineSpan(answer, second.line),
          'this is a second root',
          'indent each premise further than its conclusion',
        );
      const found =
        root.judgment === goal.judgment ? judge.compare(goal.judgment.inputs, start, root.inputs) : undefined;
      const hint = 'the root must be about the program, as it starts';
      if (found || root.judgment !== goal.judgment)
        judge.blame(root, {
          message: found ? `${hint}: ${nounOf(found.slot)} ${contrastOf(context, found.difference)}` : hint,
          hint,
        });
      unwind(judge.judge(root));
    }
    return { total: judge.judged.size, mistakes: [...judge.mistakes.values()].sort((a, b) => a.line - b.line) };
  };
}
