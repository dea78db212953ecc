// Bundles web/ into the one file that `kstep page` fills in.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Returns the files that went into it. */
export async function writePage({ define, loader, logLevel }) {
  const { outputFiles, metafile } = await build({
    ...{ define, loader, logLevel, bundle: true, minify: true, write: false, metafile: true, legalComments: 'none' },
    ...{ entryPoints: ['web/main.tsx', 'web/style.css'], outdir: 'dist', format: 'iife', target: 'es2023' },
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  if (/<!--|<\/script/i.test(script)) throw new Error('the script cannot stand inside a script element');
  // CodeMirror writes its styles into the page.
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; connect-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  writeFileSync(
    'dist/page.html',
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>kstep</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="root"></div>
<noscript>This debugger needs JavaScript.</noscript>
<script type="application/json" id="data"></script>
<script>${script}</script>
</body>
</html>
`,
  );
  return metafile.inputs;
}
