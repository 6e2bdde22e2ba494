// What looks like one factor may be several, depending on the problem's names: `xy`, or `max(x)` beside a variable max.
import { gluedVariables, isTaken, type Scope } from './scope';
import type { Factor, Product, Term } from './syntax';

/** As in print, `-xy^2` is −x times y²: a sign goes with the first part, and a power with the last. */
function partsOf(factor: Factor, scope: Scope): Factor[] | undefined {
  switch (factor.kind) {
    case 'name':
      return gluedVariables(factor.text, scope)?.map((text) => ({ ...factor, text }));
    case 'call': {
      const { name, operands, opensAt: start, end } = factor;
      if (operands.length > 1 || !isTaken(name.text, scope)) return undefined;
      const brackets: Factor = { kind: 'brackets', inside: operands[0], start, end };
      return [...(partsOf(name, scope) ?? [name]), brackets];
    }
    case 'signed': {
      const parts = partsOf(factor.operand, scope);
      return parts?.with(0, { ...factor, operand: parts[0] });
    }
    case 'pick': {
      const parts = partsOf(factor.of, scope);
      return parts?.with(-1, { ...factor, of: parts.at(-1)! });
    }
    case 'power': {
      const parts = partsOf(factor.base, scope);
      return parts?.with(-1, { ...factor, base: parts.at(-1)! });
    }
    default:
      return undefined;
  }
}

/** A term's factors, with each variable of a word such as `xy` as one. */
export function factorsOf(term: Term, scope: Scope): Pick<Product, 'factors' | 'operators'> {
  const written = term.kind === 'product' ? term : { factors: [term], operators: ['' as const] };
  if (!written.factors.some((factor) => partsOf(factor, scope))) return written;
  const parts = written.factors.map((factor) => partsOf(factor, scope) ?? [factor]);
  return {
    factors: parts.flat(),
    operators: parts.flatMap((word, i) =>
      word.map((_, k) => (k === 0 ? written.operators[i] : '')),
    ),
  };
}
