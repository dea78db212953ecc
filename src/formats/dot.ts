import type { HeapGraph, HeapNode } from '../../machine/core/teaching/heap.js';
import { harmless } from '../../tui/text/typesetter.js';

/** For Graphviz's HTML-like labels, in which a backslash would also start an escape. */
const escapeHtml = (text: string): string =>
  harmless(text)
    .replace(/[&<>"'[\]]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll('\\', '\\\\');

function nodeOf({ address, title, slots, isGarbage, isElision }: HeapNode): string {
  const span = slots.some(({ label }) => label !== '') ? 2 : 1;
  const rows = slots.map(
    ({ label, text }, index) =>
      `<tr>${span > 1 ? `<td>${escapeHtml(label)}</td>` : ''}<td port="s${index}">${escapeHtml(text)}</td></tr>`,
  );
  const fill = isGarbage || isElision ? 'white' : 'gray92';
  const head = `<tr><td port="head" colspan="${span}" bgcolor="${fill}">${escapeHtml(title)}${isGarbage ? ' (garbage)' : ''}</td></tr>`;
  const table = `<table border="0" cellborder="1" cellspacing="0" cellpadding="4">${head}${rows.join('')}</table>`;
  return `  n${address} [label=<${table}>${isGarbage ? ', color=gray60, fontcolor=gray50' : ''}];`;
}

export function heapDot({ nodes, isCut }: HeapGraph): string {
  const names = nodes.flatMap(({ address, names }) =>
    names.flatMap((name, index) => [
      `  v${address}_${index} [label=<<b>${escapeHtml(name)}</b>>];`,
      `  v${address}_${index} -> n${address}:head;`,
    ]),
  );
  const pointers = nodes.flatMap(({ address, slots, isGarbage }) =>
    slots.flatMap(({ target }, index) =>
      target === undefined
        ? []
        : [
            `  n${address}:s${index}:e -> n${target}:head${target === address ? ':e' : ''}${isGarbage ? ' [color=gray60, style=dashed]' : ''};`,
          ],
    ),
  );
  const label = isCut ? [`  label="There is more: only ${nodes.length} objects are drawn.";`] : [];
  return [
    'digraph heap {',
    '  rankdir=LR;',
    '  node [shape=plain, fontname="Helvetica"];',
    ...label,
    ...nodes.map(nodeOf),
    ...names,
    ...pointers,
    '}',
    '',
  ].join('\n');
}
