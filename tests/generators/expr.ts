export const EXPR_STATE = {
  x: 1n,
  y: -2n,
  p: true,
  a: [2n, 0n, 4n],
  m: [
    [1n, 2n],
    [3n, 9007199254740993n],
  ],
  flags: [true, false],
};

const written = (value) => (Array.isArray(value) ? `[${value.map(written).join(', ')}]` : String(value));

export function randomExpr(random) {
  const one = (...forms) => random.pick(forms)();
  const index = (depth) => (random.chance(80) ? random.pick(['0', '1', 'x']) : int(depth - 1));
  function int(depth) {
    if (depth <= 0) return random.pick(['x', 'y', '0', '1', '3', '-7', 'size(a)']);
    const next = () => int(depth - 1);
    return one(
      () => `${next()} ${random.pick(['+', '-', '*'])} ${next()}`,
      () => `(${next()} ${random.pick(['+', '-', '/', '%'])}\n${next()})`,
      () => `(${bool(depth - 1)} ? ${next()} : ${next()})`,
      () => `${random.pick(['min', 'max'])}(${next()}, ${next()})`,
      () =>
        one(
          () => `sqrt(${int(0)})`,
          () => `-(${next()})`,
          () => `size(m[${index(depth)}])`,
        ),
      () =>
        one(
          () => `a[${index(depth)}]`,
          () => `m[${index(depth)}][${index(depth)}]`,
        ),
    );
  }
  function bool(depth) {
    if (depth <= 0) return random.pick(['p', 'T', 'false', 'flags[x]']);
    return one(
      () => `(${int(depth - 1)} ${random.pick(['=', '≠', '!=', '<', '≤', '<=', '>', '≥', '>='])} ${int(depth - 1)})`,
      () => `${bool(depth - 1)} ${random.pick(['∧', '&&', '∨', '||', '→', '->', '↔', '<->'])} ${bool(depth - 1)}`,
      () => `${random.pick(['¬', '!'])}${bool(depth - 1)}`,
    );
  }
  const state = Object.entries(EXPR_STATE).map(([name, value]) => `${name} = ${written(value)}`);
  return `{${state.join(', ')}}\n${random.chance(70) ? int(4) : bool(4)}`;
}
