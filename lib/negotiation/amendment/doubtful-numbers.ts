// An amendment is read by itself, so 900.000 in place of 1000000 would be 900. Such a number is asked about.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import type { DraftGoal, DraftLimit, ProblemDraft } from '../../problem/draft';
import { fullIdOf } from '../../problem/goals';
import { ASK, readNumber } from '../../language/numbers';
import type { Scope } from '../../language/scope';
import { tokensOf } from '../../language/words';
import { namesScope } from '../../problem/rename';
import { isSameUnit } from './units';
import { cellName } from '../../problem/sets';
import { isTable, writtenCells } from '../../problem/tables';
import { respelled } from '../../problem/spelling';

type Field = DraftLimit | undefined;

/** By their full ids. */
function goalsOf({ parties }: ProblemDraft): [string, DraftGoal][] {
  return parties.flatMap(({ each = '', id = each, goals, ...sole }): [string, DraftGoal][] =>
    goals ? goals.map((goal) => [fullIdOf(id, goal.id ?? ''), goal]) : [[id, sole]],
  );
}

function goalFields([id, goal]: [string, DraftGoal]): [string, Field][] {
  return [
    [`The objective of ${quote(id)}`, goal.maximize ?? goal.minimize],
    [`The target of ${quote(id)}`, goal.target],
    [`The worst of ${quote(id)}`, goal.worst],
  ];
}

/** Whatever holds numbers, by what it is called. `named` has the same entries, with every constraint named. */
function fieldsOf(draft: ProblemDraft, named = draft): Map<string, Field> {
  const { parameters = {}, variables, measures = [], constraints } = draft;
  return new Map<string, Field>([
    ...Object.entries(parameters).flatMap(([name, value]): [string, Field][] =>
      isTable(value)
        ? writtenCells(draft, value).map((cell) => [
            `Table ${quote(cellName(name, cell.at))}`,
            cell.value,
          ])
        : [[`Parameter ${quote(name)}`, value]],
    ),
    ...goalsOf(draft).flatMap(goalFields),
    ...measures.map(({ name = '', formula }): [string, Field] => [
      `The measure ${quote(name)}`,
      formula,
    ]),
    ...variables.flatMap((variable) =>
      (['min', 'max', 'current'] as const).map((key): [string, Field] => [
        `The ${key} of ${quote(variable.name ?? '')}`,
        variable[key],
      ]),
    ),
    ...constraints.map(({ rule }, i): [string, Field] => [quote(named.constraints[i].name!), rule]),
  ]);
}

/** The members in `x[1,200]` are no number. */
const numbersIn = (field: Field, scope: Scope): string[] =>
  [...tokensOf(String(field ?? ''), scope)].flatMap(({ kind, text }) =>
    kind === 'number' ? text : [],
  );

const timesApart = (a: number, b: number): number => Math.max(a / b, b / a);

/** A change of unit moves figures by a thousand on purpose: a goal's moves its own, and perhaps parameters and measures. */
function rescaledPlaces(before: ProblemDraft, after: ProblemDraft): (place: string) => boolean {
  const [were, are] = [before, after].map(({ variables, measures = [] }) => [
    ...variables,
    ...measures,
  ]);
  const earlier = new Map(were.map((entry) => [entry.name, entry]));
  if (are.some((entry) => !isSameUnit(earlier.get(entry.name) ?? entry, entry))) return () => true;
  const earlierGoals = new Map(goalsOf(before));
  const goals = goalsOf(after).filter(([id, is]) => !isSameUnit(earlierGoals.get(id) ?? is, is));
  if (goals.length === 0) return () => false;
  const shared = fieldsOf({ ...after, parties: [], variables: [], constraints: [] });
  const places = new Map([...shared, ...goals.flatMap(goalFields)]);
  return (place) => places.has(place);
}

/**
 * Refuses a number whose other reading is nearer to the one that it replaces. `before` must hold nothing that is
 * hidden from the sender, who could otherwise probe it. `read` is what was made of `typed`.
 */
export function refuseDoubtfulNumbers(
  before: ProblemDraft,
  typed: ProblemDraft,
  read: ProblemDraft,
): void {
  const isRescaled = rescaledPlaces(before, read);
  const [stored, earlier, now] = [before, respelled(before, 'stored'), read].map((draft) =>
    fieldsOf(draft),
  );
  const [oldNames, newNames] = [before, read].map(namesScope);
  for (const [place, field] of fieldsOf(typed, read)) {
    if (typeof field !== 'string' || field === earlier.get(place)) continue;
    if (isRescaled(place) && field !== stored.get(place)) continue;
    const was = numbersIn(earlier.get(place), oldNames).map(Number);
    const is = numbersIn(now.get(place), newNames).map(Number);
    const known = new Set(was);
    numbersIn(field, newNames).forEach((written, k) => {
      const reading = readNumber(written, ASK);
      if ('value' in reading || !reading.choices) return;
      const other = reading.choices.map(Number).find((choice) => choice !== is[k])!;
      const isDoubtful =
        was.length === is.length
          ? timesApart(other, was[k]) < timesApart(is[k], was[k])
          : known.has(other) && !known.has(is[k]);
      if (isDoubtful) throw new ParleyError('invalid', `${place}: ${reading.error}`, 'problem');
    });
  }
}
