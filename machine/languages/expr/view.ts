import { fitted } from '../../core/fitting.js';
import type { Presenter } from '../../core/presenter.js';
import { cellAt, valueAt } from '../../core/runtime/store.js';
import { chain, take } from '../../core/sequences.js';
import { type Line, piece, shorten, textOf } from '../../core/text.js';
import { groupOf, showContents, showTerm, showValue } from './notation.js';
import type { ExprConfiguration, ExprSorts } from './state.js';
import { cellCount, type Variable } from './syntax.js';

const MOST_FRAMES = 100;

export const presenter: Presenter<ExprSorts> = {
  panes: { continuation: 'Context', environment: 'State' },
  hasValues: true,
  phrase: (node, width) => shorten(textOf(showTerm(node)), width),
  value: ({ value }) => showValue(value),
  control: (config) => [term(config)],
  summary: term,
  instance(before, after) {
    const [redex, value] = [shorten(textOf(showTerm(before.node)), 60), contractum(before, after)];
    return [value === undefined ? redex : `${redex} → ${value}`];
  },
  frame: (_, { node, saved }) => textOf(showTerm(node, node.operands[saved], '□')),
  *environment(config, env) {
    for (const variable of env) {
      const { name, address, shape } = variable;
      yield { name, text: contents(config, variable), address, size: cellCount(shape) };
    }
  },
  meaning({ env, store }, { name }, width) {
    const { shape, address } = env.find((each) => each.name === name) as Variable;
    return fitted(
      groupOf(shape, address, (each) => valueAt(store, each)),
      width,
    );
  },
  cell: (_, { address, value, owner }) => [{ label: elementName(owner, address), text: showValue(value) }],
  object(config, address) {
    const owner = cellAt(config.store, address)?.owner as Variable;
    return { address: owner.address, title: owner.name, slots: [{ label: '', text: contents(config, owner) }] };
  },
  result: ({ value }) => String(value),
  epilogue: ({ value }) => `${value}\n`,
  derivations: { style: 'equations', term, contractum },
};

/** The whole expression as it now stands: the redex plugged back into its context. */
function term({ node, kont, depth, value }: ExprConfiguration): Line {
  const whole = take(chain(kont), MOST_FRAMES).reduce(
    (inner, frame) => ({ ...frame.node, operands: frame.node.operands.with(frame.saved, inner) }),
    node,
  );
  const line = showTerm(whole, value === undefined ? node : undefined);
  return depth > MOST_FRAMES ? [piece('… ', 'code'), ...line, piece(' …', 'code')] : line;
}

function contractum({ node: redex }: ExprConfiguration, { node, kont }: ExprConfiguration): string | undefined {
  const nearby = [node, ...node.operands, ...take(chain(kont), MOST_FRAMES).flatMap((frame) => frame.node.operands)];
  const replacement = nearby.find(({ start, end }) => start === redex.start && end === redex.end);
  return replacement?.kind === 'literal' ? showValue(replacement.value) : undefined;
}

const contents = ({ store }: ExprConfiguration, { shape, address }: Variable): string =>
  showContents(shape, address, (each) => valueAt(store, each));

function elementName({ name, shape, address: first }: Variable, address: number): string {
  const index = (length: number, dimension: number): number =>
    Math.floor((address - first) / cellCount(shape.slice(dimension + 1))) % length;
  return (
    name +
    shape
      .slice(0, 8)
      .map((length, dimension) => `[${index(length, dimension)}]`)
      .join('')
  );
}
