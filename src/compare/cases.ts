import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { type Language, load } from '../../machine/core/language.js';
import { Random } from '../../machine/core/random.js';
import { nodesOf } from '../../machine/core/syntax/source.js';
import { generate } from '../../machine/languages/k/testing/generator.js';
import { probesOf } from '../../machine/languages/k/testing/probes.js';
import { type Trial, trialOf } from '../../machine/languages/k/testing/trial.js';
import { UsageError } from '../exit.js';
import { openProgram } from '../files/program.js';
import { readTextFile, reasonOf } from '../files/read.js';

/** A program to try, with what the rules make of it. */
export interface Case {
  readonly kind: 'probe' | 'generated' | 'given';
  readonly name: string;
  readonly trial: Trial;
  /** The rule that a probe is for. */
  readonly rule?: string;
  readonly alibi?: Trial | undefined;
  readonly path?: string;
}

const PROBE_STEPS = 10_000;
/** How many programs may be thrown away for each one wanted, for using a rule that is skipped. */
const MOST_DISCARDS = 30;

/** The syntax of rules that a program may have without firing them. */
const SYNTAX: Readonly<Record<string, string>> = {
  ...{ RECT: 'record', RECLOOKUP: 'lookup', RECASSIGN: 'assignField', CALLV: 'callByValue', CALLR: 'callByReference' },
  ...{ LETF: 'letProc', WHILET: 'while', FOR: 'for', READ: 'read', NOT: 'not' },
};

export function uses({ rules, program }: Trial, skipped: readonly string[]): boolean {
  if (skipped.length === 0) return false;
  const kinds = new Set(Array.from(nodesOf(program.root), (node) => ('kind' in node ? node.kind : '')));
  return skipped.some((rule) => rules.includes(rule) || kinds.has(SYNTAX[rule]));
}

export function probeCases(language: Language): Case[] {
  const trial = (text: string, input = ''): Trial => trialOf(load(language, 'probe', text), input, PROBE_STEPS);
  return probesOf(language.id === 'k--' ? 'k--' : 'k-').map(({ rule, about, text, input, alibi }) => ({
    ...{ kind: 'probe', name: about, rule },
    trial: trial(text, input),
    alibi: alibi === undefined ? undefined : trial(alibi),
  }));
}

export function generatedCases(language: Language, count: number, seed: number, skipped: readonly string[]): Case[] {
  const random = new Random(seed);
  const cases: Case[] = [];
  for (let tries = 0; cases.length < count && tries < count * MOST_DISCARDS; tries++) {
    const trial = generate(language, random);
    if (!uses(trial, skipped))
      cases.push({ kind: 'generated', name: `generated program ${tries + 1} (seed ${seed})`, trial });
  }
  return cases;
}

export async function givenCase(
  name: string,
  lang: string | undefined,
  input: string | undefined,
  maxSteps: number,
): Promise<Case> {
  const { program } = await openProgram(name, lang);
  const inputFile = [`${name.slice(0, name.length - extname(name).length)}.in`, `${name}.in`].find(existsSync);
  const trial = trialOf(program, input ?? (inputFile ? readTextFile(inputFile) : ''), maxSteps);
  if (trial.status === 'limit') throw new UsageError(`${name} cannot be compared: ${trial.problem}`);
  return { kind: 'given', name, trial, path: resolve(name) };
}

/** Writes each probe with its `.in` and its `.out`. The answer to one that is stuck is a line that starts with `Error :`. */
export function exportProbes(folder: string, probes: readonly Case[]): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [index, { rule, name, trial }] of probes.entries()) {
      const stem = join(folder, `${String(index + 1).padStart(3, '0')}-${rule}`);
      const lines = (items: readonly string[]): string => items.map((item) => `${item}\n`).join('');
      const comment = name.replace(/’/g, "'").replace(/\(\*|\*\)/g, '');
      writeFileSync(`${stem}.${trial.program.language.id}`, `(* ${rule}: ${comment} *)\n${trial.program.source.text}`);
      writeFileSync(`${stem}.in`, lines(trial.input));
      writeFileSync(`${stem}.out`, lines([...trial.lines, ...(trial.status === 'stuck' ? ['Error : stuck'] : [])]));
    }
  } catch (error) {
    throw new UsageError(`cannot write to ${folder}: ${reasonOf(error)}`);
  }
}
