import { ParleyError } from '@/lib/common/errors';

const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  json: 'application/json',
  lp: 'text/plain; charset=utf-8',
  mps: 'text/plain; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  yaml: 'application/yaml',
};

type Format = keyof typeof MEDIA_TYPES;

/** The first of `formats` is the default. */
export function chooseFormat<F extends Format>(asked: string | undefined, formats: F[]): F {
  const format = formats.find((candidate) => candidate === (asked ?? formats[0]));
  if (!format) throw new ParleyError('invalid', `The formats are ${formats.join(', ')}.`, 'format');
  return format;
}

/** Asks for each chunk when the receiver has taken the last. A failure cuts the download off, so that it can't pass for whole. */
export function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await iterator.return?.();
    },
  });
}

export function download(
  content: ReadableStream | Uint8Array | string,
  title: string,
  format: Format,
): Response {
  const stem = [...title.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').toLowerCase()]
    .slice(0, 80)
    .join('')
    .replace(/^-|-$/g, '');
  const name = `${stem || 'parley'}.${format}`;
  const disposition = `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(name)}`;
  return new Response(content as BodyInit, {
    headers: {
      'content-type': MEDIA_TYPES[format],
      'content-disposition': disposition,
      'cache-control': 'no-store',
    },
  });
}
