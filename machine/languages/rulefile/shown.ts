import type { RuleFile } from '../../core/language.js';
import type { Rule } from '../../core/rules.js';
import { sourceOf } from '../../core/syntax/source.js';
import { sheetOf } from './reading/sheet.js';

/** The rules of a file that extends nothing, to be shown. It reads no formula, so a fast machine can afford it. */
export const rulesShownIn = ({ name, text }: RuleFile): Rule[] =>
  sheetOf(sourceOf(name, text)).rules.map(({ shown }) => shown);
