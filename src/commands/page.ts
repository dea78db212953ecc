import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { serialize } from '../../machine/core/history/saved-run.js';
import { LIMITS } from '../../machine/core/limits.js';
import { grouped, piece } from '../../machine/core/text.js';
import type { PageData } from '../../machine/debugger/index.js';
import { EXIT_CODES, UsageError } from '../exit.js';
import { readExamples } from '../files/examples.js';
import { givenInput } from '../files/input.js';
import { openProgram } from '../files/program.js';
import { reasonOf } from '../files/read.js';
import { modeToKeep, writeAtomically } from '../files/write.js';
import type { Printer } from '../printer.js';
import type { FileOptions } from './common.js';

interface Options extends Omit<FileOptions, 'file'> {
  readonly file?: string | undefined;
  readonly output: string;
  readonly force?: boolean | undefined;
  readonly at?: number | undefined;
}

/** The build puts it in dist, with every file of the bundle. */
const TEMPLATE = new URL('page.html', import.meta.url);
const DATA = '<script type="application/json" id="data">';

export async function page(options: Options, printer: Printer): Promise<number> {
  const { file, output, force } = options;
  const data: PageData = {
    run: file === undefined ? undefined : await savedRun(file, options),
    examples: readExamples(),
  };
  // Without a `<`, no text can end the element that it is in.
  const html = readFileSync(TEMPLATE, 'utf8').replace(
    DATA,
    () => DATA + JSON.stringify(data).replaceAll('<', '\\u003c'),
  );
  if (Buffer.byteLength(html) > LIMITS.pageBytes)
    throw new UsageError(
      `with ${file} the page would be larger than the limit of ${grouped(LIMITS.pageBytes)} bytes`,
      'make a page without it, and use Open there',
    );
  try {
    if (modeToKeep(output) !== undefined && !force)
      throw new UsageError(`${output} exists already`, '--force overwrites it');
    writeAtomically(output, html);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`cannot write ${output}: ${reasonOf(error)}`);
  }
  await printer.print([[piece(`Wrote ${output}. Open it in a browser, or put it on any web server.`)]]);
  return EXIT_CODES.finished;
}

/** A page is for handing out, so it does not say which folders its files were in. */
async function savedRun(file: string, { lang, input: text, at }: Options): Promise<string> {
  const opened = await openProgram(file, lang);
  const { language, source } = opened.program;
  const input = givenInput(opened, text);
  return serialize({
    ...{ breakpoints: [], marks: [], displays: [], ...opened.saved },
    ...{
      language: basename(language.id),
      name: source.name.replace(/^.*[/\\](?=[^/\\<>]+$)/, ''),
      source: source.text,
    },
    ...{ input: input.words, inputEnded: input.ended, step: at ?? opened.saved?.step ?? 0 },
    rules: language.isInterpreted
      ? language.ruleFiles?.map((each) => ({ ...each, name: basename(each.name) }))
      : undefined,
  });
}
