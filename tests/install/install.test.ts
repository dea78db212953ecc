import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/command.js';
import { inPty } from '../support/pty.js';

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
const npm = (cwd, ...args) => run(cwd, process.execPath, process.env.npm_execpath, ...args);

async function expectWorking(command, cwd) {
  writeFileSync(join(cwd, 'hw.k-'), 'write (6 * 7)');
  expect(run(cwd, command, 'run', 'hw.k-')).toBe('42\n');
  const screen = inPty(command, [], { cwd });
  await screen.shows('Examples');
  screen.type('\rG');
  await screen.shows('The run has finished');
  screen.type('q');
  expect(await screen.ended).toBe(0);
}

test('the tarball that the README names installs globally, offline', async () => {
  const folder = folderWith();
  npm(ROOT, 'pack', '--pack-destination', folder);
  const [tarball] = readdirSync(folder);
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(`npm install -g ./${tarball}`);
  npm(folder, 'install', '-g', `./${tarball}`, '--offline', '--prefix', join(folder, 'global prefix'));
  await expectWorking(join(folder, 'global prefix', 'bin', 'kstep'), folder);
});

test('the git URL installs into another project, where the documented example runs and type-checks', async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs', 'library.md'), 'utf8'));
  const folder = folderWith({ 'package.json': '{ "type": "module" }', 'example.js': example, 'typed.ts': example });
  npm(folder, 'install', `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
  await expectWorking(join(folder, 'node_modules', '.bin', 'kstep'), folder);
  expect(run(folder, process.execPath, 'example.js').trimEnd().split('\n')).toEqual(example.match(/(?<=\/\/ ).*/g));
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  expect(run(folder, process.execPath, tsc, '--strict', '--noEmit', '--module', 'nodenext', 'typed.ts')).toBe('');
});
