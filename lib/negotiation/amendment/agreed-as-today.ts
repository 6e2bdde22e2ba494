// An earlier agreement as today's plan in the problem that follows it.
import { own } from '../../common/own-keys';
import { nameMaker } from '../../language/names';
import { expanded } from '../../problem/expanded';
import { cellName, cellsOver } from '../../problem/sets';
import { valuesOf } from '../../problem/tables';
import type { Point, ProblemFile, Table } from '../../problem/types';
import { Comparison } from './comparison';
import { namesOf } from './names-in';

/** Undefined if a decision's unit or sets have changed, or if a new decision is left with no value for today. */
export function withTodaysPlan(
  problem: ProblemFile,
  earlier: ProblemFile,
  plan: Point,
): ProblemFile | undefined {
  const versions = new Comparison(earlier, problem);
  if (versions.sameVariables().length < versions.variables.size) return undefined;
  const agreed = new Map(versions.sameDecisions().map(([was, is]) => [is, own(plan, was.name)]));
  const today = new Map(
    expanded(problem).variables.map((each) => [each.name, agreed.get(each) ?? each.current]),
  );
  if ([...today.values()].includes(undefined)) return undefined;

  const unused = nameMaker(namesOf(problem));
  const tables: [string, Table][] = [];
  const variables = problem.variables.map((variable) => {
    const { name, over, current } = variable;
    if (!over) return { ...variable, current: today.get(name) ?? current };
    // Where there is no decision, the variable counts as 0.
    const cells = cellsOver(problem, over).map((at) => ({
      at,
      value: today.get(cellName(name, at)) ?? 0,
    }));
    const usual = `${name}_agreed`;
    const table = current === usual ? usual : unused(usual);
    tables.push([table, { over, values: valuesOf(problem, over, cells) }]);
    return { ...variable, current: table };
  });
  const parameters = { ...problem.parameters, ...Object.fromEntries(tables) };
  return { ...problem, ...(tables.length > 0 && { parameters }), variables };
}
