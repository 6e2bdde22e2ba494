import { ParleyError } from './errors';

const NOT_UTF_8 =
  'This file is not UTF-8 text. Save it as UTF-8 (in Excel, choose “CSV UTF-8”) and try again.';

export function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** A UTF-8 file's content, without its byte-order mark and with Unix line ends. */
export function decodeText(bytes: Uint8Array, refusal = NOT_UTF_8): string {
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new ParleyError('invalid', refusal);
  }
  // No text holds a NUL, but UTF-16 of plain letters is valid UTF-8 with one after each.
  if (text.includes('\0')) throw new ParleyError('invalid', refusal);
  // eslint-disable-next-line no-control-regex -- old DOS programs end a file with Ctrl-Z
  return text.replace(/\x1a$/, '').replace(/\r\r?\n|\r/g, '\n');
}
