import { derivationOf } from '../../machine/core/teaching/derivation.js';
import { derivationLatex } from '../formats/derivation-latex.js';
import { derivationText } from '../formats/derivation-text.js';
import type { Printer } from '../printer.js';
import { FedTimeline, type FileOptions } from './common.js';

interface Options extends FileOptions {
  readonly format: 'text' | 'latex';
  readonly fragment?: boolean | undefined;
  readonly at?: number | undefined;
  readonly depth?: number | undefined;
  readonly size: number;
}

export async function derive(options: Options, printer: Printer): Promise<number> {
  const { at = 0, depth = Infinity, size, format, fragment = false } = options;
  const fed = await FedTimeline.open(options);
  const { timeline } = fed;
  await fed.reach(at);
  const codeWidth = format === 'text' ? Math.max(printer.width - 52, 48) : undefined;
  const derivation = await fed.ask(() => derivationOf(timeline, { at, depth, size, codeWidth }));
  await (format === 'latex'
    ? printer.write(derivationLatex(derivation, fragment))
    : printer.print(derivationText(derivation)));
  return printer.conclude(timeline.standing(timeline.frontier));
}
