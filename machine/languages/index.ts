import type { Language } from '../core/language.js';
import { expr } from './expr/index.js';
import { imp } from './imp/index.js';
import { kMinus, kMinusMinus } from './k/index.js';
import { prev } from './prev/index.js';

export const LANGUAGES: readonly Language[] = [kMinus, kMinusMinus, imp, expr, prev];

export const languageById = (id: string): Language | undefined =>
  LANGUAGES.find((language) => language.id === id.toLowerCase());
