import { readFileSync } from 'node:fs';
import { load } from '../../machine/core/language.js';
import { languageIn } from '../../machine/languages/index.js';

export const ruleText = (name) => readFileSync(new URL(`../rules/files/${name}.rules`, import.meta.url), 'utf8');

export const languageOf = (text) => languageIn({ name: 'test.rules', text });

export const programBy = (rules, text) => load(typeof rules === 'string' ? languageOf(rules) : rules, 'test', text);
