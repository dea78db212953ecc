/** The pages that show the run from another side. */
import type { Place } from '../../machine/core/language.js';
import { explain } from '../../machine/core/teaching/causes.js';
import { heapGraph } from '../../machine/core/teaching/heap.js';
import { heapPicture } from '../../machine/core/teaching/heap-picture.js';
import { LiveDerivation, type Snapshot } from '../../machine/core/teaching/live-derivation.js';
import { ruleSheet, rulesBehind } from '../../machine/core/teaching/rule-sheet.js';
import { type Line, piece, textOf } from '../../machine/core/text.js';
import type { Debugger } from '../debugger.js';
import { clamp } from '../scroller.js';
import { OutlinePage } from './outline-page.js';
import type { Page } from './page.js';
import { TextPage } from './text-page.js';

/** How many objects of a list the heap view counts for each frame. */
const LIST_REACH = 2000;

export function whyPage(d: Debugger, label: string, place: Place, config = d.session.current): Page {
  const { question, roots } = explain(d.session.timeline, config, label, place);
  return new OutlinePage({
    title: question,
    key: 'y',
    roots: () => roots,
    jump(step) {
      d.page = undefined;
      d.goTo(step);
    },
    prepare: (job, then) => d.work(job, then),
  });
}

export function derivationPage(d: Debugger): Page {
  const { session } = d;
  const derivation = new LiveDerivation(session.timeline);
  let snapshot: Snapshot = { roots: [] };
  return new OutlinePage({
    title: 'Derivation',
    key: 'd',
    version: () => session.current.step,
    roots(width) {
      // Each level costs two columns of indent.
      snapshot = derivation.at(session.current, clamp((width - 54) >> 1, 4, 24));
      return snapshot.roots;
    },
    footnote({ line }) {
      const names: readonly string[] = textOf(line).match(/[σM][₀-₉]+/g) ?? [];
      const used = snapshot.legend?.definitions.filter(({ name }) => names.includes(name)) ?? [];
      return used.map(({ name, meaning }): Line => [piece(` ${name}`, 'strong'), piece(` = ${meaning()}`)]);
    },
    jump: (step) => d.goTo(step),
    prepare: (job, then) => d.work(job, then),
  });
}

export const heapPage = ({ session }: Debugger): Page =>
  new TextPage({
    title: 'Heap',
    key: 'v',
    isLive: true,
    lines: (typesetter) =>
      heapPicture(heapGraph(session.language, session.current, LIST_REACH), (text) => typesetter.characters(text)),
  });

export const rulePage = ({ session }: Debugger): Page =>
  new TextPage({
    title: 'The rule of this step',
    key: 'r',
    isLive: true,
    lines(typesetter, width) {
      const { language, current } = session;
      const { transition } = current;
      if (transition === null) return [[piece('No rule has fired yet. Take a step.', 'faint')]];
      const sheets = rulesBehind(language, transition).flatMap((rule) => [
        ...ruleSheet(language, rule, transition),
        [],
      ]);
      return sheets.flatMap((line) => typesetter.wrap(line, width, 8));
    },
  });
