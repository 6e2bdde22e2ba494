// How two versions of a formula differ, term by term, so that a change is shown however far into the text it is.
import { pairsOf } from '../common/pairs';
import { factorsOf } from './factors';
import { writtenTree } from './formulas';
import { outlineOf } from './outline';
import type { Scope } from './scope';
import { coreOf, type Expression, type Formula, insidesOf, termsOf } from './syntax';
import type { Place } from './tokens';

/** Algebra that has been read without a fault. */
export interface Written {
  text: string;
  scope: Scope;
}

/** A piece of each version. One is missing where a term was added or taken out. */
export type Difference = [from: string | undefined, to: string | undefined];

/** A formula or a term up to this long is read at a glance. */
export const SHORT = 120;

interface SignedTerm {
  isNegative: boolean;
  /** Without its sign. */
  written: Written;
  /** What its brackets hold. */
  insides: Written[];
  /** The rest of it. */
  frame: string;
}

function signedTerms(expression: Expression, { text, scope }: Written): SignedTerm[] {
  const at = ({ start, end }: Place): Written => ({ text: text.slice(start, end), scope });
  return termsOf(expression).map((term, i) => {
    const { factors } = factorsOf(term, scope);
    const [first] = factors;
    const isSubtracted = expression.kind === 'sum' && expression.signs[i] === '-';
    const start = first.kind === 'signed' ? first.operand.start : term.start;
    const insides = factors.map(coreOf).flatMap(insidesOf);
    const starts = [start, ...insides.map(({ end }) => end)];
    return {
      isNegative: isSubtracted !== (first.kind === 'signed' && first.isNegative),
      written: at({ start, end: term.end }),
      insides: insides.map(at),
      frame: starts.map((from, k) => text.slice(from, insides[k]?.start ?? term.end)).join('…'),
    };
  });
}

const withSign = ({ isNegative, written }: SignedTerm): string =>
  isNegative ? `-${written.text}` : written.text;
const outline = ({ text, scope }: Written): string => outlineOf(text, scope);
const withoutFigures = ({ text, scope }: Written): string =>
  outlineOf(text, scope, { withoutFigures: true });

function termDifferences(from: SignedTerm | undefined, to: SignedTerm | undefined): Difference[] {
  if (!from || !to) return [[from && withSign(from), to && withSign(to)]];
  if (withSign(from) === withSign(to)) return [];
  const hasSameSign = from.isNegative === to.isNegative;
  if (hasSameSign && outline(from.written) === outline(to.written)) return [];
  const shown = (term: SignedTerm): string => (hasSameSign ? term.written.text : withSign(term));
  const isShort = from.written.text.length <= SHORT && to.written.text.length <= SHORT;
  if (isShort || from.insides.length !== to.insides.length) return [[shown(from), shown(to)]];
  const frames = [from, to].map((term) =>
    shown({ ...term, written: { ...term.written, text: term.frame } }),
  );
  return [
    ...(frames[0] === frames[1] ? [] : [frames as Difference]),
    ...from.insides.flatMap((inside, k) => differencesOf(inside, to.insides[k])),
  ];
}

/** Each with its place. Where a rule gains or loses a limit, places count from the longest side, so that no term moves. */
function sidesOf({ sides }: Formula, areAsMany: boolean): { side: Expression; place: number }[] {
  const lengths = sides.map(({ start, end }) => end - start);
  const origin = areAsMany ? 0 : lengths.indexOf(Math.max(...lengths));
  return sides.map((side, i) => ({ side, place: i - origin }));
}

/** A short formula is given whole, unless only its figures differ. */
export function differencesOf(from: Written, to: Written): Difference[] {
  const isShort = from.text.length <= SHORT && to.text.length <= SHORT;
  if (isShort && withoutFigures(from) !== withoutFigures(to)) return [[from.text, to.text]];
  const [before, after] = [from, to].map(({ text, scope }) => writtenTree(text, scope));
  const relations = [before, after].map(({ relations }) => relations.join(' … '));

  const [was, is] = [before, after].map((formula) =>
    sidesOf(formula, before.sides.length === after.sides.length),
  );
  const byTerm = pairsOf(was, is, [({ place }) => String(place)]).flatMap(([old, now]) =>
    pairsOf(old ? signedTerms(old.side, from) : [], now ? signedTerms(now.side, to) : [], [
      withSign,
      ({ written }) => withoutFigures(written),
      ({ insides }) => (insides.length > 0 ? String(insides.length) : undefined),
    ]).flatMap(([a, b]) => termDifferences(a, b)),
  );
  return relations[0] === relations[1] ? byTerm : [relations as Difference, ...byTerm];
}
