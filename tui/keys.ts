/** What each key does. The help page reads this table too. */
import { lineBreakpoint } from '../machine/core/history/breakpoints.js';
import type { Move } from '../machine/core/history/moves.js';
import { askForCommand, COMMANDS, mark, toggle } from './commands.js';
import type { Debugger } from './debugger.js';
import { helpPage } from './pages/help.js';
import { breakpointsPage, marksPage } from './pages/lists.js';
import type { Page } from './pages/page.js';
import { derivationPage, heapPage, rulePage, whyPage } from './pages/views.js';
import type { Prompt } from './prompt.js';

interface Binding {
  readonly keys: readonly string[];
  /** The keys as the help page writes them. */
  readonly label: string;
  readonly does: string;
  /** Works only on the panes, not on a page that covers them. */
  readonly needsPanes?: boolean;
  run(d: Debugger, key: string): void;
}

const both = (key: string, move: Move, does: string): Binding => ({
  keys: [key, key.toUpperCase()],
  label: `${key} ${key.toUpperCase()}`,
  does,
  run: (d, pressed) => d.move(move, pressed === key ? 'forward' : 'backward'),
});

const single = (key: string, does: string, run: Binding['run'], needsPanes = false): Binding => ({
  keys: [key],
  label: key,
  does,
  run,
  needsPanes,
});

const opens = (key: string, does: string, pageOf: (d: Debugger) => Page): Binding =>
  single(key, does, (d) => (d.page = pageOf(d)));

export const KEYS: readonly Binding[] = [
  { keys: ['right', 'l', ' '], label: '→ l Space', does: 'one step on', run: (d) => d.move('step', 'forward') },
  { keys: ['left', 'h'], label: '← h', does: 'one step back', run: (d) => d.move('step', 'backward') },
  both('n', 'over', 'over this expression'),
  both('s', 'line', 'to the next source line'),
  both('o', 'out', 'out of this call'),
  both('c', 'continue', 'continue to a breakpoint'),
  {
    keys: ['g', 'G'],
    label: 'g G',
    does: 'to the start, to the end',
    run: (d, key) => d.goTo(key === 'g' ? 0 : Infinity),
  },
  single('p', 'play and pause', (d) => d.play()),
  {
    keys: ['+', '=', '-'],
    label: '+ -',
    does: 'play faster, slower',
    run: (d, key) => d.changeSpeed(key === '-' ? -1 : 1),
  },
  single('m', 'mark this step', markHere),
  single("'", 'go to a mark', goToMark),
  single('i', 'type another input', retypeInput),
  {
    keys: ['tab', 'shift-tab'],
    label: 'Tab ↑ ↓',
    does: 'choose a pane, move in it',
    needsPanes: true,
    run: (d, key) => d.workspace.cycle(key === 'tab' ? 1 : -1),
  },
  { keys: ['enter'], label: 'Enter', does: 'go to the chosen row’s step', needsPanes: true, run: choose },
  single('b', 'breakpoint on this line', breakHere, true),
  single('w', 'watch a variable or cell', watch),
  opens('B', 'list breakpoints, watches', breakpointsPage),
  single('y', 'why this value?', why),
  opens('d', 'derivation', derivationPage),
  opens('v', 'heap picture', heapPage),
  opens('r', 'the rule of this step', rulePage),
  single(':', 'a command, as below', (d) => askForCommand(d)),
  single('u', 'reload the source file', (d) => d.surroundings.reload()),
  single('e', 'the built-in examples', (d) => d.surroundings.showExamples()),
  opens('?', 'this help', help),
  { keys: ['escape'], label: 'Esc', does: 'interrupt or close', run: close },
  { keys: ['q', 'ctrl-c'], label: 'q', does: 'quit', run: (d) => d.surroundings.quit() },
];

/** A key goes to the first of these that wants it: the prompt, playing, the page, the pane, the table above. */
export function press(d: Debugger, key: string): void {
  d.notice = undefined;
  if (d.prompt) type(d, d.prompt, key);
  else if (d.playSpeed > 0 && ['p', ' ', 'escape', 'ctrl-c'].includes(key)) d.pause();
  else if (key === d.page?.key) close(d);
  else if (!(d.page ? d.page.press(key) : d.workspace.scroll(key))) runBinding(d, key);
}

function runBinding(d: Debugger, key: string): void {
  const { page } = d;
  if (!'+=-'.includes(key)) d.pause();
  const binding = KEYS.find(({ keys }) => keys.includes(key));
  if (binding === undefined || (page && binding.needsPanes)) return;
  if (!page?.isLive && key !== 'escape') d.page = undefined;
  binding.run(d, key);
}

function type(d: Debugger, prompt: Prompt, key: string): void {
  const { isSingleKey, history, answer } = prompt.question;
  // As in vi, a command can be erased along with its colon.
  const backsOut = prompt.text === '' && (key === 'left' || (key === 'backspace' && history !== undefined));
  const isCancelled = key === 'escape' || key === 'ctrl-c' || backsOut;
  if (isCancelled || isSingleKey || key === 'enter') d.prompt = undefined;
  else prompt.edit(key);
  if (isSingleKey) answer(key);
  else if (key === 'enter') answer(prompt.text.trim());
}

function close(d: Debugger): void {
  if (d.page === undefined) {
    d.workspace.follow();
    d.workspace.focus = 'source';
  }
  d.page = undefined;
}

function help(): Page {
  return helpPage(
    KEYS.map(({ label, does }) => [label, does]),
    COMMANDS.map(({ usage, does }) => [`:${usage}`, does]),
  );
}

function choose(d: Debugger): void {
  const { step, cells } = d.workspace.pick ?? {};
  if (step !== undefined) d.goTo(step);
  else if (cells !== undefined) why(d);
}

function breakHere(d: Debugger): void {
  const { program, current } = d.session;
  toggle(d, lineBreakpoint(program, current, d.workspace.pick?.line ?? current.node.line));
}

function watch(d: Debugger): void {
  const cells = d.workspace.pick?.cells;
  if (cells) toggle(d, { kind: 'watch', ...cells });
  else askForCommand(d, 'watch ');
}

function why(d: Debugger): void {
  const cells = d.workspace.pick?.cells;
  if (cells) d.page = whyPage(d, cells.label, cells);
  else askForCommand(d, 'why ');
}

/** The letters that the list of marks has no other use for. */
const MARK_NAMES = [...'abcdefghilmnoprstuvwyz'];

function markHere(d: Debugger): void {
  const { marks, current } = d.session;
  const here = marks.find(({ step }) => step === current.step);
  if (here === undefined)
    mark(d, MARK_NAMES.find((name) => marks.every((each) => each.name !== name)) ?? `at${current.step}`);
  else {
    d.session.unmark(here);
    d.say(`Removed the mark ${here.name}.`);
  }
}

function goToMark(d: Debugger): void {
  const [only, ...others] = d.session.marks;
  if (only && others.length === 0) d.goTo(only.step);
  else d.page = marksPage(d);
}

function retypeInput(d: Debugger): void {
  const { session } = d;
  const { index, config, word } = session.nearestRead();
  const code = session.language.presenter.phrase(config.node, 30);
  d.say(
    word === undefined
      ? 'The input had run out here.'
      : `Step ${config.step + 1} read ${word}. A new number replaces the run from there on.`,
  );
  d.askForInput(code, (text) => {
    session.replaceInput(index, text);
    d.page = undefined;
    d.move('step', 'forward');
  });
}
