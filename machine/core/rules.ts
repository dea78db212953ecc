import { NO_MARK, transitionMark } from './runtime/trail.js';

/** A rule of the language's definition, under the name that the handout gives it. */
export interface Rule {
  readonly name: string;
  readonly premises: readonly string[];
  readonly conclusion: string;
  /** The rule in one plain sentence. */
  readonly meaning: string;
}

/** One kind of step of the machine. Every rule has a transition of its own name: the step that settles it. */
export interface Transition {
  readonly name: string;
  /** The rule that this step helps to carry out; several while the choice is open, as during an `if`'s test. */
  readonly rules: readonly string[];
  readonly notation: string;
  /** The congruence rule inside which this step happens, as IMP's steps do inside SEQ2. */
  readonly within?: string;
  /** What a step leaves on the trail for `name` and for `within`. */
  readonly mark: number;
  readonly withinMark: number;
}

/** By default a transition belongs to the rule that its name starts with: `ADD-left` to ADD. */
export function transition(name: string, notation: string, rules = [name.replace(/-[a-z].*/, '')]): Transition {
  return Object.freeze({
    name,
    notation,
    rules: Object.freeze(rules),
    mark: transitionMark(name),
    withinMark: NO_MARK,
  });
}

export const nestedIn = (within: string, inner: Transition): Transition => ({
  ...inner,
  within,
  withinMark: transitionMark(within),
});

export const titleOf = ({ name, within }: Transition): string => (within ? `${within} ▸ ${name}` : name);

export const carriesOut = ({ rules, within }: Transition, rule: string): boolean =>
  rules.includes(rule) || within === rule;
