import { type Recursion, recur, unwind } from '../../core/syntax/recursion.js';
import { type Expression, UNIT } from './syntax.js';

/** Text, a subexpression, a subexpression that needs no parentheses where it stands, or a place to break the line. */
type Part = string | Expression | { readonly bare: Expression } | typeof BREAK;

const BREAK = Symbol('break');
const FITS_ON_A_LINE = 50;
const DEEPEST_INDENT = 12;

/** Puts every compound expression in parentheses. Only a run of `;` is left flat. */
export function parenthesize(root: Expression): string {
  const pieces: string[] = [];
  function* print(e: Expression, isBare: boolean, depth: number): Recursion<void> {
    const isEnclosed = !isBare && !isAtom(e);
    const inner = isEnclosed && e.kind !== 'let' && e.kind !== 'letProc' ? depth + 1 : depth;
    const lineBreak = e.end - e.start <= FITS_ON_A_LINE ? ' ' : `\n${'  '.repeat(Math.min(inner, DEEPEST_INDENT))}`;
    if (isEnclosed) pieces.push('(');
    for (const part of partsOf(e)) {
      if (typeof part === 'string') pieces.push(part);
      else if (part === BREAK) pieces.push(lineBreak);
      else yield* recur('bare' in part ? print(part.bare, true, inner) : print(part, false, inner));
    }
    if (isEnclosed) pieces.push(')');
  }
  unwind(print(root, true, 0));
  return pieces.join('');
}

const isAtom = (e: Expression): boolean => /^(literal|variable|record|lookup|callByValue)$/.test(e.kind);

const names = (items: readonly { text: string }[]): string => items.map(({ text }) => text).join(', ');

function partsOf(e: Expression): Part[] {
  switch (e.kind) {
    case 'literal':
      return [e.value === UNIT ? 'unit' : String(e.value)];
    case 'variable':
      return [e.name.text];
    case 'binary':
      return [e.left, ` ${e.operator} `, e.right];
    case 'not':
    case 'write':
      return [`${e.kind} `, e.operand];
    case 'assign':
      return [`${e.name.text} := `, e.value];
    case 'sequence':
      return [e.first.kind === 'sequence' ? { bare: e.first } : e.first, ';', BREAK, e.second];
    case 'if':
      return ['if ', e.condition, BREAK, 'then ', e.consequent, BREAK, 'else ', e.alternative];
    case 'while':
      return ['while ', e.condition, ' do', BREAK, e.body];
    case 'for':
      return [`for ${e.name.text} := `, e.from, ' to ', e.to, ' do', BREAK, e.body];
    case 'let':
      return [`let ${e.binder.text} := `, e.value, ' in', BREAK, e.body];
    case 'letProc':
      return [`let proc ${e.binder.text}(${names(e.parameters)}) = `, e.definition, ' in', BREAK, e.body];
    case 'callByValue':
      return [`${e.name.text}(`, ...e.operands.flatMap((operand, index) => [index > 0 ? ', ' : '', operand]), ')'];
    case 'callByReference':
      return [`${e.name.text}<${names(e.variables)}>`];
    case 'record':
      return [
        '{',
        ...e.operands.flatMap((value, index) => [`${index > 0 ? ', ' : ''}${e.fields[index]?.text} := `, value]),
        '}',
      ];
    case 'lookup':
      return [e.record, `.${e.field}`];
    case 'assignField':
      return [e.record, `.${e.field} := `, e.value];
    case 'read':
      return [`read ${e.name.text}`];
  }
}
