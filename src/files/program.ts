import { extname } from 'node:path';
import { Refusal } from '../../machine/core/history/probe.js';
import { deserialize, looksLikeSavedRun, type SavedRun } from '../../machine/core/history/saved-run.js';
import { type Language, load, type Program } from '../../machine/core/language.js';
import { listed } from '../../machine/core/text.js';
import { LANGUAGES, languageById } from '../../machine/languages/index.js';
import { UsageError } from '../exit.js';
import { readStandardInput, readTextFile, STANDARD_INPUT } from './read.js';

export interface ProgramFile {
  readonly program: Program;
  /** If the file was a saved run. */
  readonly saved?: SavedRun;
}

const IDS = listed(
  LANGUAGES.map(({ id }) => id),
  'or',
);
const SAVED_RUN_EXTENSIONS = ['.json', '.kstep'];

export function languageNamed(id: string): Language {
  const language = languageById(id);
  if (language === undefined) throw new UsageError(`there is no language \`${id}\``, `--lang takes ${IDS}`);
  return language;
}

export function languageOf(path: string, id?: string): Language {
  if (id !== undefined) return languageNamed(id);
  const extension = extname(path).toLowerCase();
  const language = languageById(extension === '' || extension === '.txt' ? 'k-' : extension.slice(1));
  if (language !== undefined) return language;
  throw new UsageError(
    `cannot tell the language of ${path} from its extension`,
    `end its name in ${IDS} after the dot, or pass --lang`,
  );
}

/** Throws a `UsageError` or a `Rejection`. */
export async function openProgram(path: string, id?: string): Promise<ProgramFile> {
  return path === STANDARD_INPUT
    ? programIn('stdin', await readStandardInput(), id)
    : programIn(path, readTextFile(path), id);
}

export function programIn(path: string, text: string, id?: string): ProgramFile {
  const isSavedRun =
    looksLikeSavedRun(text) || (id === undefined && SAVED_RUN_EXTENSIONS.includes(extname(path).toLowerCase()));
  if (!isSavedRun) return { program: load(languageOf(path, id), path, text) };
  try {
    const saved = deserialize(text);
    const language = languageById(saved.language);
    if (language === undefined)
      throw new Refusal(`this saved run is in a language that this kstep lacks: ${saved.language}`);
    return { program: load(language, saved.name, saved.source), saved };
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`${path}: ${error.message}`) : error;
  }
}
