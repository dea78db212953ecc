import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const MOST_LINKS = 40;

/** A path typed in the debugger has not been through a shell. */
export const expandHome = (path: string): string => (/^~[/\\]/.test(path) ? join(homedir(), path.slice(2)) : path);

/** Where a chain of symbolic links ends, whether or not a file is there. */
function resolved(link: string): string {
  let path = link;
  for (let count = 0; count < MOST_LINKS && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); count++)
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  return path;
}

/** The mode of the file that would be overwritten, if there is one. Throws if it must not be. */
export function modeToKeep(path: string): number | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return undefined;
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a directory' : 'it is not an ordinary file');
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
  return stats.mode & 0o7777;
}

/** The file is either as it was or whole, whatever happens on the way. */
export function writeAtomically(link: string, text: string): void {
  const mode = modeToKeep(link);
  const path = resolved(link);
  const temporary = `${path}.${process.pid}.tmp`;
  const descriptor = openSync(temporary, 'wx');
  try {
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
