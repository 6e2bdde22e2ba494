// Tells which format a file is in. Pages import this file, so it loads no reader.
import { ParleyError } from '../common/errors';
import { startsWith } from '../common/decode-text';

export type TextFormat = 'yaml' | 'csv' | 'lp' | 'mps';

export const IMPORT_EXTENSIONS = '.xlsx,.xlsm,.csv,.tsv,.txt,.yaml,.yml,.json,.lp,.mps,.qps';

const BY_EXTENSION: [RegExp, TextFormat][] = [
  [/\.(?:ya?ml|json)$/i, 'yaml'],
  [/\.[ct]sv$/i, 'csv'],
  [/\.lp$/i, 'lp'],
  [/\.[mq]ps$/i, 'mps'],
];

const UNREADABLE: [number[], string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'This is an old (xls) or password-protected workbook. Save it as xlsx, with no password.',
  ],
  [[0x1f, 0x8b], 'This file is compressed with gzip. Unpack it first.'],
  [[0x25, 0x50, 0x44, 0x46], 'This is a PDF. Copy its algebra into the editor instead.'],
];

/** By content, whatever the file is called. Refuses the binary formats that people are likely to try. */
export function isWorkbook(bytes: Uint8Array): boolean {
  const unreadable = UNREADABLE.find(([mark]) => startsWith(bytes, mark));
  if (unreadable) throw new ParleyError('invalid', unreadable[1]);
  return startsWith(bytes, [0x50, 0x4b, 3, 4]);
}

/** By the name's extension; for pasted text and other names, by content. */
export function textFormat(text: string, fileName: string): TextFormat {
  const named = BY_EXTENSION.find(([extension]) => extension.test(fileName));
  if (named) return named[1];
  const start = text.slice(0, 100_000);
  if (/^\s{0,99}\{/.test(start) || /^(?:title|parties|variables) ?:(?:\s|$)/im.test(start))
    return 'yaml';
  if (/^ROWS *$/im.test(start)) return 'mps';
  if (/^ {0,9}m(?:ax|in)(?:imi[sz]e|imum)?(?: |$)/im.test(start) && /^ {0,9}end *$/im.test(text))
    return 'lp';
  return /[,;\t]/.test(start) ? 'csv' : 'yaml';
}
