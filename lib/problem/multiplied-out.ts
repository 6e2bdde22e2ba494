// A formula in single decisions and numbers alone, for a problem that lacks the tables which it was written with.
import type { Quadratic } from '../common/quadratic';
import type { Cell } from '../language/cells';
import { plainNotation, writeQuadratic } from '../language/print';
import { expanded } from './expanded';
import { quantityOf, scopeOfFile } from './quantities';
import { hasMember } from './sets';
import type { ProblemFile, SingleVariable } from './types';

/** As algebra picks it. A member that is in two of the variable's sets needs its set's name. */
function pickOf(file: ProblemFile, { name, entry, at }: SingleVariable): string {
  if (!at) return name;
  const sets = Object.keys(at);
  const picks = Object.entries(at).map(([set, id]) =>
    sets.some((other) => other !== set && hasMember(file, other, id)) ? `${set}=${id}` : id,
  );
  return `${file.variables[entry].name}[${picks.join()}]`;
}

/** Throws TextError. */
export function multipliedOut(formula: string, file: ProblemFile, at?: Cell): string {
  const { ratio, extremes } = quantityOf(formula, scopeOfFile(file), at);
  const names = expanded(file).variables.map((variable) => pickOf(file, variable));
  const notation = { ...plainNotation(names), gap: () => ' * ' };
  const written = (part: Quadratic): string => writeQuadratic(part, notation);
  for (const { kind, of } of extremes) names.push(`${kind}(${of.map(written).join(', ')})`);
  const { numerator, divisor } = ratio;
  return divisor ? `(${written(numerator)}) / (${written(divisor)})` : written(numerator);
}
