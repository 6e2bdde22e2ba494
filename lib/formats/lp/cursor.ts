import { quote } from '../../common/wording';
import type { LpTokens } from './tokens';
import {
  INFINITY_WORD,
  type SolverFile,
  readCoefficient,
  readNumberOrInfinity,
  refuseLine,
  type Sum,
} from '../solver-file/solver-file';

/** Walks through one section by patterns over its shape. */
export class Cursor {
  private at = 0;

  constructor(
    private readonly tokens: LpTokens,
    readonly file: SolverFile,
  ) {}

  get done(): boolean {
    return this.at >= this.tokens.shape.length;
  }

  get startsLine(): boolean {
    return this.tokens.lines[this.at] !== this.tokens.lines[this.at - 1];
  }

  /** Of the next token. */
  get line(): number {
    const { lines } = this.tokens;
    return lines[Math.min(this.at, lines.length - 1)];
  }

  /** The next token that is not a sign. */
  get nextWord(): string {
    return this.tokens.texts[this.at + Number(this.sees(/s/y))] ?? '';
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
    const near = this.tokens.texts.slice(Math.max(0, this.at - 2), this.at + 3).join(' ');
    return refuseLine(this.line, `${message} See ${quote(near)}.`);
  }

  /** A signed number, or infinity. */
  limit(): number | undefined {
    const { line } = this;
    const limit = this.take(INFINITY_WORD.test(this.nextWord) ? /s?v/y : /s?n/y);
    return limit && readNumberOrInfinity(limit.join(''), line);
  }

  /** Adds terms of one shape to `sum`, each times `factor`. Every term after the first needs a sign. */
  addTerms(shape: RegExp, sum: Sum, factor = 1): void {
    do {
      const start = this.at;
      if (!this.take(shape)) return;
      this.addTerm(start, sum, factor);
    } while (this.sees(/s/y));
  }

  private addTerm(start: number, sum: Sum, factor: number): void {
    const { shape, texts, lines } = this.tokens;
    const columns: number[] = [];
    let coefficient = factor;
    for (let i = start; i < this.at; i++) {
      if (shape[i] === 'v') columns.push(this.file.column(texts[i], lines[i]));
      else if (texts[i] === '-') coefficient = -coefficient;
      else if (shape[i - 1] === '^') {
        if (Number(texts[i]) !== 2)
          this.refuse('Only squares are possible, not cubic or other powers.');
        columns.push(columns[0]);
      } else if (shape[i] === 'n') coefficient *= readCoefficient(texts[i], lines[i]);
    }
    if (columns.length === 0) sum.constant += coefficient;
    else if (columns.length === 1) this.file.addTerm(sum, columns[0], coefficient);
    else this.file.addProduct(sum, columns[0], columns[1], coefficient);
  }
}
