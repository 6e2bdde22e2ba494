// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- saxen ships no types
/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { ParleyError } from '../../common/errors';
import { FILE_TOO_LARGE, LIMITS } from '../../common/limits';
import { decodeText } from '../../common/decode-text';
import { DAMAGED } from './unzip';

export type Attribute = (name: string) => string | undefined;

export interface XmlHandlers {
  /** `attribute` works only during the call. */
  open?(tag: string, attribute: Attribute): void;
  /** `text` is what the element held, if it held no other element. */
  close?(tag: string, text: string): void;
}

const DEEPEST = 100;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** saxen's own decoder breaks characters beyond the basic plane, such as &#119909;. */
function decode(text: string): string {
  if (text.length > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g,
    (_, name?: string, code?: string) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Streams through a part without building a tree. Custom entities are never expanded. */
export function readXml(part: Uint8Array | undefined, { open, close }: XmlHandlers): void {
  if (!part) return;
  let text = '';
  let depth = 0;
  const damaged = (): never => {
    throw new ParleyError('invalid', DAMAGED);
  };
  new Parser()
    .on('openTag', (name, attributes) => {
      text = '';
      if (++depth > DEEPEST) damaged();
      open?.(withoutPrefix(name), (wanted) => {
        const all = attributes() || {};
        const value =
          all[wanted] ??
          (wanted === 'id'
            ? all[Object.keys(all).find((key) => key.endsWith(':id')) ?? '']
            : undefined);
        return value && decode(value);
      });
    })
    .on('text', (piece) => (text += decode(piece)))
    .on('cdata', (piece) => (text += piece))
    .on('closeTag', (name) => {
      depth--;
      close?.(withoutPrefix(name), text);
    })
    .on('error', damaged)
    .parse(decodeText(part, DAMAGED).trim());
}
