import type { Rule, Transition } from '../../core/rules.js';
import type { Dialect } from './syntax.js';
import { TRANSITIONS } from './transitions.js';

const rule = (name: string, meaning: string, conclusion: string, ...premises: string[]): Rule => ({
  name,
  meaning,
  conclusion: `σ, M ⊢ ${conclusion}`,
  premises,
});

const operands = (first: string, second: string): string[] => [
  `σ, M ⊢ e₁ ⇒ ${first}, M′`,
  `σ, M′ ⊢ e₂ ⇒ ${second}, M″`,
];

const arithmetic = (name: string, symbol: string, meaning: string): Rule =>
  rule(name, meaning, `e₁ ${symbol} e₂ ⇒ n₁ ${symbol} n₂, M″`, ...operands('n₁', 'n₂'));

const EACH_OPERAND = 'σ, Mᵢ₋₁ ⊢ eᵢ ⇒ vᵢ, Mᵢ  for i = 1 … n, with M₀ = M';
const CALLEE = 'σ(f) = ⟨(x₁, …, xₙ), e′, σ′⟩';

// biome-ignore format: one rule to an entry reads as a table
const COMMON: readonly Rule[] = [
  rule('TRUE', 'A literal is its own value.', 'true ⇒ true, M'),
  rule('FALSE', 'A literal is its own value.', 'false ⇒ false, M'),
  rule('NUM', 'A literal is its own value.', 'n ⇒ n, M'),
  rule('UNIT', 'A literal is its own value.', 'unit ⇒ unit, M'),
  rule('VAR', 'The environment gives a name its address, and the memory gives the address its value.', 'x ⇒ M(σ(x)), M'),
  arithmetic('ADD', '+', 'Both operands are evaluated, left first, and then added.'),
  arithmetic('SUB', '-', 'Both operands are evaluated, left first, and then subtracted.'),
  arithmetic('MUL', '*', 'Both operands are evaluated, left first, and then multiplied.'),
  arithmetic('DIV', '/', 'Both operands are evaluated, left first, and the quotient is truncated toward zero.'),
  arithmetic('LESS', '<', 'Both operands are evaluated, left first, and then compared as integers.'),
  rule('NOT', 'The operand must be a boolean, and is negated.', 'not e ⇒ not b, M′', 'σ, M ⊢ e ⇒ b, M′'),
  rule('ASSIGN', 'The cell that the name is bound to gets the value, which is also the result.',
    'x := e ⇒ v, M′{σ(x) ↦ v}', 'σ, M ⊢ e ⇒ v, M′'),
  rule('SEQ', 'The first value is dropped, but its changes to the memory stay.',
    'e₁ ; e₂ ⇒ v₂, M″', ...operands('v₁', 'v₂')),
  rule('IFT', 'The condition is true, so only the first branch runs.',
    'if e then e₁ else e₂ ⇒ v, M″', 'σ, M ⊢ e ⇒ true, M′', 'σ, M′ ⊢ e₁ ⇒ v, M″'),
  rule('IFF', 'The condition is false, so only the second branch runs.',
    'if e then e₁ else e₂ ⇒ v, M″', 'σ, M ⊢ e ⇒ false, M′', 'σ, M′ ⊢ e₂ ⇒ v, M″'),
  rule('WHILET', 'The condition is true, so the body runs and then the whole loop again.',
    'while e₁ do e₂ ⇒ v₂, M₂', 'σ, M ⊢ e₁ ⇒ true, M′', 'σ, M′ ⊢ e₂ ⇒ v₁, M₁', 'σ, M₁ ⊢ while e₁ do e₂ ⇒ v₂, M₂'),
  rule('WHILEF', 'The condition is false, so the loop ends with unit; what the condition changed stays.',
    'while e₁ do e₂ ⇒ unit, M′', 'σ, M ⊢ e₁ ⇒ false, M′'),
  rule('LETV', 'The value goes in a fresh cell, and the name stands for that cell in the body.',
    'let x := e₁ in e₂ ⇒ v′, M″', 'σ, M ⊢ e₁ ⇒ v, M′', 'ℓ ∉ Dom M′', 'σ{x ↦ ℓ}, M′{ℓ ↦ v} ⊢ e₂ ⇒ v′, M″'),
  rule('LETF', 'A procedure keeps the environment in which it was declared.',
    'let proc f(x₁, …, xₙ) = e₁ in e₂ ⇒ v, M′', 'σ{f ↦ ⟨(x₁, …, xₙ), e₁, σ⟩}, M ⊢ e₂ ⇒ v, M′'),
  rule('CALLV', 'Each argument’s value goes in a fresh cell, and the body runs in the procedure’s own environment.',
    'f(e₁, …, eₙ) ⇒ v′, M′', CALLEE, EACH_OPERAND, 'ℓᵢ ∉ Dom Mₙ', 'σ′{xᵢ ↦ ℓᵢ}{f ↦ σ(f)}, Mₙ{ℓᵢ ↦ vᵢ} ⊢ e′ ⇒ v′, M′'),
  rule('CALLR', 'Each parameter becomes another name for the caller’s cell; nothing is copied.',
    'f<y₁, …, yₙ> ⇒ v, M′', CALLEE, 'σ(yᵢ) = ℓᵢ', 'σ′{xᵢ ↦ ℓᵢ}{f ↦ σ(f)}, M ⊢ e′ ⇒ v, M′'),
  rule('READ', 'The next integer of the input goes in the name’s cell.', 'read x ⇒ n, M{σ(x) ↦ n}'),
];

// biome-ignore format: one rule to an entry reads as a table
const OWN: Readonly<Record<Dialect, readonly Rule[]>> = {
  'k-': [
    rule('WRITE', 'The integer is printed, and is also the result.', 'write e ⇒ n, M′', 'σ, M ⊢ e ⇒ n, M′'),
    rule('EQUALT', 'Two values are equal when they are the same integer, the same boolean or both unit.',
      'e₁ = e₂ ⇒ true, M″', ...operands('v₁', 'v₂'), 'v₁ = v₂, and it is an integer, a boolean or unit'),
    rule('EQUALF', 'In every other case `=` is false, even between a record and itself.',
      'e₁ = e₂ ⇒ false, M″', ...operands('v₁', 'v₂'), 'EQUALT does not apply'),
    rule('RECF', 'A record without fields is unit.', '{} ⇒ unit, M'),
    rule('RECT', 'Each field gets a fresh cell, and the record holds only their addresses.',
      '{x₁ := e₁, …, xₙ := eₙ} ⇒ {xᵢ ↦ ℓᵢ}, Mₙ{ℓᵢ ↦ vᵢ}', EACH_OPERAND, 'ℓᵢ ∉ Dom Mₙ'),
    rule('RECLOOKUP', 'The record gives the field’s address, and the memory its value.',
      'e.x ⇒ M′(r(x)), M′', 'σ, M ⊢ e ⇒ r, M′'),
    rule('RECASSIGN', 'The field’s cell changes, for every name that holds the record.',
      'e₁.x := e₂ ⇒ v, M″{r(x) ↦ v}', ...operands('r', 'v')),
  ],
  'k--': [
    rule('WRITE', 'The value is printed, and is also the result.', 'write e ⇒ v, M′', 'σ, M ⊢ e ⇒ v, M′'),
    arithmetic('EQUAL', '=', 'Two values are equal when they are the same integer, the same boolean or both unit.'),
    rule('FOR', 'The bounds are evaluated once, and the variable is set afresh before each round.',
      'for x := e₁ to e₂ do e ⇒ unit, Mₖ₊₁', ...operands('n₁', 'n₂'), 'k = n₂ - n₁ ≥ 0',
      'σ, Mᵢ{σ(x) ↦ n₁ + i} ⊢ e ⇒ vᵢ, Mᵢ₊₁  for i = 0 … k, with M₀ = M″'),
    rule('FORF', 'The range is empty, so nothing happens.',
      'for x := e₁ to e₂ do e ⇒ unit, M″', ...operands('n₁', 'n₂'), 'n₂ < n₁'),
  ],
};

/** A dialect's rules, and the transitions that carry them out. */
export function handoutOf(dialect: Dialect): { rules: readonly Rule[]; transitions: readonly Transition[] } {
  const rules = [...COMMON, ...OWN[dialect]];
  return { rules, transitions: TRANSITIONS.filter((each) => rules.some(({ name }) => each.rules.includes(name))) };
}
