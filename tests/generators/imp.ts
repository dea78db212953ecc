export function randomImp(random) {
  const name = () => random.pick(['x', 'y', 'z']);
  function expression(depth) {
    if (depth === 0 || random.chance(30)) return random.chance(50) ? name() : String(random.below(7) - 2);
    const text = random.chance(70)
      ? `${expression(depth - 1)} + ${expression(depth - 1)}`
      : `${expression(depth - 1)} * ${random.below(5) - 2}`;
    return random.chance(40) ? `(${text})` : text;
  }
  function statement(depth) {
    const inner = () => `(${sequence(depth - 1)})`;
    const counter = name();
    const forms = [
      () => `${name()} := ${expression(2)}`,
      () => (random.chance(30) ? 'skip' : `${name()} := ${random.below(4)}`),
      () => `if ${expression(1)} ${inner()} ${inner()}`,
      () => `while ${counter} (${inner()}; ${counter} := ${counter} + -2)`,
      inner,
    ];
    return random.pick(depth === 0 ? forms.slice(0, 2) : forms)();
  }
  const sequence = (depth) => Array.from({ length: 1 + random.below(3) }, () => statement(depth)).join(';\n');
  return `x := 3;\n${sequence(3)}`;
}
