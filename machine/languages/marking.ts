import type { Program } from '../core/language.js';
import { Refusal } from '../core/refusal.js';
import { Input, NO_OUTPUT } from '../core/runtime/io.js';
import { Run } from '../core/runtime/run.js';
import type { Marker } from '../core/teaching/marking.js';
import { markerOfRules } from './rulefile/marking/index.js';

/** Without `input`, an answer may choose what the program reads. Throws a `Refusal`. */
export function markerFor(program: Program, input: string | undefined): Marker {
  const { language, source, root } = program;
  if (language.ruleFiles)
    return markerOfRules(language.ruleFiles, source, input === undefined ? undefined : Input.of(input).words);
  if (language.markerOf) return language.markerOf(root, new Run(program, Input.of(''), NO_OUTPUT, {}).first);
  throw new Refusal(`answers in ${language.name} cannot be marked, since it has no rule file`);
}
