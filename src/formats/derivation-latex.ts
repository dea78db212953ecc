import type { Derivation, Equation, Inference } from '../../machine/core/teaching/derivation.js';
import { namesIn } from '../../machine/core/teaching/legend.js';
import { piece, textOf } from '../../machine/core/text.js';
import { latexOf } from './latex.js';
import { commentOf, documentOf, fontOf, frameOf, type Page } from './page.js';
import { type Drawing, displayOf, roomOf, ruleLatex, type Tree, treesOf, widthOf } from './proof-tree.js';

const EQUATIONS_ON_A_SLIDE = 8;
const DEFINITIONS_ON_A_SLIDE = 6;

const paragraph = (text: string): string => `\\hangindent=2em ${latexOf([piece(text)], true)}\\par`;

export function derivationLatex({ trees, equations, legend, notes, advice }: Derivation, page: Page): string {
  const numbers = new Map<Tree, number>();
  const nameOf = (part: Tree): string => `\\mathcal{D}_{${numbers.get(part)}}`;
  const laidOut = trees.map(({ caption, root }) => {
    const [tree, ...parts] = treesOf(root, page);
    for (const part of parts) numbers.set(part, numbers.size + 1);
    const headed = parts.map((part) => ({ heading: `where $${nameOf(part)}$ is`, tree: part }));
    return { root, parts: [{ heading: latexOf(caption, true), tree }, ...headed] };
  });
  const chain = equations.map((equation, index) => equationLatex(equation, index, page));
  const remarks = [...legend, ...notes].map(paragraph).join('\n');
  const comments = advice.map(commentOf).join('');

  if (!page.isBeamer) {
    const drawing: Drawing = { nameOf, progressOf: () => 'done' };
    const displays = laidOut.flatMap(({ parts }) =>
      parts.map(({ heading, tree }) => displayOf(heading, tree, drawing)),
    );
    const blocks = [...displays, chain.join('\n'), remarks && `\\smallskip\\parskip=0pt\n${remarks}`].filter(Boolean);
    return documentOf(
      `${comments}\\begingroup${fontOf(page).command}\\raggedright\n${blocks.join('\n\n')}\n\\endgroup\n`,
      page,
    );
  }

  const grown = laidOut.flatMap(({ root, parts }) => {
    const progress = new Map<Inference, 'open' | 'done'>();
    const homes = new Map(parts.flatMap((part) => part.tree.inferences.map((inference) => [inference, part])));
    return Array.from(momentsOf(root), ([current, state]) => {
      progress.set(current, state);
      const { heading, tree } = homes.get(current) as (typeof parts)[number];
      const display = displayOf(heading, tree, {
        nameOf,
        current,
        progressOf: (each) => progress.get(each) ?? 'ahead',
      });
      const known = current.conclusion.filter(
        ({ role }) => state === 'done' || (role !== 'value' && role !== 'new memory'),
      );
      return frameOf(
        latexOf([piece(current.rule || 'Side condition')]),
        `${display}\n${definitionsFor(textOf(known), legend).map(paragraph).join('\n')}`,
        page,
      );
    });
  });
  const lengthened = chain.map((_, index) =>
    frameOf(
      equations[index]?.rule || 'Start',
      `\\footnotesize\n${chain.slice(Math.max(index + 1 - EQUATIONS_ON_A_SLIDE, 0), index + 1).join('\n')}\n\\bigskip\n${legend.map(paragraph).join('\n')}`,
      page,
    ),
  );
  const ending = notes.length > 0 ? [frameOf('The end', notes.map(paragraph).join('\n'), page)] : [];
  return documentOf(comments + [...grown, ...lengthened, ...ending].join(''), page);
}

function equationLatex({ term, rule }: Equation, index: number, page: Page): string {
  const isLong = page.isBeamer || widthOf(term) > roomOf(page) - 80;
  return `\\hangindent=2em\\makebox[2em][l]{${index > 0 ? '$=$' : ''}}${latexOf(term, isLong)}\\quad${ruleLatex(rule)}\\par`;
}

/** A judgment is opened, its premises are proved, and it is concluded. */
function* momentsOf(root: Inference): Generator<[Inference, 'open' | 'done']> {
  const waiting: [Inference, 'open' | 'done'][] = [[root, 'open']];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const [inference, state] = next;
    const isOpening = state === 'open' && inference.premises.length > 0;
    yield isOpening ? next : [inference, 'done'];
    if (isOpening)
      waiting.push(
        [inference, 'done'],
        ...inference.premises.toReversed().map((premise): typeof next => [premise, 'open']),
      );
  }
}

/** Those that the text names, and then those that they name. */
function definitionsFor(text: string, legend: readonly string[]): string[] {
  const found = new Set([text]);
  for (const each of found)
    for (const name of namesIn(each))
      if (found.size <= DEFINITIONS_ON_A_SLIDE)
        found.add(legend.find((definition) => definition.startsWith(`${name} `)) ?? text);
  return [...found].slice(1).sort();
}
