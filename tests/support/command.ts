import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist', 'cli.js');

export function kstep(args, { input = '', cwd = ROOT, nodeOptions = [] } = {}) {
  const options = { input, cwd, encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, CLI, ...args], options);
  return { code: status, stdout, stderr };
}

/** A command that is still running, for tests of what it does before its input ends. */
export function started(args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: ROOT });
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (seen[name] += chunk));
  onTestFinished(() => void child.kill());
  return { child, seen, ended: new Promise((resolve) => child.on('close', resolve)) };
}

/** A folder with the given files in it, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'kstep-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export const fileWith = (name, contents) => join(folderWith({ [name]: contents }), name);
