// Takes a formula from one problem to another that lacks some of its measures and parameters.
import { pickKeys } from '../common/own-keys';
import type { Cell } from '../language/cells';
import { nameKey } from '../language/names';
import { functionsIn } from '../language/separators';
import { TextError } from '../language/text-error';
import { withTokensRewritten } from '../language/tokens';
import { tokensOf } from '../language/words';
import { algebraNamesIn } from './draft-parts';
import { multipliedOut } from './multiplied-out';
import { withValuesOf } from './parameters';
import { quantityOf, scopeOfFile } from './quantities';
import { namesScope } from './rename';
import type { ProblemFile } from './types';

/** Measures within measures could double the text at every step. Past this length, the rest keep their names. */
const LONGEST = 100_000;

/** With the formula or the value in place of each name that `to` lacks. A table keeps its name. */
function withNamesReplaced(formula: string, from: ProblemFile, to: ProblemFile): string {
  const known = new Set(algebraNamesIn(to).map(nameKey));
  const formulas = new Map([
    ...(from.measures ?? []).map(({ name, formula: text }) => [nameKey(name), text] as const),
    ...Object.entries(from.parameters ?? {}).flatMap(([name, value]) =>
      typeof value === 'string' ? [[nameKey(name), value] as const] : [],
    ),
  ]);
  const scope = namesScope(from);
  let length = formula.length;
  function withMeasures(text: string): string {
    const functions = functionsIn(text, scope);
    return withTokensRewritten(
      text,
      ({ kind, text: word, start }) => {
        const isLacking = kind === 'name' && !functions.has(start) && !known.has(nameKey(word));
        const inner = isLacking && length < LONGEST && formulas.get(nameKey(word));
        if (!inner) return word;
        length += inner.length;
        return `(${withMeasures(inner)})`;
      },
      tokensOf(text, scope),
    );
  }
  const lacking = pickKeys(from.parameters ?? {}, (name) => !known.has(nameKey(name)));
  return withValuesOf(lacking, withMeasures(formula), scope);
}

/** It stays as near to what was written as it can. Where `to` lacks a cell that it reads at `at`, it is multiplied out. */
export function writtenOut(formula: string, from: ProblemFile, to: ProblemFile, at?: Cell): string {
  const text = withNamesReplaced(formula, from, to);
  if (!from.sets) return text;
  try {
    quantityOf(text, scopeOfFile(to), at);
    return text;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    return multipliedOut(formula, from, at);
  }
}
