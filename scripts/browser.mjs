import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';

/** Debian's, unless KSTEP_CHROMIUM names another. */
export function launch() {
  const executablePath = process.env.KSTEP_CHROMIUM ?? '/usr/bin/chromium';
  if (!existsSync(executablePath))
    throw new Error(`there is no ${executablePath}: install chromium, or set KSTEP_CHROMIUM`);
  return chromium.launch({ executablePath });
}
