/** σ(e), by recursion on e. `state` holds bigints, booleans and nested arrays. Undefined when there is no value. */
export function evaluateExpr(root, state) {
  function rootOf(n) {
    if (n < 0n) throw new RangeError('negative');
    let root = BigInt(Math.floor(Math.sqrt(Number(n))));
    while (root * root > n) root--;
    while ((root + 1n) ** 2n <= n) root++;
    return root;
  }
  // biome-ignore format: a table
  const OPERATORS = {
    '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b,
    '=': (a, b) => a === b, '≠': (a, b) => a !== b, '<': (a, b) => a < b, '≤': (a, b) => a <= b, '>': (a, b) => a > b, '≥': (a, b) => a >= b,
    and: (a, b) => a && b, or: (a, b) => a || b, implies: (a, b) => !a || b, iff: (a, b) => a === b, not: (a) => !a,
    negate: (a) => -a, min: (a, b) => (a - b < 0n ? a : b), max: (a, b) => (a - b > 0n ? a : b), sqrt: rootOf,
  };

  function value(e) {
    if (e.kind === 'literal') return typeof e.value === 'boolean' ? e.value : BigInt(e.value);
    if (e.kind === 'conditional') return value(e.operands[value(e.operands[0]) ? 1 : 2]);
    const operands = e.operands.map(value);
    if (e.operator) return OPERATORS[e.operator](...operands);
    const part = operands.reduce((array, index) => {
      if (index < 0n || index >= array.length) throw new RangeError('index');
      return array[Number(index)];
    }, state[e.name]);
    return e.kind === 'size' ? BigInt(part.length) : part;
  }

  try {
    return String(value(root));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
