const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/**
 * Reads UTF-8 or UTF-16, or else the encoding that an XML file declares, or else Windows-1252.
 * A byte-order mark stays in the text.
 */
export function decode(content: Uint8Array): { text: string; encoding: string } {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  for (const label of [utf16Of(bytes) ?? 'utf-8', declared]) {
    const encoding = label && encodingCalled(label);
    const text = encoding && decodeAs(bytes, encoding);
    if (encoding && text !== undefined) return { text, encoding };
  }
  return { text: fromWindows1252(bytes), encoding: 'windows-1252' };
}

/** Gives the standard name of an encoding, or undefined if there is no such encoding. */
export function encodingCalled(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Gives undefined if the bytes are not valid in that encoding. */
export function decodeAs(content: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'windows-1252') return fromWindows1252(content);
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(content);
  } catch {
    return undefined;
  }
}

/** Some releases of Node decode Windows-1252 as Latin-1, so this does it by hand. */
function fromWindows1252(content: Uint8Array): string {
  const latin1 = Buffer.from(content).toString('latin1');
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/** Encodes an edited copy of a decoded text. Windows-1252 is only a guess, so its bytes must go back as they came. */
export function encodeText(text: string, encoding: string): Buffer {
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(text);
  const byteOf = (character: string) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character));
  return Buffer.from(text.replace(new RegExp(`[${WINDOWS_1252}]`, 'g'), byteOf), 'latin1');
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its digits, spaces and Latin letters. */
export function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 400);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
