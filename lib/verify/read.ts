import { ParleyError } from '../common/errors';
import { decodeText, startsWith } from '../common/decode-text';
import { RECORD_FORMAT, RECORD_VERSION, type RecordFile } from '../records/record-file';
import { recordShape } from './shape';

const USE_JSON =
  'Only a history exported as JSON can be verified: choose “Export history”, then JSON.';
/** The longest string that Node can hold is a little longer. */
export const LARGEST_RECORD = 500 * 1024 * 1024;

const OTHER_FILES: [what: string, ...mark: number[]][] = [
  ['a workbook or a zip file', 0x50, 0x4b, 0x03, 0x04],
  ['a workbook', 0xd0, 0xcf, 0x11, 0xe0],
  ['a PDF file', 0x25, 0x50, 0x44, 0x46],
  ['a compressed file, such as a backup', 0x1f, 0x8b],
];

function refuse(message: string, field?: string): never {
  throw new ParleyError('invalid', message, field);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text === '') refuse('The file is empty.');
    if (/^"?Kind"?[,;\t]/.test(text)) refuse(`This is the CSV export. ${USE_JSON}`);
    if (!text.startsWith('{')) refuse(`This is not a JSON file. ${USE_JSON}`);
    const { message } = error as Error;
    const position = /end of JSON/.test(message)
      ? text.length
      : Number(/position (\d+)/.exec(message)?.[1]);
    if (position >= text.length) refuse('The file is cut short. Copy or export it again.');
    const where = position >= 0 ? ` in line ${text.slice(0, position).split('\n').length}` : '';
    refuse(`The file is damaged: its JSON has a fault${where}. Copy or export it again.`);
  }
}

/** An exported history, checked for its shape alone. Anything else is refused with what it seems to be. */
export function readRecordFile(bytes: Uint8Array): RecordFile {
  if (bytes.length > LARGEST_RECORD)
    throw new ParleyError('too-large', 'A history of up to 500 MB can be verified.');
  for (const [what, ...mark] of OTHER_FILES)
    if (startsWith(bytes, mark)) refuse(`This is ${what}. ${USE_JSON}`);

  const data = parseJson(textOf(bytes).trim());
  const { format, version, parties }: Record<string, unknown> = Object(data);
  if (format !== RECORD_FORMAT)
    refuse(
      `This is ${parties ? 'a problem file, not' : 'not'} a history exported from Parley. ${USE_JSON}`,
    );
  if (typeof version === 'number' && version > RECORD_VERSION) {
    refuse(
      `The file is of version ${version}, and this Parley reads up to version ${RECORD_VERSION}. Upgrade Parley to verify it.`,
    );
  }
  if (version !== 1 && version !== 2 && version !== RECORD_VERSION)
    refuse('The file is damaged: it has no version that Parley knows.', 'version');

  const [issue] = recordShape.safeParse(data).error?.issues ?? [];
  if (!issue) return data as RecordFile;
  const field = issue.path.map((key, i) =>
    typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`,
  );
  return refuse(`The file is damaged at ${field.join('')}. ${issue.message}.`, field.join(''));
}

/** A file cut in the middle of a character is to be refused as cut short, not for its encoding. */
function textOf(bytes: Uint8Array): string {
  const cut = bytes[0] === 0x7b && bytes.at(-1)! > 0x7f;
  return decodeText(
    cut ? bytes.subarray(0, bytes.findLastIndex((byte) => byte <= 0x7f) + 1) : bytes,
  );
}
