// Reads the algebra of a problem's parameters, measures, goals, rules and demands, at each of their cells.
import type { Ratio } from '../common/ratio';
import { setsLeftIn } from '../language/formulas';
import { checkDefinition } from '../language/measures';
import { readExpression, readFigure, readRule, type Rule } from '../language/read';
import type { Scope } from '../language/scope';
import { separated } from '../language/separators';
import type { AlgebraFaults } from './algebra-faults';
import { DemandReader } from './demands';
import type { ProblemDraft } from './draft';
import { expanded } from './expanded';
import { fieldName } from './faults';
import { goalsIn } from './goals';
import { cellsOver } from './sets';
import { spanAsTyped } from './spelling';
import type { ProblemFile } from './types';

interface Algebra {
  /** By goal and by single constraint; undefined where the algebra is missing or wrong. */
  objectives: (Ratio | undefined)[];
  rules: (Rule | undefined)[];
}

/** Also those that nothing uses. */
function checkDefinitions(file: ProblemFile, scope: Scope, found: AlgebraFaults): void {
  const { parameters = {}, measures = [], variables, constraints } = file;
  const allowsGaps = [...variables, ...constraints].some(({ where }) => where);
  for (const [name, value] of Object.entries(parameters))
    if (typeof value === 'string')
      found.attempt(['parameters', name], () => checkDefinition(name, scope, allowsGaps));
  measures.forEach(({ name }, i) =>
    found.attempt(['measures', i, 'formula'], () => checkDefinition(name, scope, allowsGaps)),
  );
}

/** Listing the decisions took a faulty one for 1. */
function checkConditions(file: ProblemFile, scope: Scope, found: AlgebraFaults): void {
  file.variables.forEach(({ over = [], where }, i) => {
    if (where === undefined) return;
    found.attempt(['variables', i, 'where'], () => {
      const sets = setsLeftIn(where, 'figure', scope).filter((set) => over.includes(set));
      for (const at of cellsOver(file, sets)) readFigure(where, scope, at);
    });
  });
}

/** Each is read by itself, as it will be in a round, so that its max and min are no part of the problem. */
function checkDemands(
  file: ProblemFile,
  typed: ProblemDraft,
  scope: Scope,
  found: AlgebraFaults,
): void {
  const { faults } = found;
  // A fault in a measure or a table would be reported again for each demand that uses it.
  if (faults.some(({ path }) => path[0] === 'measures' || (file.sets && path[0] === 'parameters')))
    return;
  const reader = new DemandReader(file);
  const faulty = new Set(faults.map(({ path }) => fieldName(path.slice(0, 4))));
  for (const { id, entry, demands = [] } of expanded(file).parties)
    demands.forEach((demand, k) => {
      const path = ['parties', entry, 'demands', k];
      if (faulty.has(fieldName(path)) || found.restsOnFault(demand.on)) return;
      const read = reader.inspect(demand, id);
      if ('demand' in read) return;
      const asTyped = separated(typed.parties[entry].demands![k].on!, scope);
      const span = read.span && spanAsTyped(asTyped, demand.on, read.span, scope);
      faults.push({ ...read, span, path: [...path, ...read.path] });
      faulty.add(fieldName(path));
    });
}

/** `typed` is the draft that `file` was made from. */
export function readAlgebra(
  file: ProblemFile,
  typed: ProblemDraft,
  scope: Scope,
  found: AlgebraFaults,
): Algebra {
  checkDefinitions(file, scope, found);
  checkConditions(file, scope, found);
  const objectives = goalsIn(file).map(({ formula, sense, path, at }) =>
    formula ? found.attempt([...path, sense], () => readExpression(formula, scope, at)) : undefined,
  );
  const rules = expanded(file).constraints.map(({ rule, entry, at }) =>
    rule
      ? found.attempt(['constraints', entry, 'rule'], () => readRule(rule, scope, at))
      : undefined,
  );
  if (!found.isFull) checkDemands(file, typed, scope, found);
  return { objectives, rules };
}
