// Times js-slang's CSE machine on one workload, up to a given step or to the end. `running` leaves out loading it.
const { createContext, runInContext } = require('js-slang');

const PROGRAMS = {
  loop3m: 'let i = 0; let sum = 0; while (i < 3000000) { i = i + 1; sum = sum + i; } sum;',
  fib27: 'function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(27);',
};

async function main([name, envSteps = -1]) {
  const started = performance.now();
  const options = { executionMethod: 'cse-machine', envSteps: Number(envSteps), stepLimit: -1 };
  const { value } = await runInContext(PROGRAMS[name], createContext(3), options);
  console.log(JSON.stringify({ running: performance.now() - started, output: `${value}\n` }));
}

main(process.argv.slice(2));
