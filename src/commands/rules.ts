import type { Language } from '../../machine/core/language.js';
import type { Rule } from '../../machine/core/rules.js';
import { ruleSheet, rulesBehind } from '../../machine/core/teaching/rule-sheet.js';
import { piece } from '../../machine/core/text.js';
import { LANGUAGES, languageById } from '../../machine/languages/index.js';
import { EXIT_CODES, UsageError } from '../exit.js';
import { languageNamed } from '../files/program.js';
import type { Printer } from '../printer.js';

/** `name` is a rule, a transition or a language. Without --lang, a rule is looked for in K- first. */
export async function rules(
  { name, lang }: { name?: string | undefined; lang?: string | undefined },
  printer: Printer,
): Promise<number> {
  const named = name === undefined ? undefined : languageById(name);
  const languages = named ? [named] : lang === undefined ? LANGUAGES : [languageNamed(lang)];
  const chosen = (language: Language): readonly Rule[] =>
    name === undefined || named ? language.rules : rulesNamed(language, name);
  const language = languages.find((each) => chosen(each).length > 0);
  if (language === undefined) {
    const [first] = languages as [Language];
    throw new UsageError(
      `there is no rule ${name}`,
      `${first.name} has ${first.rules.map((rule) => rule.name).join(' ')}`,
    );
  }
  const sheets = chosen(language).flatMap((rule) => [[], ...ruleSheet(language, rule)]);
  await printer.print([
    [piece(`${language.name}: each rule, and the machine's transitions that carry it out`, 'strong')],
    ...sheets.flatMap((line) => printer.out.wrap(line, printer.width, 8)),
  ]);
  return EXIT_CODES.finished;
}

/** An exact name, or else the start of one, so that `while` gives WHILET and WHILEF. */
function rulesNamed(language: Language, wanted: string): readonly Rule[] {
  const name = wanted.toUpperCase();
  const transition = language.transitions.find((each) => each.name.toUpperCase() === name);
  const exact = language.rules.filter((rule) => rule.name === name);
  if (exact.length > 0) return exact;
  return transition ? rulesBehind(language, transition) : language.rules.filter((rule) => rule.name.startsWith(name));
}
