import { quote } from '../../common/wording';
import type { LpTokens } from './lp-tokens';
import { refuseLine, type Tally } from './screened';

const INFINITY = /^inf(?:inity)?$/i;

/** Walks through one section by patterns over its shape, giving back the tokens with plain names. */
export class Cursor {
  private at = 0;

  constructor(
    private readonly tokens: LpTokens,
    private readonly tally: Tally,
  ) {}

  get done(): boolean {
    return this.at >= this.tokens.shape.length;
  }

  get startsLine(): boolean {
    return this.tokens.lines[this.at] !== this.tokens.lines[this.at - 1];
  }

  sees(shape: RegExp): boolean {
    shape.lastIndex = this.at;
    return shape.test(this.tokens.shape);
  }

  /** The next tokens as written, if they have this shape. */
  take(shape: RegExp): string[] | undefined {
    shape.lastIndex = this.at;
    const length = shape.exec(this.tokens.shape)?.[0].length;
    return length ? this.tokens.texts.slice(this.at, (this.at += length)) : undefined;
  }

  refuse(message: string): never {
    const { texts, lines } = this.tokens;
    const near = texts.slice(Math.max(0, this.at - 2), this.at + 3).join(' ');
    return refuseLine(lines[Math.min(this.at, lines.length - 1)], `${message} See ${quote(near)}.`);
  }

  column(name: string): string {
    return `c${this.tally.column(name)}`;
  }

  /** A signed number, or infinity. */
  limit(): string | undefined {
    const { shape, texts } = this.tokens;
    const infinite = INFINITY.test(texts[this.at + Number(shape[this.at] === 's')] ?? '');
    const limit = this.take(infinite ? /s?v/y : /s?n/y);
    return limit && `${limit[0] === '-' ? '-' : ''}${infinite ? 'inf' : limit.at(-1)}`;
  }

  /** Terms of one shape, added up by their factors. */
  sum(shape: RegExp, into = new Map<string, number>(), factor = 1): Map<string, number> {
    for (let first = true; first || this.tokens.shape[this.at] === 's'; first = false) {
      const start = this.at;
      const term = this.take(shape);
      if (!term) break;
      let coefficient = factor;
      const factors = term.flatMap((text, i) => {
        const kind = this.tokens.shape[start + i];
        if (kind === 'v') return this.column(text);
        if (text === '-') coefficient = -coefficient;
        else if (term[i - 1] === '^')
          return text === '2'
            ? '^ 2'
            : this.refuse('Only squares are possible, not cubic or other powers.');
        else if (kind === 'n') coefficient *= Number(text);
        return kind === '*' ? text : [];
      });
      const key = factors.join(' ');
      if (key && !into.has(key)) this.tally.countTerm();
      into.set(key, (into.get(key) ?? 0) + coefficient);
    }
    return into;
  }
}
