/** The keys that each jamo is typed with on the standard two-set Korean keyboard, in Unicode's order. */
const INITIALS = 'r R s e E f a q Q t T d w W c z x v g'.split(' ');
const VOWELS = 'k o i O j p u P h hk ho hl y n nj np nl b m ml l'.split(' ');
const FINALS = 'r R rt s sw sg e f fr fa fq ft fx fv fg a q qt t T d w c z x v g'.split(' ');
/** The consonants that stand alone, from ㄱ on. The vowels follow them. */
const CONSONANTS = 'r R rt s sw sg e E f fr fa fq ft fx fv fg a q Q qt t T d w W c z x v g'.split(' ');

const BLOCKS: readonly (readonly [first: number, keys: readonly string[]])[] = [
  [0x1100, INITIALS],
  [0x1161, VOWELS],
  [0x11a8, FINALS],
  [0x3131, [...CONSONANTS, ...VOWELS]],
];

/** The keys that were pressed to make a jamo or a syllable. Any other key is itself. */
export function keysBehind(key: string): string[] {
  if (!/^\p{Script=Hangul}$/u.test(key)) return [key];
  return [...key.normalize('NFD')].flatMap((jamo) => {
    const typed = BLOCKS.map(([first, keys]) => keys[jamo.charCodeAt(0) - first]).find(Boolean);
    return [...(typed ?? jamo)];
  });
}
