import pty from '@lydell/node-pty';
import { onTestFinished } from 'vitest';
import { CLI, ROOT } from './command.js';
import { emulator } from './screen.js';

/** A real process on a real pseudo-terminal. */
export function inPty(program, args, { cwd = ROOT, env = {} } = {}) {
  const screen = emulator(80, 24);
  const options = { cols: 80, rows: 24, cwd, env: { ...process.env, TERM: 'xterm-256color', NO_COLOR: '', ...env } };
  const child = pty.spawn(program, args, options);
  child.onData((data) => screen.write(data));
  let hasEnded = false;
  const ended = new Promise((resolve) =>
    child.onExit(({ exitCode }) => {
      hasEnded = true;
      screen.terminal.write('', () => resolve(exitCode));
    }),
  );
  onTestFinished(() => void (hasEnded || child.kill('SIGKILL')));
  return Object.assign(screen, { child, ended, type: (keys) => child.write(keys) });
}

export const kstepInPty = (args, options) => inPty(process.execPath, [CLI, ...args], options);
