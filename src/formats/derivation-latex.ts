import type { Derivation, Inference } from '../../machine/core/teaching/derivation.js';
import { type Line, piece, shorten } from '../../machine/core/text.js';
import { documentOf, latexOf } from './latex.js';

/** Sizes in points at \footnotesize, erring on the wide side. The page's text is 760 wide. */
const PAGE_WIDTH = 730;
const MOST_LEVELS = 16;
const GAP = 14;
const PART_NAME = 28;
const WIDEST_TEXT = 640;

/** A tree as it will be set. `left` and `right` are the edges of its conclusion, over which ebproof centres the next. */
interface Tree {
  /** Asked for last, when the parts have their numbers. */
  commands(nameOf: (part: Tree) => string): string[];
  readonly width: number;
  readonly left: number;
  readonly right: number;
  readonly levels: number;
}

function widthOf(line: Line): number {
  const widthOfCharacter = (character: string, isCode: boolean): number =>
    /[ -~]/.test(character)
      ? isCode
        ? 4.3
        : /[A-Zmw<>=+]/.test(character)
          ? 7
          : 4.3
      : /[₀-₉]/.test(character)
        ? 4.2
        : 9.5;
  return line.reduce(
    (sum, { text, tone }) =>
      sum + [...text].reduce((each, character) => each + widthOfCharacter(character, tone === 'code'), 0),
    0,
  );
}

/** A single judgment cannot be split, so its longest piece gives way. */
function narrowed(line: Line): Line {
  let result = line;
  while (widthOf(result) > WIDEST_TEXT) {
    const longest = Math.max(...result.map(({ text }) => text.length));
    result = result.map(({ text, tone }) => piece(shorten(text, longest - 4), tone));
  }
  return result;
}

const leaf = (width: number, latex: (nameOf: (part: Tree) => string) => string): Tree => ({
  commands: (nameOf) => [`\\hypo{${latex(nameOf)}}`],
  width,
  left: 0,
  right: width,
  levels: 1,
});

function inferred(rule: string, conclusion: Line, premises: readonly Tree[]): Tree {
  const row = premises.reduce((sum, { width }) => sum + width + GAP, premises.length > 0 ? -GAP : 0);
  const last = premises.at(-1);
  const [from, to] = [premises[0]?.left ?? 0, last ? row - last.width + last.right : 0];
  const [middle, text] = [(from + to) / 2, widthOf(conclusion)];
  const half = Math.max(to - from, text) / 2;
  const shift = Math.max(half - middle, 0);
  return {
    commands: (nameOf) => [
      ...premises.flatMap(({ commands }) => commands(nameOf).map((command) => `  ${command}`)),
      `\\infer${premises.length > 9 ? `{${premises.length}}` : premises.length}[{\\tiny ${latexOf([piece(rule)])}}]{\\mbox{${latexOf(conclusion)}}}`,
    ],
    width: shift + Math.max(row, middle + half + rule.length * 5.5 + 6),
    left: shift + middle - text / 2,
    right: shift + middle + text / 2,
    levels: 1 + Math.max(0, ...premises.map(({ levels }) => levels)),
  };
}

/** Sets a tree, moving premises out into `parts` until it fits the page. */
function setTree({ rule, conclusion, premises: inferences }: Inference, parts: Tree[]): Tree {
  const text = narrowed(conclusion);
  if (rule === '' && inferences.length === 0) return leaf(widthOf(text), () => `\\mbox{${latexOf(text)}}`);
  // From the right, since each puts its parts in front of the others.
  const whole = inferences
    .toReversed()
    .map((premise) => setTree(premise, parts))
    .reverse();
  const fits = (premises: readonly Tree[]): boolean => {
    const { width, levels } = inferred(rule, text, premises);
    return width <= PAGE_WIDTH && levels <= MOST_LEVELS;
  };

  const moved = new Set<Tree>();
  const standIns = (): Tree[] =>
    whole.map((premise) => (moved.has(premise) ? leaf(PART_NAME, (nameOf) => nameOf(premise)) : premise));
  const bulk = ({ width, levels }: Tree): number => (levels >= MOST_LEVELS ? Infinity : width);
  for (const premise of whole.toSorted((a, b) => bulk(b) - bulk(a))) if (!fits(standIns())) moved.add(premise);

  parts.unshift(...whole.filter((premise) => moved.has(premise)));
  const range = leaf(3 * PART_NAME, (nameOf) => `${nameOf(whole[0] as Tree)} \\cdots ${nameOf(whole.at(-1) as Tree)}`);
  return inferred(rule, text, whole.length < 2 || fits(standIns()) ? standIns() : [range]);
}

export function derivationLatex({ trees, equations, legend, notes }: Derivation, isFragment: boolean): string {
  let named = 0;
  const paragraph = (line: Line): string => `${latexOf(line, true)}\\par`;
  const blocks = trees.flatMap(({ caption, root }) => {
    const parts: Tree[] = [];
    const tree = setTree(root, parts);
    const numbers = new Map(parts.map((part) => [part, ++named]));
    const nameOf = (part: Tree): string => `\\mathcal{D}_{${numbers.get(part)}}`;
    const display = ({ commands }: Tree): string =>
      ['\\begin{center}\\begin{prooftree}', ...commands(nameOf), '\\end{prooftree}\\end{center}'].join('\n');
    const own = parts.map((part) => `where $${nameOf(part)}$ is\\nopagebreak\n${display(part)}`);
    return [`${caption.length > 0 ? `${latexOf(caption, true)}\\nopagebreak\n` : ''}${display(tree)}`, ...own];
  });
  const chain = equations.map(({ term, rule }, index) => {
    const isShort = widthOf(term) < WIDEST_TEXT;
    return `\\hangindent=2em\\makebox[2em][l]{${index > 0 ? '$=$' : ''}}${latexOf(term, !isShort)}\\quad{\\tiny ${rule}}\\par`;
  });
  const remarks = [...legend, ...notes].map((text) => paragraph([piece(text)]));
  const body = `{\\footnotesize\\raggedright\n${[...blocks, chain.join('\n'), remarks.join('\n')].filter(Boolean).join('\n\n')}\n}\n`;
  return documentOf(body, { isFragment, page: 'landscape' });
}
