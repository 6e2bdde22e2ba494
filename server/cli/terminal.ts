// All that the command line prints. A title or a name is anyone's to write, and must neither steer the terminal nor
// reorder the figures beside it.
import { inspect } from 'node:util';
import { inOrder, withoutBidiControls } from '@/lib/common/bidi';
import { isParleyError } from '@/lib/common/errors';

const CONTROLS = /(?!\n)[\p{Cc}\p{Zl}\p{Zp}]/gu;
/** JSON escapes the controls below these by itself. */
const CONTROLS_IN_JSON = /[\x7f-\x9f\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const shown = (text: string): string => inOrder(text.replace(CONTROLS, ' '));

/** For a table's cell, whose width is measured before it is printed. */
export function plainLine(text: string): string {
  return withoutBidiControls(text).replace(CONTROLS, ' ').replaceAll('\n', ' ');
}

export function print(text: string): void {
  console.log(shown(text));
}

export function printNote(text: string): void {
  console.error(shown(text));
}

/** A refusal is a sentence. A fault comes with its stack. */
export function printFailure(file: string, error: unknown): void {
  printNote(`parley: ${file}: ${isParleyError(error) ? error.message : inspect(error)}`);
}

/** Controls are written as escapes, so a program reads exactly the same data. */
export function printJson(data: unknown, indent?: number): void {
  const escaped = (control: string): string =>
    `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  console.log(JSON.stringify(data, null, indent).replace(CONTROLS_IN_JSON, escaped));
}

/** A pipe or a file gets the bytes as they are. */
export function printFile(bytes: Uint8Array): void {
  process.stdout.write(process.stdout.isTTY ? shown(new TextDecoder().decode(bytes)) : bytes);
}
