import { decodeText } from '@/lib/common/decode-text';
import { ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { withSetsInOrder } from './set-order';

const BODY_LIMITS = {
  form: { bytes: 64 * 1024, name: '64 kB' },
  command: { bytes: LIMITS.commandBytes, name: '1 MB a command' },
  file: { bytes: LIMITS.fileBytes, name: '5 MB a file' },
  // A file's text grows when it is quoted in JSON, and a draft holds the problem twice.
  problem: { bytes: LIMITS.fileBytes * 1.2, name: '5 MB a problem' },
  draft: { bytes: LIMITS.fileBytes * 2.4, name: '5 MB a problem' },
};

export type BodyKind = keyof typeof BODY_LIMITS;

const MAX_DEPTH = 32;

export async function readBytes(request: Request, kind: BodyKind): Promise<Buffer<ArrayBuffer>> {
  const limit = BODY_LIMITS[kind];
  const tooLarge = (): ParleyError =>
    new ParleyError('too-large', `The request is larger than the limit of ${limit.name}.`);
  if (Number(request.headers.get('content-length')) > limit.bytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw new ParleyError('invalid', 'The request ended before its body did.');
    });
    if (!value) break;
    if ((size += value.length) > limit.bytes) {
      // A body left half read would block the connection's next request.
      reader.releaseLock();
      request.body?.pipeTo(new WritableStream()).catch(() => undefined);
      throw tooLarge();
    }
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, depth - 1));
}

export async function readJson(request: Request, kind: BodyKind): Promise<Record<string, unknown>> {
  const text = decodeText(await readBytes(request, kind), 'Send the request’s body as UTF-8.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new ParleyError(
      'invalid',
      `The request's body is not JSON: ${(error as Error).message}.`,
    );
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new ParleyError('invalid', 'The request’s body must be a JSON object.');
  if (nestsDeeperThan(value, MAX_DEPTH))
    throw new ParleyError(
      'invalid',
      `The request nests deeper than the limit of ${MAX_DEPTH} levels.`,
    );
  return withSetsInOrder(value as Record<string, unknown>, text);
}
