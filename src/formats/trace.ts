import type { Language } from '../../machine/core/language.js';
import { type Line, piece } from '../../machine/core/text.js';
import type { State } from '../api-types.js';
import type { Printer } from '../printer.js';
import { latexOf, preambleOf } from './latex.js';
import { listsOf, type Moment, stateOf, titleOfState } from './state.js';

/** A trace is streamed, so a format is a head, a piece for each step, and a tail. */
export interface TraceFormat {
  readonly head: string;
  step(moment: Moment): string;
  readonly tail: string;
}

const MOST_IN_TEXT = 12;
const MOST_IN_JSON = 100;
const MOST_IN_LATEX = 6;

/** A configuration for reading, without the rule that led to it. */
export function configurationLines(language: Language, moment: Moment, most = MOST_IN_TEXT): Line[] {
  const state = stateOf(language, moment, most);
  const rows = language.presenter.summary
    ? { state: state.control }
    : { control: state.control, ...listsOf(state, most) };
  return Object.entries(rows).map(([label, text]) => labelled(label, text));
}

const labelled = (label: string, text: string): Line => [piece(`  ${label.padEnd(14)}`, 'faint'), piece(text)];

const withPremises = ({ premises }: State): string => (premises.length > 0 ? `with ${premises.join(', ')}` : '');

export function textTrace(language: Language, printer: Printer): TraceFormat {
  function linesOf(moment: Moment): Line[] {
    const state = stateOf(language, moment, 0);
    if (language.presenter.summary) {
      const title = piece(titleOfState(state).padEnd(15), 'rule');
      return [
        [
          piece(`${String(state.step).padStart(4)}  `, 'strong'),
          title,
          piece(state.control),
          piece(`    ${withPremises(state)}`, 'faint'),
        ],
      ];
    }
    return [
      [
        piece(`step ${state.step}  `, 'strong'),
        piece(titleOfState(state), 'rule'),
        piece(`  line ${state.line}  ${withPremises(state)}`, 'faint'),
      ],
      ...configurationLines(language, moment),
      ...(state.written === '' ? [] : [labelled('output', state.written.replace(/\n$/, '') || '(end of line)')]),
    ];
  }
  return { head: '', step: (moment) => printer.text(linesOf(moment)), tail: '' };
}

export const jsonTrace = (language: Language): TraceFormat => ({
  head: '',
  step: (moment) => `${JSON.stringify(stateOf(language, moment, MOST_IN_JSON))}\n`,
  tail: '',
});

export function latexTrace(language: Language, isFragment: boolean): TraceFormat {
  const shares = language.presenter.summary
    ? { Rule: 0.13, Configuration: 0.58, Premises: 0.17 }
    : { Rule: 0.13, Control: 0.19, Continuation: 0.25, Environment: 0.12, Store: 0.16 };
  const columns = Object.values(shares).map((share) => `>{\\raggedright\\arraybackslash}p{${share}\\linewidth}`);
  const code = (text: string): string => latexOf([piece(text, 'code')], true);
  function step(moment: Moment): string {
    const state = stateOf(language, moment, MOST_IN_LATEX);
    const rest = language.presenter.summary
      ? [state.premises.join(', ')]
      : Object.values(listsOf(state, MOST_IN_LATEX));
    const output = state.written === '' ? '' : ` (prints ${code(state.written.trimEnd().slice(0, 40) || '\\n')})`;
    const rule = latexOf([piece(titleOfState(state))], true) + output;
    return `${[state.step, rule, code(state.control), ...rest.map(code)].join(' & ')} \\\\\n`;
  }
  const head = `{\\scriptsize\\setlength{\\extrarowheight}{3pt}\n\\begin{longtable}{r${columns.join('')}}\nStep & ${Object.keys(shares).join(' & ')} \\\\ \\hline\\endhead\n`;
  const tail = '\\end{longtable}}\n';
  if (isFragment) return { head: `% Needs the packages amssymb, array and longtable.\n${head}`, step, tail };
  return { head: preambleOf('landscape') + head, step, tail: `${tail}\\end{document}\n` };
}
