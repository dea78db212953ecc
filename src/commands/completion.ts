import { EXIT_CODES } from '../exit.js';
import type { Printer } from '../printer.js';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

/** Each script asks kstep itself for the words, and leaves file names to the shell. */
const SCRIPTS: Readonly<Record<(typeof SHELLS)[number], string>> = {
  bash: `_kstep() {
  local IFS=$'\\n' word="\${COMP_WORDS[COMP_CWORD]}"
  COMPREPLY=($(kstep --complete "\${COMP_WORDS[@]:1:COMP_CWORD}") $(compgen -f -- "$word"))
}
complete -o filenames -F _kstep kstep
`,
  zsh: `#compdef kstep
_kstep() {
  compadd -- \${(f)"$(kstep --complete "\${(@)words[2,CURRENT]}")"}
  _files
}
compdef _kstep kstep
`,
  fish: `function __kstep_words
  set -l word (commandline -ct)
  kstep --complete (commandline -opc)[2..] "$word"
end
complete -c kstep -a '(__kstep_words)'
`,
};

export async function completion({ shell }: { shell: (typeof SHELLS)[number] }, printer: Printer): Promise<number> {
  await printer.write(SCRIPTS[shell]);
  return EXIT_CODES.finished;
}
