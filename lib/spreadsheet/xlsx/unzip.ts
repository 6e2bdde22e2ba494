import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { isParleyError, ParleyError } from '../../common/errors';
import { LIMITS, megabytes } from '../../common/limits';

// Deflate expands about a thousandfold at most, so one chunk can't go far past the limit.
const CHUNK_BYTES = 4096;
const MOST_PARTS = 5000;

export const DAMAGED =
  'The workbook is damaged or cut short. Open it in a spreadsheet program and save it again as xlsx.';

function refuseOver(bytes: number, parts: number): void {
  if (bytes > LIMITS.unzippedBytes) {
    throw new ParleyError(
      'too-large',
      `The workbook is over the limit of ${megabytes(LIMITS.unzippedBytes)} unzipped.`,
    );
  }
  if (parts > MOST_PARTS)
    throw new ParleyError('too-large', `The workbook is over the limit of ${MOST_PARTS} parts.`);
}

/** Programs differ in the letter case and the slashes of a part's path. */
export function pathKey(name: string): string {
  return name.replaceAll('\\', '/').toLowerCase();
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The XML parts of a zip file, by lower-case path. Sizes are checked as declared, then counted, as a file can lie. */
export function unzipXml(bytes: Uint8Array): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let declared = 0;
  let listed = 0;
  let inflated = 0;
  let met = 0;
  const unzip = new Unzip((file) => {
    refuseOver(inflated, ++met);
    if (!/\.(?:xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      refuseOver((inflated += chunk.length), met);
      chunks.push(chunk);
      if (final) parts.set(pathKey(file.name), joined(chunks.splice(0)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);

  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        refuseOver((declared += originalSize), ++listed);
        return false;
      },
    });
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    }
  } catch (error) {
    throw isParleyError(error) ? error : new ParleyError('invalid', DAMAGED);
  }
  return parts;
}
