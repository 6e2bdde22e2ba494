import { ParleyError } from './errors';

const MARKS: [encoding: string, ...bytes: number[]][] = [
  ['utf-32', 0xff, 0xfe, 0, 0],
  ['utf-32', 0, 0, 0xfe, 0xff],
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];
const SAVE_AS_UTF_8 = 'Save it as UTF-8 (in Excel, “CSV UTF-8”) and try again.';

export function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** From the byte-order mark; without one, UTF-16 shows by the zero in every other byte. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, ...mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 5) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Western European text has an accented letter here and there; other code pages read as long runs of them. */
function asWindowsText(bytes: Uint8Array, notes: string[]): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  if (/[\u00a0-\u017f\u2000-\u22ff]/.test(asUtf8)) {
    const line = asUtf8.slice(0, asUtf8.indexOf('\ufffd')).split('\n').length;
    throw new ParleyError(
      'invalid',
      `The file’s encoding is mixed: line ${line} is not UTF-8, unlike other parts. ${SAVE_AS_UTF_8}`,
    );
  }
  // Streaming avoids a shortcut in Node 20 that reads this code page as Latin-1, losing € and the dashes.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  if (/[\u0080-\u009f]|[¡-\uffff]{3}/.test(text)) {
    throw new ParleyError(
      'invalid',
      `The file’s encoding is a code page that Parley can’t identify. ${SAVE_AS_UTF_8}`,
    );
  }
  notes.push(
    'The file is not UTF-8, so it was read as Western European (Windows-1252). Check any accented letters.',
  );
  return text;
}

/** A text file's content, with Unix line ends. What had to be assumed is added to `notes`. */
export function decodeText(bytes: Uint8Array, notes: string[] = []): string {
  const encoding = markedEncoding(bytes);
  const decoded = strictly(bytes, encoding ?? 'utf-8');
  if (decoded === undefined && encoding) {
    throw new ParleyError(
      'invalid',
      `The file’s encoding, ${encoding.toUpperCase()}, can’t be read. ${SAVE_AS_UTF_8}`,
    );
  }
  if (decoded === undefined ? bytes.includes(0) : decoded.includes('\0')) {
    throw new ParleyError('invalid', 'This is not a text file or an xlsx workbook.');
  }
  const text = decoded ?? asWindowsText(bytes, notes);
  // eslint-disable-next-line no-control-regex -- old DOS programs end a file with Ctrl-Z
  return text.replace(/^\ufeff|\x1a$/g, '').replace(/\r\r?\n|\r/g, '\n');
}
