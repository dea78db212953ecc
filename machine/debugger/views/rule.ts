import { titleOf } from '../../core/rules.js';
import type { Configuration } from '../../core/runtime/configuration.js';
import { type Line, type Piece, piece } from '../../core/text.js';
import type { Debugger } from '../debugger.js';
import { type Listing, type Room, textListing } from './listing.js';

const LABEL = 5;

/** How much is said, from the most to the least. The first that fits the pane is shown. */
const FORMS = [
  { did: 'notation', next: 'notation', rows: 12 },
  { did: 'notation', next: 'notation', rows: 4 },
  { did: 'notation', next: 'notation', rows: 2 },
  { did: 'values', next: 'notation', rows: 2 },
  { did: 'values', next: 'notation', rows: 1 },
  { did: 'values', next: 'values', rows: 1 },
] as const;

type Form = (typeof FORMS)[number];

/** The rule that has fired, where that leaves the machine, and the rule that will fire next. */
export function rule(d: Debugger, room: Room): Listing {
  let lines: Line[] = [];
  const before = d.timeline.at(d.cursor.step - 1);
  const after = d.timeline.next(d.cursor);
  for (const form of FORMS) {
    lines = linesOf(d, before, after, form, room);
    if (lines.length <= room.height) break;
  }
  return {
    ...textListing('Rule', lines),
    hints: [
      ['r', 'the whole rule'],
      ['y', 'why this value'],
    ],
  };
}

function linesOf(d: Debugger, before: Configuration, after: Configuration, form: Form, room: Room): Line[] {
  const { cursor } = d;
  const { presenter } = d.language;
  const { status, problem } = d.standing;
  const { typesetter } = room;
  const width = room.width - 1;
  const inner = width - LABEL;
  const labelled = (label: Piece, rows: readonly Line[]): Line[] =>
    rows.map((row, index) => [piece((index === 0 ? label.text : '').padEnd(LABEL), label.tone), ...row]);
  const text = (line: Line, most = Infinity): Line[] => typesetter.paragraph(line, inner, most, 0);

  function transition(from: Configuration, to: Configuration, says: 'notation' | 'values'): Line[] {
    if (to.transition === null) return [];
    const name = piece(titleOf(to.transition), 'rule');
    if (to.halt)
      return text([name, piece(`  ${to.halt.status === 'stuck' ? 'gets stuck' : 'reaches a limit'}`, 'error')]);
    const values = presenter.instance(from, to, (inner * form.rows) >> 1).join(', ');
    const head = text([name, piece(values && '  '), piece(values)], form.rows + 1);
    return says === 'values' ? head : [...head, ...notation(to.transition.notation)];
  }

  /** A transition too long for one row breaks at its arrow. */
  function notation(written: string): Line[] {
    const parts = text([piece(written)]).length > 1 ? written.split(/ (?=→ )/) : [written];
    return parts.flatMap((part) => text([piece(part, 'faint')]));
  }

  const control = presenter.control(cursor, inner * form.rows - 10);
  const now = labelled(
    piece('now', 'strong'),
    control.flatMap((line) => text(line, form.rows)),
  );
  if (problem) {
    const hint = problem.hint ? labelled(piece('hint', 'faint'), text([piece(problem.hint, 'faint')])) : [];
    const word = piece(status === 'stuck' ? 'Stuck: ' : 'Limit: ', 'error');
    return [...now, ...typesetter.wrap([word, piece(problem.message)], width, 0), ...hint];
  }
  const ending = status === 'finished' ? 'nothing: the run has finished' : 'a read, which waits for input';
  return [
    ...labelled(piece('did', 'faint'), transition(before, cursor, form.did)),
    ...now,
    ...labelled(
      piece('next', 'strong'),
      after.step > cursor.step ? transition(cursor, after, form.next) : text([piece(ending, 'faint')]),
    ),
  ];
}
