import { LIMITS } from '../../machine/core/limits.js';
import { heapGraph } from '../../machine/core/teaching/heap.js';
import { heapPicture } from '../../machine/core/teaching/heap-picture.js';
import { piece } from '../../machine/core/text.js';
import { heapDot } from '../formats/dot.js';
import type { Printer } from '../printer.js';
import { type FileOptions, Study } from './common.js';

interface Options extends FileOptions {
  readonly format: 'text' | 'dot';
  readonly at?: number | undefined;
}

export async function heap(options: Options, printer: Printer): Promise<number> {
  const study = await Study.open(options);
  const { timeline } = study;
  const reached = await study.reach(options.at);
  // When a run ends outside every scope, all is garbage; the last step inside one says more.
  const isEmptyEnd = options.at === undefined && reached.env === null && reached.store.size > 0;
  const config = isEmptyEnd
    ? (await study.ask(() => timeline.backward(reached, ({ env }) => env !== null))).config
    : reached;
  const graph = heapGraph(timeline.program.language, config, LIMITS.liveCells);
  if (options.format === 'dot') await printer.write(heapDot(graph));
  else
    await printer.print([
      [piece(`The heap at step ${config.step}`, 'strong')],
      [],
      ...heapPicture(graph, (text) => printer.out.characters(text)),
    ]);
  return printer.conclude(timeline.standing(reached));
}
