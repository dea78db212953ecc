/** One measurement, in a process of its own so that its peak memory is its own. Prints JSON. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { complete } from '../machine/core/history/job.js';
import { Session } from '../machine/core/history/session.js';
import { load } from '../machine/core/language.js';
import { Random } from '../machine/core/random.js';
import { Input } from '../machine/core/runtime/io.js';
import { Typesetter } from '../machine/core/typesetting/typesetter.js';
import { languageById } from '../machine/languages/index.js';
import { evaluateK } from '../tests/reference/k.js';
import { openDebugger } from '../tui/index.js';
import { Terminal } from '../tui/terminal.js';

const programAt = (path) => load(languageById(extname(path).slice(1)), path, readFileSync(path, 'utf8'));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** The whole debugger, drawing every frame to a 140x45 terminal that throws it away. */
function debuggerOn(path) {
  const session = new Session(programAt(path), Input.of(''));
  const keyboard = Object.assign(new PassThrough(), { setRawMode: () => undefined });
  const display = Object.assign(new Writable({ write: (_chunk, _encoding, done) => done() }), {
    columns: 140,
    rows: 45,
  });
  const typesetter = new Typesetter({ decoration: 'colour', ascii: false });
  openDebugger(new Terminal(keyboard, display), { opened: { session }, examples: () => [], files: {}, typesetter });
  async function press(keys) {
    const started = performance.now();
    keyboard.write(keys);
    await nextTurn();
    await nextTurn();
    return performance.now() - started;
  }
  async function toEnd() {
    const started = performance.now();
    await press('G');
    while (session.standing.status === 'running') await sleep(5);
    return performance.now() - started;
  }
  return { session, press, toEnd };
}

const PROBES = {
  async travel(path) {
    const { session, toEnd } = debuggerOn(path);
    const ms = await toEnd();
    const { step: steps, outputAt } = session.current;
    const random = new Random(1);
    const [jumps, backs] = [[], []];
    for (let trial = 0; trial < 200; trial++) {
      jumps.push(timed(() => complete(session.goTo(random.below(steps)))));
      for (let count = 0; count < 20; count++) backs.push(timed(() => complete(session.move('step', 'backward'))));
    }
    // The worst case: the step before a checkpoint is a whole interval's replay from the one before that.
    const { checkpoints } = session.timeline;
    const crossings = Array.from({ length: 100 }, () => {
      session.current = checkpoints.gridBefore(random.below(steps));
      return timed(() => complete(session.move('step', 'backward')));
    });
    const output = session.timeline.output.text(outputAt);
    return {
      ms,
      steps,
      output,
      jump: Math.max(...jumps),
      back: median(backs),
      worstBack: Math.max(...backs, ...crossings),
    };
  },

  /** Runs to the end, then draws while stepping around the step at `share` of the run. */
  async frames(path, share) {
    const { session, press, toEnd } = debuggerOn(path);
    const ms = await toEnd();
    const output = session.timeline.output.text(session.current.outputAt);
    await press(`:goto ${Math.floor(session.current.step * Number(share)) - 1}\r`);
    await sleep(300);
    const times = [];
    for (let count = 0; count < 200; count++) times.push(await press(count % 20 < 10 ? 'h' : 'l'));
    for (const keys of ['\t\x1b[6~\x1b[F', '\t\t\x1b[5~\x1b[H', 'v', 'd', 'hhll']) await press(keys);
    return { ms, output, frame: median(times) };
  },

  async keys(path) {
    const { press } = debuggerOn(path);
    const heaps = [];
    for (let count = 1; count <= 20_000; count++) {
      await press(count % 5 === 0 ? 'h' : 'l');
      if (count !== 2000 && count !== 20_000) continue;
      globalThis.gc();
      heaps.push(process.memoryUsage().heapUsed / 1e6);
    }
    return { heaps };
  },

  bigStep(path) {
    const { root } = programAt(path);
    const started = performance.now();
    const { output } = evaluateK(root);
    return { ms: performance.now() - started, output };
  },
};

const [name, ...words] = process.argv.slice(2);
const result = await PROBES[name](...words);
process.stdout.write(JSON.stringify({ ...result, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }), () =>
  process.exit(),
);
