// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- saxen ships no types
/// <reference path="./saxen.d.ts" />
import { decodeXML } from 'entities/decode';
import { Parser } from 'saxen';
import { ParleyError } from '../../common/errors';
import { FILE_TOO_LARGE, LIMITS } from '../../common/limits';
import { decodeText } from '../../common/decode-text';
import { DAMAGED } from './unzip';

export interface XmlHandlers {
  /** `attribute` works only during the call. */
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what the element held, if it held no other element. */
  close?(tag: string, text: string): void;
}

const DEEPEST = 100;

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** saxen's own decoder breaks characters beyond the basic plane, such as &#119909;. */
function decode(text: string): string {
  if (text.length > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  return decodeXML(text);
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
