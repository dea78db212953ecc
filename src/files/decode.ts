/** Bytes to text, for files as editors and shells save them. */

const SNIFFED = 512;

/** UTF-16 shows in its byte-order mark, or else in the zero byte of each ASCII character. */
export function unicodeEncodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SNIFFED);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  // One stray zero is not a sign, unless the whole text is one character.
  if (Math.abs(odd - even) < Math.max(sample.length / 16, sample.length > 2 ? 2 : 1)) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Undefined for a binary file. Beyond ASCII a program has only comments and spaces, so a wrong guess between the
 * legacy encodings can garble a comment on screen but cannot change the program.
 */
export function decode(bytes: Uint8Array): string | undefined {
  const encoding = unicodeEncodingOf(bytes);
  const text =
    encoding === 'utf-8' ? (strictly(encoding, bytes) ?? legacy(bytes)) : new TextDecoder(encoding).decode(bytes);
  // A comment may hold any bytes, so a stray NUL in one does not make the file binary.
  return text.replace(/\(\*.{0,2000}?\*\)/gs, '').includes('\0') ? undefined : text;
}

/** Node cannot decode the rare syllables that CP949 adds to EUC-KR, so each becomes 〓, which is as wide. */
const withinEucKr = (pair: string): string =>
  /^([\x81-\x9f][A-Za-z\x81-\xfe]|[\xa1-\xc6][A-Za-z\x81-\xa0])$/.test(pair) ? '\xa1\xeb' : pair;

function legacy(bytes: Uint8Array): string {
  const latin = Buffer.from(bytes).toString('latin1');
  const korean = strictly('euc-kr', Buffer.from(latin.replace(/[\x81-\xfe]./gs, withinEucKr), 'latin1'));
  if (korean !== undefined && /[가-힣]/.test(korean)) return korean;
  // Node's windows-1252 decoder has not always mapped this range, which holds the quotes and dashes of pasted text.
  const punctuation = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';
  return latin.replace(/[\u0080-\u009f]/g, (character) => punctuation.charAt(character.charCodeAt(0) - 0x80));
}
