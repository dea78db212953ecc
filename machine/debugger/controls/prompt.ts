import type { Debugger } from '../debugger.js';
import type { Prompt } from '../state.js';

const LAST_CHARACTER = /.?$/u;
const LAST_WORD = /[\p{L}\p{N}_']*[^\p{L}\p{N}_']*$/u;
const FIRST_CHARACTER = /^.?/u;
const FIRST_WORD = /^[^\p{L}\p{N}_']*[\p{L}\p{N}_']*/u;
const ALL = /^.*$/;

/** Each editing key takes a piece from one side of the caret, and either erases it or moves over it. */
const EDITS: readonly (readonly [keys: string, side: 'before' | 'after', piece: RegExp, erases: boolean])[] = [
  ['left ctrl-b', 'before', LAST_CHARACTER, false],
  ['right ctrl-f', 'after', FIRST_CHARACTER, false],
  ['ctrl-left alt-b', 'before', LAST_WORD, false],
  ['ctrl-right alt-f', 'after', FIRST_WORD, false],
  ['home ctrl-a', 'before', ALL, false],
  ['end ctrl-e', 'after', ALL, false],
  ['backspace ctrl-h', 'before', LAST_CHARACTER, true],
  ['delete ctrl-d', 'after', FIRST_CHARACTER, true],
  ['ctrl-w', 'before', /\S*\s*$/, true],
  ['alt-backspace', 'before', LAST_WORD, true],
  ['alt-d', 'after', FIRST_WORD, true],
  ['ctrl-u', 'before', ALL, true],
  ['ctrl-k', 'after', ALL, true],
];

const RECALLS: Readonly<Record<string, number>> = { up: 1, 'ctrl-p': 1, down: -1, 'ctrl-n': -1 };
const LONGEST_LINE = 2000;

export function type(d: Debugger, prompt: Prompt, key: string): void {
  const { question, before, after } = prompt;
  // As in vi, a command can be erased along with its colon.
  const backsOut = before + after === '' && (key === 'left' || (key === 'backspace' && question.kind !== 'number'));
  const isOver = question.kind === 'confirmation' || ['enter', 'escape', 'ctrl-c'].includes(key) || backsOut;
  if (isOver) d.update({ prompt: undefined });
  else if (key === 'tab') complete(d, prompt);
  else if ([...key].length === 1) insert(d, prompt, key);
  else
    d.update({
      prompt: question.kind === 'command' && RECALLS[key] ? recalled(d, prompt, RECALLS[key]) : edited(prompt, key),
    });
  if (question.kind === 'confirmation') question.answer(key);
  else if (key === 'enter') question.answer((before + after).trim());
}

export function insert(d: Debugger, prompt: Prompt, text: string): void {
  if (prompt.before.length + prompt.after.length + text.length > LONGEST_LINE)
    d.complain('That is too long for one line.');
  else d.update({ prompt: { ...prompt, before: prompt.before + text } });
}

function edited(prompt: Prompt, key: string): Prompt {
  const edit = EDITS.find(([keys]) => keys.split(' ').includes(key));
  if (edit === undefined) return prompt;
  const [, side, pattern, erases] = edit;
  const { before, after } = prompt;
  const moved = erases ? '' : (pattern.exec(prompt[side])?.[0] ?? '');
  return side === 'before'
    ? { ...prompt, before: before.replace(pattern, ''), after: moved + after }
    : { ...prompt, before: before + moved, after: after.replace(pattern, '') };
}

function recalled({ state: { commandHistory } }: Debugger, prompt: Prompt, distance: number): Prompt {
  const back = Math.max(0, Math.min(prompt.recalled + distance, commandHistory.length));
  return { ...prompt, recalled: back, before: commandHistory[commandHistory.length - back] ?? '', after: '' };
}

/** Types what all the candidates begin with, and lists them if there are several. */
function complete(d: Debugger, prompt: Prompt): void {
  const { question, before } = prompt;
  const word = /[\w'-]*$/.exec(before)?.[0] ?? '';
  const known = new Set(question.completions?.(before));
  const candidates = [...known].filter((each) => each.toLowerCase().startsWith(word.toLowerCase()));
  const [first] = candidates;
  if (first === undefined) return;
  let length = first.length;
  while (length > word.length && !candidates.every((each) => each.startsWith(first.slice(0, length)))) length--;
  const isCommandName = candidates.length === 1 && word === before && question.kind === 'command';
  const completed = before.slice(0, before.length - word.length) + first.slice(0, length) + (isCommandName ? ' ' : '');
  d.update({ prompt: { ...prompt, before: completed } });
  if (candidates.length > 1) d.say(candidates.slice(0, 40).join('  '));
}
