import type { Names } from '../presenter.js';
import { excerpt, type Node } from '../syntax/source.js';

interface Owner {
  readonly node: Node;
  whole(): string;
}

const AROUND = 12;

/** Shortens program text so that two different expressions never look the same. */
export class Abbreviations {
  private readonly owners = new Map<string, Owner>();

  readonly of: Names['code'] = (node, write, width, isWritten = true) => {
    const short = write(width);
    if (!short.endsWith('…')) return short;
    const own = { node, whole: () => write(Infinity) };
    const head = write(width >> 1).replace(/ ?…$/, '');
    const tail = (): string =>
      (isWritten ? excerpt({ ...node, start: Math.max(node.end - width, node.start) }, Infinity) : own.whole())
        .slice(-(width >> 1))
        .replace(/^\S* /, '');
    // A written text is told from another by its length, which costs nothing.
    const isSame = (other: Owner): boolean =>
      other.node === node ||
      ((!isWritten || other.node.end - other.node.start === node.end - node.start) && other.whole() === own.whole());

    function whereItDiffers(rival: Owner): string {
      const [ours, theirs] = [own.whole(), rival.whole()];
      let at = 0;
      while (at < ours.length && ours[at] === theirs[at]) at++;
      const [from, to] = [at - AROUND, at + AROUND];
      return from <= head.length ? ours : `${head} … ${ours.slice(from, to).trim()}${to < ours.length ? ' …' : ''}`;
    }

    let text = balanced(short);
    for (const longer of [() => `${head} … ${tail()}`, whereItDiffers, own.whole]) {
      const rival = this.owners.get(text);
      if (rival === undefined || isSame(rival)) break;
      text = balanced(longer(rival));
    }
    if (!this.owners.has(text)) this.owners.set(text, own);
    return text;
  };
}

const PAIRS = ['()', '[]', '{}'];

/** Closes the brackets that a cut left open, and opens those that it left closed, so that the text can stand in a value. */
function balanced(text: string): string {
  const segments = text.split('…').map((segment) => {
    let [openers, closers] = ['', ''];
    for (const each of segment) {
      const [open, close] = PAIRS.find((pair) => pair.includes(each)) ?? '';
      if (each === open) closers = close + closers;
      else if (each === close && closers === '') openers = open + openers;
      else if (each === close) closers = closers.slice(1);
    }
    return { segment, openers, closers };
  });
  const gapAfter = (closers: string, openers: string): string =>
    closers && openers ? `…${closers} ${openers}…` : `${openers}…${closers}`;
  return segments
    .map(
      ({ segment, closers }, index) =>
        segment + (segments[index + 1] ? gapAfter(closers, segments[index + 1]?.openers ?? '') : ''),
    )
    .join('');
}
