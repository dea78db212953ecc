#!/usr/bin/env node
/**
 * `kstep run` is often over sooner than its code could be compiled, so the build makes it one script with V8's code
 * cache. Another version of V8 ignores the cache.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

const built = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));

if (process.argv[2] !== 'run') await import('./cli.js');
else {
  const script = new Script(built('run.js').toString(), { filename: 'run.js', cachedData: built('run.cache') });
  script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
}
