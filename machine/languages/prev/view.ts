import type { Binding, Names, Presenter } from '../../core/presenter.js';
import { chain } from '../../core/sequences.js';
import { excerpt } from '../../core/syntax/source.js';
import { type Line, piece } from '../../core/text.js';
import { loaderOf, objectAt, rowsOf } from './blocks.js';
import { showFrame, showResult, showStored } from './notation.js';
import { dataOf, type Env, type PrevConfiguration, type PrevFrame, type PrevSorts } from './state.js';
import type { Term } from './terms.js';
import { showType } from './types.js';

const MOST_PENDING = 6;

const returned = (config: PrevConfiguration): string => showResult(config.value, config.node, loaderOf(config));

export const presenter: Presenter<PrevSorts> = {
  panes: { continuation: 'Continuation', environment: 'Environment', store: 'Store', output: 'Output' },
  phrase: excerpt,
  value: returned,
  control: (config) => [
    config.value === undefined
      ? [piece(config.node.isAddress ? 'locate ' : 'evaluate ', 'faint'), piece(excerpt(config.node, 120), 'code')]
      : [piece('return ', 'faint'), piece(returned(config), 'strong')],
  ],
  instance,
  frame: (config, frame) => showFrame(frame, loaderOf(config)),
  environment,
  cell: rowsOf,
  object: objectAt,
  result: returned,
  derivations: { style: 'big-step', judgment, pending },
};

function* environment(config: PrevConfiguration, env: Env): Generator<Binding> {
  const seen = new Set<string>();
  for (const { scope, block } of chain(env)) {
    for (const entity of scope.declared) {
      const name = entity.name.text;
      if (seen.has(name)) continue;
      seen.add(name);
      if (entity.kind === 'fun') {
        yield {
          name,
          text: `fun(${entity.parameters
            .slice(0, 8)
            .map((type) => showType(type))
            .join(', ')}):${showType(entity.result)}`,
        };
      } else if (entity.kind === 'var' && entity.slot && block) {
        const { offset, type } = entity.slot;
        const address = dataOf(block) + offset;
        yield { name, text: showStored(address, type, loaderOf(config)), address, size: type.size };
      }
    }
  }
}

function instance(before: PrevConfiguration, after: PrevConfiguration): string[] {
  const { kont } = before;
  const next = after.value === undefined ? [`\`${excerpt(after.node, 30)}\` next`] : [];
  if (before.value === undefined || kont === null)
    return after.value === undefined ? next : [`${excerpt(before.node, 30)} ⇒ ${returned(after)}`];
  if (/^(compound|sequence|whileBody)$/.test(kont.kind)) return next;
  const filled = showFrame(kont, loaderOf(before)).replace('□', () => returned(before).replace(/^→ .*/, '($&)'));
  return /^(right|assign|index|operand|record)$/.test(kont.kind) ? [filled] : [`□ = ${returned(before)}`, ...next];
}

function judgment(start: PrevConfiguration, end: PrevConfiguration | undefined, names: Names): Line {
  const { node } = start;
  const isStatement = /^(assign|if|while|sequence)$/.test(node.kind);
  const head = [
    piece(`${isStatement ? 'STMT' : node.isAddress ? 'ADDR' : 'EXPR'}⟦`),
    piece(excerpt(node, 48), 'code'),
    piece(`⟧ ${names.memory(start)} = `),
  ];
  if (end === undefined || isStatement) return [...head, piece(end ? names.memory(end) : '?')];
  return [...head, piece('⟨'), piece(returned(end), 'literal'), piece(`, ${names.memory(end)}⟩`)];
}

function pending(frame: PrevFrame): string[] {
  const code = (term: Term): string => excerpt(term, 48);
  function after(terms: readonly Term[], hole: number): string[] {
    const more = terms.length - hole - 1 - MOST_PENDING;
    return [...terms.slice(hole + 1, hole + 1 + MOST_PENDING).map(code), ...(more > 0 ? [`${more} more`] : [])];
  }
  switch (frame.kind) {
    case 'left':
      return [code(frame.node.right)];
    case 'array':
      return [code(frame.node.index)];
    case 'argument': {
      const { operands, routine } = frame.node;
      return [
        ...after(operands, frame.saved?.count ?? 0),
        ...(routine.definition ? [`the body of ${routine.name.text}`] : []),
      ];
    }
    case 'compound':
      return [...after(frame.node.statements, frame.saved), code(frame.node.result)];
    case 'sequence':
      return after(frame.node.statements, frame.saved);
    case 'target':
      return [code(frame.node.value)];
    case 'if':
      return ['the branch that the condition chooses'];
    case 'whileTest':
      return ['if that is true: the body, and the loop again'];
    case 'whileBody':
      return [code(frame.node)];
    default:
      return [];
  }
}
