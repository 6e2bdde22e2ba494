// Algebra in one spelling, with some of it left blank, by which formulas, terms and names are recognised in another
// version of a problem.
import { functionNamed } from './calls';
import { factorsOf } from './factors';
import { writtenTree } from './formulas';
import { nameKey } from './names';
import { gluedVariables, type Scope } from './scope';
import { functionsIn, separated } from './separators';
import { coreOf, type Expression, insidesOf, termsOf, withoutPicks } from './syntax';
import { readNumeral } from './tokens';
import { tokensOf } from './words';

interface Blanks {
  /** What stands for the name with this key. */
  name?(key: string): string;
  /** The same for a set or a member. */
  ofSets?(key: string): string;
  /** Leaves out every number but an exponent. */
  withoutFigures?: boolean;
}

/** `2xy²` and `2.0 * x y^2` have the same outline. */
export function outlineOf(written: string, scope: Scope, blanks: Blanks = {}): string {
  const text = separated(written, scope);
  const functions = functionsIn(text, scope);
  const { name = (key) => key, ofSets = (key) => key, withoutFigures = false } = blanks;
  const words: (string | number)[] = [];
  for (const token of tokensOf(text, scope)) {
    const { kind } = token;
    // The * of `2 * -x` is all that tells it from a difference.
    if (words.at(-1) === '*' && kind !== '+' && kind !== '-') words.pop();
    if (kind === 'superscript') words.push('^');
    if (functions.has(token.start)) words.push(functionNamed(token.text)!);
    else if (kind === ';') words.push(',');
    else if (kind === 'member' || kind === 'set') words.push(`‹${ofSets(nameKey(token.text))}›`);
    else if (kind === 'name')
      words.push(...(gluedVariables(token.text, scope) ?? [nameKey(token.text)]).map(name));
    else if (kind !== 'number' && kind !== 'fraction' && kind !== 'superscript') words.push(kind);
    else if (!withoutFigures || words.at(-1) === '^') {
      const reading = readNumeral(token);
      words.push('value' in reading ? reading.value : token.text);
    }
  }
  return words.join(' ');
}

/** Tells `note` of each term, at any depth, by the keys of its names and its outline. Brackets count as one factor. */
export function forEachTerm(
  text: string,
  scope: Scope,
  name: (key: string) => string,
  note: (keys: string[], term: string) => void,
): void {
  function visit(expression: Expression): void {
    for (const term of termsOf(expression)) {
      const keys: string[] = [];
      const words = factorsOf(term, scope).factors.map((factor) => {
        const picked = coreOf(factor);
        const core = withoutPicks(picked);
        const picks = text.slice(core.end, picked.end).replace(/\s/g, '');
        const power = picks + outlineOf(text.slice(picked.end, factor.end), scope, { name });
        for (const inside of insidesOf(core))
          if (inside.kind !== 'name' || !scope.sets.has(nameKey(inside.text))) visit(inside);
        if (core.kind === 'brackets') return `()${power}`;
        if (core.kind === 'call') return `${functionNamed(core.name.text)}()${power}`;
        if (core.kind !== 'name') return outlineOf(text.slice(core.start, core.end), scope) + power;
        keys.push(nameKey(core.text));
        return name(keys.at(-1)!) + power;
      });
      note(keys, words.join(' '));
    }
  }
  writtenTree(text, scope).sides.forEach(visit);
}
