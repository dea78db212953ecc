/** What can be typed after `:`. The help page reads this table too. */
import {
  type Breakpoint,
  describeBreakpoint,
  lineBreakpoint,
  ruleBreakpoint,
} from '../machine/core/history/breakpoints.js';
import { addressIn, evaluate, locate, Refusal } from '../machine/core/history/probe.js';
import { serialize } from '../machine/core/history/saved-run.js';
import { lastInScope, nearestInScope } from '../machine/core/history/scope-search.js';
import type { Configuration } from '../machine/core/runtime/configuration.js';
import { cellAt } from '../machine/core/runtime/store.js';
import { type Line, location, piece } from '../machine/core/text.js';
import type { Debugger } from './debugger.js';
import { breakpointsPage } from './pages/lists.js';
import { TextPage } from './pages/text-page.js';
import { whyPage } from './pages/views.js';

interface Command {
  /** The first word is the command's name. Any start of it will do, and the first command to match wins. */
  readonly usage: string;
  readonly does: string;
  /** What may follow the name. Its groups are passed to `run`. */
  readonly takes: RegExp;
  run(d: Debugger, ...groups: string[]): void;
}

const LONGEST_NOTICE = 110;

export const COMMANDS: readonly Command[] = [
  { usage: 'goto N', does: 'go to a step, or to a mark by its name', takes: /^(\S+)$/, run: goTo },
  {
    usage: 'break N [if EXPR]',
    does: 'stop on a line; `break output` stops on any output',
    takes: /^(\d+|output)(?:(?<=\d)\s+if\s+(.+))?$/,
    run(d, line, condition?: string) {
      const { program, current } = d.session;
      set(d, line === 'output' ? { kind: 'output' } : lineBreakpoint(program, current, Number(line), condition));
    },
  },
  {
    usage: 'rule NAME',
    does: 'stop whenever a rule fires',
    takes: /^(\S+)$/,
    run: (d, name) => set(d, ruleBreakpoint(d.session.program, name)),
  },
  {
    usage: 'watch PLACE',
    does: 'stop on a write to x, r.next or #3 (that is, ℓ3)',
    takes: /^(.+)$/,
    run(d, text) {
      const { timeline } = d.session;
      d.work(nearestInScope(timeline, scopeOf(d), text, timeline.frontier.step), (config) =>
        set(d, { kind: 'watch', ...placeOf(d, text, config) }),
      );
    },
  },
  { usage: 'list', does: 'list the breakpoints and watches', takes: /^$/, run: (d) => (d.page = breakpointsPage(d)) },
  {
    usage: 'delete N',
    does: 'remove the one with that number in the list',
    takes: /^(\d+)$/,
    run(d, number) {
      const breakpoint = d.session.breakpoints[Number(number) - 1];
      if (breakpoint === undefined) throw new Refusal(`there is no number ${number}; B shows the list`);
      toggle(d, breakpoint);
    },
  },
  { usage: 'print EXPR', does: 'evaluate here, without changing the run', takes: /^(.+)$/, run: print },
  {
    usage: 'why PLACE',
    does: 'where its value came from',
    takes: /^(.+)$/,
    run(d, text) {
      d.work(lastInScope(d.session.timeline, scopeOf(d), text), (config) => {
        const place = placeOf(d, text, config);
        d.page = whyPage(d, place.label, place, config);
      });
    },
  },
  {
    usage: 'cell PLACE',
    does: 'scroll the store to it',
    takes: /^(.+)$/,
    run(d, text) {
      if (!d.session.language.presenter.panes.store)
        throw new Refusal(`${d.session.language.name} has no store to show`);
      const { label, address } = placeOf(d, text, scopeOf(d));
      if (!cellAt(d.session.current.store, address))
        throw new Refusal(`the store holds nothing for ${label} at this step`);
      d.page = undefined;
      d.workspace.showCell(address);
    },
  },
  { usage: 'mark NAME', does: 'mark this step', takes: /^(\S+)$/, run: mark },
  { usage: 'save FILE', does: 'save the run; `kstep FILE` reopens it here', takes: /^"?(.+?)"?$/, run: save },
  { usage: 'quit', does: 'leave kstep', takes: /^$/, run: (d) => d.surroundings.quit() },
];

export function askForCommand(d: Debugger, start = ''): void {
  const placeholder = 'goto 120, break 4 if n = 0, rule CALLR, print r.x, save FILE';
  d.ask({ label: ':', placeholder, history: d.commandHistory, answer: (text) => runCommand(d, text) }, start);
}

function runCommand(d: Debugger, text: string): void {
  if (text === '') return;
  d.commandHistory.push(text);
  const [, name = '', rest = ''] = /^(\S+)\s*(.*)$/.exec(/^\d/.test(text) ? `goto ${text}` : text) ?? [];
  const command = COMMANDS.find(({ usage }) => usage.startsWith(name.toLowerCase()));
  if (command === undefined) {
    throw new Refusal(`there is no command \`${name}\`; press ? for the keys and the commands`);
  }
  const groups = command.takes.exec(rest);
  if (groups === null) throw new Refusal(`write it as :${command.usage}`);
  command.run(d, ...groups.slice(1));
}

function goTo(d: Debugger, where: string): void {
  const digits = where.replace(/[,_]/g, '');
  const step =
    d.session.marks.find(({ name }) => name === where)?.step ?? (/^\d+$/.test(digits) ? Number(digits) : undefined);
  if (step === undefined) throw new Refusal(`\`${where}\` is neither a step number nor a mark`);
  d.goTo(step);
}

/** Expressions are read in the picked frame's environment, if there is one. */
function scopeOf({ session, workspace }: Debugger): Configuration {
  const { frame } = workspace.scene;
  return frame ? { ...session.current, node: frame.node, env: frame.env } : session.current;
}

function placeOf(d: Debugger, text: string, config: Configuration) {
  const address = addressIn(text);
  return { label: address === undefined ? text : location(address), ...locate(d.session.language, text, config) };
}

function print(d: Debugger, text: string): void {
  const answer = `${text} = ${evaluate(d.session.language, text, scopeOf(d))}`;
  const line: Line = [piece(answer)];
  if (answer.length <= LONGEST_NOTICE) d.say(answer);
  else d.page = new TextPage({ title: 'Value', lines: (typesetter, width) => typesetter.wrap(line, width) });
}

function set(d: Debugger, breakpoint: Breakpoint): void {
  d.session.add(breakpoint);
  d.say(`Set a ${describeBreakpoint(breakpoint)}. c and C run to it.`);
}

export function toggle(d: Debugger, breakpoint: Breakpoint): void {
  const twin = d.session.twinOf(breakpoint);
  if (twin === undefined) set(d, breakpoint);
  else {
    d.session.remove(twin);
    d.say(`Removed the ${describeBreakpoint(twin)}.`);
  }
}

export function mark(d: Debugger, name: string): void {
  if (/^\d+$/.test(name)) throw new Refusal('a number would be taken for a step, so give the mark a name');
  d.session.mark(name);
  d.say(`Marked step ${d.session.current.step} as ${name}. ' goes back to it.`);
}

function save(d: Debugger, path: string): void {
  const { files } = d.surroundings;
  const write = (): void => {
    files.save(path, serialize(d.session.saved()));
    d.say(`Saved to ${path}.`);
  };
  const answer = (key: string): void => (key.toLowerCase() === 'y' ? write() : d.say('Nothing was saved.'));
  if (files.exists(path)) d.ask({ label: `Overwrite ${path}? (y/n) `, isSingleKey: true, answer });
  else write();
}
