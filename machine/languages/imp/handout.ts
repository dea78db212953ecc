import { type Rule, type Transition, transition } from '../../core/rules.js';

const EVALUATES = 'H; e ⇓ c';

// biome-ignore format: one rule to an entry reads as a table
export const RULES: readonly Rule[] = [
  { name: 'CONST', premises: [], conclusion: 'H; c ⇓ c', meaning: 'A constant is its own value.' },
  { name: 'VAR', premises: [], conclusion: 'H; x ⇓ H(x)', meaning: 'A variable has its newest binding, or 0 if it has none.' },
  { name: 'ADD', premises: ['H; e₁ ⇓ c₁', 'H; e₂ ⇓ c₂'], conclusion: 'H; e₁ + e₂ ⇓ c₁ + c₂',
    meaning: 'A sum is evaluated whole, within the step that needs it.' },
  { name: 'MULT', premises: ['H; e₁ ⇓ c₁', 'H; e₂ ⇓ c₂'], conclusion: 'H; e₁ * e₂ ⇓ c₁ * c₂',
    meaning: 'A product is evaluated whole, within the step that needs it.' },
  { name: 'ASSIGN', premises: [EVALUATES], conclusion: 'H; x := e → H, x ↦ c; skip',
    meaning: 'An assignment adds a binding to the heap and becomes skip.' },
  { name: 'SEQ1', premises: [], conclusion: 'H; skip; s → H; s', meaning: 'Dropping a finished statement takes a step of its own.' },
  { name: 'SEQ2', premises: ['H; s₁ → H′; s₁′'], conclusion: 'H; s₁; s₂ → H′; s₁′; s₂',
    meaning: 'A sequence steps by stepping its first statement.' },
  { name: 'IF1', premises: [EVALUATES, 'c > 0'], conclusion: 'H; if e s₁ s₂ → H; s₁',
    meaning: 'The test is above 0, so the first statement is chosen.' },
  { name: 'IF2', premises: [EVALUATES, 'c ≤ 0'], conclusion: 'H; if e s₁ s₂ → H; s₂',
    meaning: 'The test is 0 or below, so the second statement is chosen.' },
  { name: 'WHILE', premises: [], conclusion: 'H; while e s → H; if e (s; while e s) skip',
    meaning: 'A loop unrolls once, without looking at its test.' },
];

/** A rule as a whole step, and as the premise of SEQ2. */
export interface Step {
  readonly alone: Transition;
  readonly nested: Transition;
}

function step(name: string): Step {
  const { premises, conclusion } = RULES.find((rule) => rule.name === name) as Rule;
  const conditions = premises.length === 0 ? '' : `  if ${premises.join(' and ')}`;
  const inSequence = `${conclusion.replace(' →', '; s′ →')}; s′`;
  return {
    alone: transition(name, conclusion + conditions),
    nested: { ...transition(name, inSequence + conditions), within: 'SEQ2' },
  };
}

export const T = {
  ASSIGN: step('ASSIGN'),
  SEQ1: step('SEQ1'),
  IF1: step('IF1'),
  IF2: step('IF2'),
  WHILE: step('WHILE'),
};

export const TRANSITIONS: readonly Transition[] = Object.values(T).flatMap(({ alone, nested }) => [alone, nested]);
