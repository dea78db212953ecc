import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../programs', import.meta.url));

/** PREV's comments are ASCII, so an expectation may hold `\uXXXX`. */
const unescaped = (text) => text.replace(/\\u(\w{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The programs under tests/programs, each with what its `expect` comments say. */
export const PROGRAMS = readdirSync(FOLDER, { recursive: true })
  .filter((name) => extname(name) !== '')
  .sort()
  .map((name) => {
    const text = readFileSync(join(FOLDER, name), 'utf8');
    const comments = [...text.matchAll(/^(?:\(\*|#) expect (\w+): (.*?)(?: \*\))?$/gm)];
    const expected = Object.fromEntries(comments.map(([, key, value]) => [key, unescaped(value)]));
    return { name: name.replaceAll('\\', '/'), id: extname(name).slice(1), text, expected };
  });
