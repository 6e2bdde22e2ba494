// Names for the columns and rows that stand for max, min and abs, which an LP file has to spell out.
import { plainNotation, writeQuadratic } from '../../language/print';
import { needsChoice } from '../../problem/hidden-columns';
import type { Problem, Variable } from '../../problem/types';

interface HiddenLabels {
  /** In the order of the region's columns and rows. */
  columns: string[];
  rows: string[];
  types: Pick<Variable, 'type' | 'min' | 'max'>[];
}

/** Of each argument, in a comment. */
const MOST_TERMS = 4;

export function hiddenLabelsOf({ extremes }: Problem): HiddenLabels {
  const named = extremes.map((extreme, k) => ({ ...extreme, name: `${extreme.kind}_${k + 1}` }));
  const chosen = named.filter(needsChoice);
  const choices = chosen.flatMap(({ name, of }) => of.map((_, i) => `${name}_is_${i + 1}`));
  return {
    columns: [...named.map(({ name }) => name), ...choices],
    rows: [
      ...named.flatMap(({ name, of }) =>
        of.flatMap(({ linear }, i) => (linear.length > 0 ? `${name}_covers_${i + 1}` : [])),
      ),
      ...chosen.flatMap(({ name, of }) => [
        ...of.map((_, i) => `${name}_meets_${i + 1}`),
        `${name}_choice`,
      ]),
    ],
    types: [
      ...named.map(() => ({ min: -Infinity, max: Infinity })),
      ...choices.map(() => ({ type: 'binary' as const, min: 0, max: 1 })),
    ],
  };
}

/** `names` are those of all the file's columns. */
export function meaningsOf({ variables, extremes }: Problem, names: string[]): string[] {
  const notation = plainNotation(names);
  return extremes.map(({ kind, of }, k) => {
    const operands = of.map((part) => writeQuadratic(part, notation, MOST_TERMS));
    return `${names[variables.length + k]} stands for ${kind}(${operands.join(', ')})`;
  });
}
