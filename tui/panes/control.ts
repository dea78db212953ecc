import { type Line, piece } from '../../machine/core/text.js';
import { type RuleView, ruleView } from '../../machine/core/view.js';
import type { Content, Size } from '../screen.js';
import { clamp } from '../scroller.js';
import { clipRows, lineWidth, type Typesetter } from '../text/typesetter.js';
import type { Pane, Scene } from './pane.js';

export class ControlPane implements Pane {
  private top = 0;

  draw({ session, typesetter }: Scene, { width, height }: Size): Content {
    const { language, current, timeline } = session;
    const wrapped = (lines: readonly Line[]): Line[] => lines.flatMap((line) => typesetter.wrap(line, width - 2));
    const { status, problem } = session.standing;
    const rule = ruleView(language, timeline.at(current.step - 1), current);

    const trouble = problem
      ? [[piece(status === 'stuck' ? 'Stuck: ' : 'Limit: ', 'error'), piece(problem.message)]]
      : [];
    if (problem?.hint) trouble.push([piece(`hint: ${problem.hint}`, 'faint')]);
    const fired = rule && !current.halt ? notationLines(rule, typesetter, width - 2) : [];
    if (rule?.instance.length) fired.push([piece('  with ', 'faint'), piece(rule.instance.join(', '))]);
    if (rule === null) fired.push([piece('No rule has fired yet.', 'faint')]);
    const below = wrapped([...trouble, ...fired]);

    // Control is abbreviated before the rule is pushed out of sight.
    const control = language.presenter.control(current);
    const rowsEach = Math.max(Math.floor((height - below.length) / control.length), 1);
    const above = control.flatMap((line) => clipRows(wrapped([line]), rowsEach));
    const lines = [...above, ...(above.length + below.length < height ? [[]] : []), ...below];
    this.top = clamp(this.top, 0, lines.length - height);
    return {
      title: 'Control and rule',
      lines: lines.slice(this.top).map((line) => [piece(' '), ...line]),
      note: lines.length > this.top + height ? `↓${lines.length - this.top - height}` : undefined,
    };
  }

  move(_: Scene, distance: number): void {
    this.top += distance;
  }

  follow(): void {
    this.top = 0;
  }
}

/** A transition too long for one row breaks at its arrow. */
function notationLines({ title, notation }: RuleView, typesetter: Typesetter, width: number): Line[] {
  const name = piece(`${title}  `, 'rule');
  const arrow = notation.indexOf(' → ');
  if (arrow < 0 || lineWidth(typesetter.set([name, piece(notation)])) <= width) return [[name, piece(notation)]];
  return [[name, piece(notation.slice(0, arrow))], [piece(` ${notation.slice(arrow)}`)]];
}
