// Reads the algebra of a problem's measures, goals, rules and demands, and puts each fault down to the field that it is in.
import type { Ratio } from '../common/ratio';
import { checkDefinition } from '../language/measures';
import { nameKey } from '../language/names';
import { readExpression, readRule, type Rule } from '../language/read';
import { type Scope, SET_THE_TYPE } from '../language/scope';
import { separated } from '../language/separators';
import { MeasureError } from '../language/text-error';
import { DemandReader } from './demands';
import type { DraftGoal, ProblemDraft } from './draft';
import { goalAt } from './draft-parts';
import { type Fault, faultOf, fieldName, type Path } from './faults';
import { goalsIn } from './goals';
import { scopeOfFile } from './quantities';
import { spanAsTyped } from './spelling';
import type { ProblemFile } from './types';
import { declarationIn } from './whole-numbers';

interface Algebra {
  /** By goal and by constraint; undefined where the algebra is missing or wrong. */
  objectives: (Ratio | undefined)[];
  rules: (Rule | undefined)[];
  scope: Scope;
}

interface Field {
  path: Path;
  text: string;
  /** Before its numbers were respelled. */
  asTyped?: string;
}

const MOST_FAULTS = 100;

/** Each is read by itself, as it will be in a round, so that its max and min are no part of the problem. */
function checkDemands(file: ProblemFile, typed: ProblemDraft, faults: Fault[]): void {
  // A measure's fault would be reported again for each demand that uses it.
  if (faults.some(({ path }) => path[0] === 'measures')) return;
  const reader = new DemandReader(file);
  const faulty = new Set(faults.map(({ path }) => fieldName(path.slice(0, 4))));
  file.parties.forEach(({ demands = [] }, i) =>
    demands.forEach((demand, k) => {
      const path = ['parties', i, 'demands', k];
      if (faulty.has(fieldName(path))) return;
      const found = reader.inspect(demand);
      if ('demand' in found) return;
      const asTyped = separated(typed.parties[i].demands![k].on!, scopeOfFile(file));
      const span = found.span && spanAsTyped(asTyped, demand.on, found.span);
      faults.push({ ...found, span, path: [...path, ...found.path] });
    }),
  );
}

/** `typed` is the draft that `file` was made from. What is wrong is added to `faults`. */
export function readAlgebra(file: ProblemFile, typed: ProblemDraft, faults: Fault[]): Algebra {
  const scope = scopeOfFile(file);
  const { measures = [] } = file;
  const blamedMeasures = new Set<string>();
  let faultsLeft = MOST_FAULTS;

  const fieldOfMeasure = (i: number): Field => ({
    path: ['measures', i, 'formula'],
    text: measures[i].formula,
    asTyped: typed.measures![i].formula,
  });

  function report(error: unknown, { path, text, asTyped = text }: Field): void {
    const fault = faultOf(error, path);
    fault.span &&= spanAsTyped(separated(asTyped, scope), text, fault.span);
    const declaration = declarationIn(asTyped, (name) => scope.indexByKey.has(nameKey(name)));
    faults.push(
      declaration ? { code: 'invalid', message: SET_THE_TYPE, path, declaration } : fault,
    );
    faultsLeft = fault.code === 'too-large' ? 0 : faultsLeft - 1;
  }

  /** Once, however much uses that measure. One with no formula has been reported already. */
  function reportInMeasure({ measure, fault }: MeasureError): void {
    if (blamedMeasures.has(measure)) return;
    blamedMeasures.add(measure);
    const field = fieldOfMeasure(measures.findLastIndex(({ name }) => name === measure));
    if (field.text) report(fault, field);
  }

  function attempt<T>(field: Field, read: (text: string) => T): T | undefined {
    if (!field.text || faultsLeft === 0) return undefined;
    try {
      return read(field.text);
    } catch (error) {
      if (error instanceof MeasureError) reportInMeasure(error);
      else report(error, field);
      return undefined;
    }
  }

  measures.forEach((measure, i) =>
    attempt(fieldOfMeasure(i), () => checkDefinition(measure.name, scope, false)),
  );
  const objectives = goalsIn(file).map(({ formula: text, sense, path }) => {
    const asTyped = goalAt<DraftGoal>(typed, path)[sense];
    return attempt({ path: [...path, sense], text, asTyped }, () => readExpression(text, scope));
  });
  const rules = file.constraints.map(({ rule: text }, i) => {
    const field = { path: ['constraints', i, 'rule'], text, asTyped: typed.constraints[i].rule };
    return attempt(field, () => readRule(text, scope));
  });
  if (faultsLeft > 0) checkDemands(file, typed, faults);
  return { objectives, rules, scope };
}
