import loadHighs, { type DetachedModelData } from 'highs';
import { ParleyError } from '../../common/errors';
import { plainNotation, writeQuadratic, writeRule } from '../algebra/print';
import type { ProblemDraft, DraftVariable } from '../draft';
import { isVariableName, nameMaker, toVariableName } from '../names';
import type { LinearTerm, Quadratic } from '../types';
import { count, quote } from '../../common/wording';
import type { Screened } from './screened';

interface Model extends DetachedModelData {
  /** For each of HiGHS's columns, its place in the file. */
  order: number[];
}

async function readByHighs({ format, text }: Screened): Promise<Model> {
  const log: string[] = [];
  // An instance of its own, as a reader that fails takes its instance down with it.
  const highs = await loadHighs({
    print: (line) => log.push(line),
    printErr: (line) => log.push(line),
  });
  try {
    const model = highs.createModel();
    model.options.set({ output_flag: true, small_matrix_value: 1e-12, large_matrix_value: 1e20 });
    model.readModel({ format, data: text });
    if (log.some((line) => /^WARNING.*ignored|treated as/.test(line) && !/bounds/.test(line)))
      throw new Error('Part of the model was dropped');
    const data = model.getModel('csc');
    const order = Array.from({ length: data.numCols }, (_, i) =>
      Number(model.getColName(i).slice(1)),
    );
    model.dispose();
    return { ...data, order };
  } catch {
    const cause = log
      .find((line) => /^ERROR|ignored|treated as/.test(line))
      ?.replace(/^\w+:\s*/, '')
      .replace(/\S*\/tmp\/\S+/, 'the file');
    const hint = /\|value\||\|cost\|/.test(cause ?? '')
      ? ' Rescale so that coefficients are between 1e-12 and 1e20.'
      : '';
    throw new ParleyError(
      'invalid',
      `HiGHS could not read the whole model${cause ? `: ${cause.replace(/\s+/g, ' ')}` : ''}.${hint}`,
    );
  }
}

/** HiGHS holds ½ xᵀQx by the lower triangle of Q. */
function objectiveOf({ colCost, offset, hessian, order }: Model): Quadratic {
  const objective: Quadratic = { constant: offset ?? 0, linear: [], products: [] };
  order.forEach((variable, column) => {
    if (colCost[column] !== 0) objective.linear.push({ variable, coefficient: colCost[column] });
    for (let k = hessian?.starts[column] ?? 0; hessian && k < hessian.starts[column + 1]; k++) {
      const other = order[hessian.indices[k]];
      const coefficient = hessian.values[k] / (other === variable ? 2 : 1);
      if (coefficient !== 0)
        objective.products.push({ first: variable, second: other, coefficient });
    }
  });
  return objective;
}

function rowsOf({ matrix, numRows, order }: Model): LinearTerm[][] {
  const rows = Array.from({ length: numRows }, (): LinearTerm[] => []);
  order.forEach((variable, column) => {
    for (let k = matrix.starts[column]; k < matrix.starts[column + 1]; k++) {
      rows[matrix.indices[k]].push({ variable, coefficient: matrix.values[k] });
    }
  });
  return rows;
}

/** A model's constraints, with its objective as the upper level's. Owners and the lower level's objective are left open. */
export async function readModel(
  screened: Screened,
): Promise<{ draft: ProblemDraft; notes: string[] }> {
  const { columns, rows, title } = screened;
  if (columns.length === 0) throw new ParleyError('invalid', 'The model has no variables.');
  const model = await readByHighs(screened);
  const notes = [...screened.notes];

  const makeName = nameMaker([]);
  const legal = columns.map((name) => (isVariableName(name) ? makeName(name) : undefined));
  const names = columns.map((name, i) => legal[i] ?? makeName(toVariableName(name)));
  const renamed = columns.flatMap((name, i) =>
    name === names[i] ? [] : `${quote(name)} is now ${quote(names[i])}`,
  );
  if (renamed.length > 0) {
    notes.push(
      `${count(renamed.length, 'name')} had to change for use in algebra: ${renamed[0]}. The labels keep the originals.`,
    );
  }

  // A variable that is only declared is in the file, but not in what HiGHS was given.
  const places = new Map(model.order.map((i, column) => [i, column]));
  const variables = names.map((name, i): DraftVariable => {
    const column = places.get(i);
    const min = column === undefined ? 0 : model.colLower[column];
    const max = column === undefined ? Infinity : model.colUpper[column];
    const declared = screened.types.get(i);
    const isYesOrNo = declared === 'binary' || (declared && min === 0 && max === 1);
    return {
      name,
      label: name === columns[i] ? undefined : columns[i],
      type: isYesOrNo ? 'binary' : declared,
      min: min === 0 ? undefined : min === -Infinity ? null : min,
      max: max === Infinity || (isYesOrNo && max >= 1) ? undefined : max,
    };
  });

  const notation = plainNotation(names);
  const makeRowName = nameMaker([], '.');
  const constraints = rowsOf(model).flatMap((terms, i) => {
    const lower = model.rowLower[i];
    const upper = model.rowUpper[i];
    const name = rows[i];
    if (lower === -Infinity && upper === Infinity) return [];
    return { name: name && makeRowName(name), rule: writeRule({ terms, lower, upper }, notation) };
  });

  const objective = {
    [model.sense === -1 ? 'maximize' : 'minimize']: writeQuadratic(objectiveOf(model), notation),
  };
  const makeId = nameMaker(['observer']);
  const parties = screened.objectives?.map(({ name, sense, objective: own }, i) => ({
    id: makeId(toVariableName(name.toLowerCase())),
    name,
    level: i === 0 ? 'upper' : 'lower',
    [sense]: writeQuadratic(own, notation),
  })) ?? [{ id: 'upper', name: 'Upper level', level: 'upper', ...objective }];
  return { draft: { title: title || undefined, parties, variables, constraints }, notes };
}
