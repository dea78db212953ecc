import { readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Language } from '../../machine/core/language.js';
import { LANGUAGES, languageById } from '../../machine/languages/index.js';
import { readTextFile } from './read.js';

export interface ExampleFile {
  readonly name: string;
  readonly language: Language;
  /** The comment on its first line. */
  readonly idea: string;
  readonly text: string;
}

export function readExamples(folder: URL): ExampleFile[] {
  const names = readdirSync(folder).sort();
  const ids = new Set([...LANGUAGES.map(({ id }) => id), ...names.map((name) => extname(name).slice(1))]);
  return [...ids].flatMap((id) =>
    names
      .filter((name) => extname(name) === `.${id}`)
      .map((name) => {
        const text = readTextFile(fileURLToPath(new URL(name, folder)));
        return {
          name,
          language: languageById(id) as Language,
          text,
          idea: /^(?:\(\*|#|\/\/) (.*?)(?: \*\))?\r?$/m.exec(text)?.[1] ?? '',
        };
      }),
  );
}
