// The parts of a workbook that its cells refer to: texts and styles.
import { ParleyError } from '../../common/errors';
import { LONGEST_CELL } from '../cells';
import { readXml } from './xml';

const MOST_STRINGS = 1_000_000;

export const unescape = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Gathers the runs of a rich text, without the pronunciation guides (rPh) of East Asian text. */
export function richText(): { close(tag: string, text: string): void; take(): string } {
  let runs: string[] = [];
  return {
    close(tag, text) {
      if (tag === 't' && runs.length <= LONGEST_CELL) runs.push(text);
      if (tag === 'rPh') runs.pop();
    },
    take() {
      const text = unescape(runs.join(''));
      runs = [];
      return text;
    },
  };
}

export function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const text = richText();
  readXml(part, {
    close(tag, content) {
      text.close(tag, content);
      if (tag === 'si' && strings.push(text.take()) > MOST_STRINGS) {
        throw new ParleyError('too-large', 'The workbook is over the limit of a million texts.');
      }
    },
  });
  return strings;
}

/** A date or a percentage is stored as a number: only its cell's style tells them apart. */
export function numberStyles(
  part: Uint8Array | undefined,
): Record<'dates' | 'percentages', Set<number>> {
  const styles = { dates: new Set<number>(), percentages: new Set<number>() };
  const custom = new Map<number, string>();
  let index: number | undefined;
  readXml(part, {
    open(tag, attribute) {
      if (tag === 'cellXfs') index = 0;
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') {
        const code = (attribute('formatCode') ?? '')
          .slice(0, 255)
          .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
        custom.set(id, code);
      }
      if (tag !== 'xf' || index === undefined) return;
      const isBuiltInDate =
        (id >= 14 && id <= 22) ||
        (id >= 27 && id <= 36) ||
        (id >= 45 && id <= 47) ||
        (id >= 50 && id <= 58);
      const code = custom.get(id);
      if (code === undefined ? isBuiltInDate : /[dmyhs]/i.test(code)) styles.dates.add(index);
      if (code?.includes('%') ?? (id === 9 || id === 10)) styles.percentages.add(index);
      index++;
    },
    close(tag) {
      if (tag === 'cellXfs') index = undefined;
    },
  });
  return styles;
}
