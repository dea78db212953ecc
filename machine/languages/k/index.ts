import { defineLanguage, type Language } from '../../core/language.js';
import { compile } from './compile.js';
import { handoutOf } from './handout.js';
import { leadOf, origins, probe, reach } from './inspect.js';
import { misconceptions } from './misconceptions.js';
import { parse } from './parser.js';
import { parenthesize } from './printer.js';
import { rulesOf } from './rules.js';
import type { KSorts } from './state.js';
import type { Dialect } from './syntax.js';
import { presenter } from './view.js';

function languageOf(dialect: Dialect): Language {
  return defineLanguage<KSorts>({
    id: dialect,
    name: dialect.toUpperCase(),
    ...handoutOf(dialect),
    compile(source) {
      const root = parse(source, dialect);
      return { root, ...compile(root), parenthesized: () => parenthesize(root) };
    },
    step: rulesOf(dialect),
    reach,
    control: 'expression',
    leadOf,
    probe: (source, at) => probe(source, at, dialect),
    origins,
    presenter,
    misconceptions,
  });
}

export const kMinus = languageOf('k-');
export const kMinusMinus = languageOf('k--');
