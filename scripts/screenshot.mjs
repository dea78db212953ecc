// Runs the built debugger on a pseudo-terminal, and puts what it shows in the README and in docs/screen.svg.
// Then opens the built page in Chromium, for docs/page.png.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { launch } from './browser.mjs';

const CELL = { width: 8.4, height: 17 };
const [PAPER, INK] = ['#1d2026', '#d8dce2'];
const PALETTE = { 1: '#f0777f', 2: '#98c379', 5: '#cf8ee6', 6: '#5fc0cd' };

async function capture(file, keys, cols, rows) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const child = pty.spawn(process.execPath, ['dist/cli.js', file], {
    cols,
    rows,
    env: { ...process.env, NO_COLOR: '', TERM: 'xterm' },
  });
  child.onData((data) => terminal.write(data));
  await sleep(2000);
  child.write(keys);
  await sleep(1000);
  const lines = Array.from({ length: rows }, (_, row) => terminal.buffer.active.getLine(row));
  const cells = lines.map((line) => Array.from({ length: cols }, (_, column) => line.getCell(column)));
  child.write('q');
  return cells;
}

/** One element for each cell, so that the grid holds in any font. */
function svgOf(cells) {
  const elements = cells.flatMap((row, y) =>
    row.flatMap((cell, x) => {
      const [left, top] = [(8 + x * CELL.width).toFixed(1), 8 + y * CELL.height];
      const fill = cell.isInverse() ? PAPER : cell.isFgDefault() ? undefined : PALETTE[cell.getFgColor()];
      const look = [fill && ` fill="${fill}"`, cell.isBold() && ' font-weight="bold"', cell.isDim() && ' opacity=".55"']
        .filter(Boolean)
        .join('');
      const text = cell
        .getChars()
        .trim()
        .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
      return [
        cell.isInverse() ? `<rect x="${left}" y="${top}" width="${CELL.width + 0.5}" height="${CELL.height}"/>` : '',
        text && `<text x="${left}" y="${top + 13}"${look}>${text}</text>`,
      ];
    }),
  );
  const size = `width="${cells[0].length * CELL.width + 16}" height="${cells.length * CELL.height + 16}"`;
  const font = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="${INK}"><rect ${size} rx="6" fill="${PAPER}"/>${elements.join('')}</svg>\n`;
}

const small = await capture('examples/calls.k-', ':goto 30\r', 80, 24);
const text = small
  .map((row) =>
    row
      .map((cell) => cell.getChars() || ' ')
      .join('')
      .trimEnd(),
  )
  .join('\n');
writeFileSync(
  'README.md',
  readFileSync('README.md', 'utf8').replace(/(?<=```screen\n).*?(?=\n```)/s, () => text),
);
writeFileSync('docs/screen.svg', svgOf(await capture('examples/bank.k-', 'G:break 12\rwrent\rCC', 104, 28)));

const page = join(mkdtempSync(join(tmpdir(), 'kstep-')), 'run.html');
execFileSync(process.execPath, ['dist/cli.js', 'page', 'examples/bank.k-', '--at', '45', '-o', page]);
const browser = await launch();
const tab = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await tab.goto(pathToFileURL(page).href);
await tab.locator('.environment li').first().hover();
await tab.screenshot({ path: 'docs/page.png' });
await browser.close();
rmSync(dirname(page), { recursive: true });
