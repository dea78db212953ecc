/** What surrounds the panes: the header, the timeline bar, the message and the key hints. */
import type { Session } from '../machine/core/history/session.js';
import { countUpTo } from '../machine/core/sequences.js';
import { grouped, type Line, type Piece, piece } from '../machine/core/text.js';
import type { Debugger } from './debugger.js';
import type { PaneName } from './layout.js';
import type { Hints } from './pages/page.js';
import { lineWidth, type Typesetter } from './text/typesetter.js';

const STATUSES: Readonly<Record<Session['standing']['status'], Piece>> = {
  running: piece(''),
  waiting: piece('waiting for input  ', 'rule'),
  finished: piece('finished  ', 'changed'),
  stuck: piece('stuck  ', 'error'),
  limit: piece('limit reached  ', 'error'),
};

export function header(d: Debugger, width: number): Line {
  const { program, language, current, timeline, standing } = d.session;
  const { typesetter } = d.surroundings;
  const { progress } = d.worker;
  const isKnown = !['running', 'waiting'].includes(timeline.standing(timeline.frontier).status);
  const status =
    progress !== undefined
      ? piece('running  ', 'rule')
      : d.playSpeed > 0
        ? piece('playing  ', 'rule')
        : STATUSES[standing.status];
  const right = typesetter.set([
    status,
    piece(`step ${progress ?? current.step}`, 'strong'),
    piece(isKnown ? ` of ${timeline.frontier.step} ` : ' ', 'faint'),
  ]);
  const name = program.source.name.split(/[/\\]/).at(-1) ?? '';
  return [
    ...typesetter.fit([piece(` ${name}`, 'strong'), piece(`  ${language.name}`, 'faint')], width - lineWidth(right)),
    ...right,
  ];
}

/** The run as far as it is known: the cursor, the marks by their letters, and a tick wherever there is output. */
function timelineBar({ session: { timeline, current, marks }, worker }: Debugger, width: number): Line {
  const columns = width - 2;
  const last = Math.max(timeline.frontier.step, 1);
  const columnOf = (step: number): number => Math.ceil((Math.min(step, last) / last) * (columns - 1));
  const outputsUpTo = (column: number): number => countUpTo(timeline.output.steps, (column * last) / (columns - 1));
  const here = columnOf(worker.progress ?? current.step);
  const cells = Array.from({ length: columns }, (_, column): Piece => {
    const mark = marks.find(({ step }) => columnOf(step) === column);
    if (column === here) return piece('●', 'strong');
    if (mark) return piece(/^[!-~]/.exec(mark.name)?.[0] ?? '◆', 'keyword');
    if (outputsUpTo(column) > outputsUpTo(column - 1)) return piece(column < here ? '╹' : '╵', 'literal');
    return column < here ? piece('━', 'rule') : piece('─', 'faint');
  });
  return [piece(' '), ...cells];
}

const STEPPING: Hints = [
  ['←', 'back'],
  ['→', 'step'],
];
const ON_CELLS: Hints = [
  ['↑↓', 'choose'],
  ['y', 'why'],
  ['w', 'watch'],
  ['Tab', 'next pane'],
];

const PANE_HINTS: Readonly<Record<PaneName, Hints>> = {
  source: [
    ['c', 'continue'],
    ['b', 'breakpoint'],
    ['w', 'watch'],
    ['y', 'why'],
    ['Tab', 'panes'],
    ['n', 'over'],
    ['s', 'line'],
    ['d', 'derivation'],
    ['v', 'heap'],
    ['r', 'rule'],
    ['p', 'play'],
  ],
  continuation: [
    ['↑↓', 'choose a frame'],
    ['Enter', 'go to its start'],
    ['Tab', 'next pane'],
  ],
  environment: ON_CELLS,
  store: ON_CELLS,
  output: [
    ['↑↓', 'choose'],
    ['Enter', 'go to where it was written'],
    ['Tab', 'next pane'],
  ],
  control: [
    ['↑↓', 'scroll'],
    ['r', 'the whole rule'],
    ['Tab', 'next pane'],
  ],
};

/** As many of `hints` as fit, and all of `always`. */
export function hintLine(typesetter: Typesetter, hints: Hints, always: Hints, width: number): Line {
  const lineOf = (count: number): Line =>
    typesetter.set(
      [...hints.slice(0, count), ...always].flatMap(([key, does]) => [
        piece(` ${key} `, 'strong'),
        piece(`${does} `, 'faint'),
      ]),
    );
  let count = hints.length;
  while (count > 0 && lineWidth(lineOf(count)) > width) count--;
  return lineOf(count);
}

function hintsOf(d: Debugger): [hints: Hints, always: Hints] {
  if (d.worker.isBusy)
    return [
      [],
      [
        ['Esc', 'stop here'],
        ['q', 'quit'],
      ],
    ];
  if (d.prompt)
    return [[], [...(d.prompt.question.isSingleKey ? [] : ([['Enter', 'confirm']] as const)), ['Esc', 'cancel']]];
  if (d.playSpeed > 0)
    return [
      [['+ -', 'faster, slower']],
      [
        ['p', 'pause'],
        ['q', 'quit'],
      ],
    ];
  if (d.page) return [d.page.hints, []];
  return [
    [...STEPPING, ...PANE_HINTS[d.workspace.focus]],
    [
      ['?', 'help'],
      ['q', 'quit'],
    ],
  ];
}

function message({ worker, notice, isStale, session }: Debugger): Line {
  if (worker.progress !== undefined) return [piece(` Running… at step ${grouped(worker.progress)}`, 'rule')];
  if (notice) return [piece(` ${notice.text}`, notice.isError ? 'error' : 'plain')];
  if (isStale) return [piece(' The file has changed on disk. Press u to reload it.', 'rule')];
  return session.standing.status === 'waiting' ? [piece(' The next step reads a number. Press → to type it.')] : [];
}

export const FOOTER_ROWS = 3;

/** A message too long for its row takes the row of the hints as well. */
export function footer(d: Debugger, width: number): Line[] {
  const { typesetter } = d.surroundings;
  const hints = hintLine(typesetter, ...hintsOf(d), width);
  const [first = [], ...rest] = typesetter.wrap(message(d), width, 1);
  if (d.prompt) return [timelineBar(d, width), d.prompt.line(width), d.notice ? message(d) : hints];
  return [timelineBar(d, width), first, rest.length > 0 ? rest.flat() : hints];
}
