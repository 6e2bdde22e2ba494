// The parts of the problem's statement that only a problem with sets or a tree has.
import type { ReactNode } from 'react';
import { formatNumber } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import { namesOf } from '@/lib/display/display-model';
import { expanded } from '@/lib/problem/expanded';
import { cellsOver, membersOf } from '@/lib/problem/sets';
import { hasStructure } from '@/lib/problem/structure';
import { cellReader, isTable, writtenCells } from '@/lib/problem/tables';
import type { Figure, ProblemFile, Table, VariableEntry } from '@/lib/problem/types';
import { Td, Th } from '@/app/_shared/ui/table';
import { Grid, type GridCell } from './grids';
import { LeftOut, Note, ReportTable, type SectionProps } from './parts';

const MOST_MEMBERS = 60;
const MOST_TABLES = 30;
const MOST_ROWS = 60;
/** Tables over the same single set stand side by side. */
const SIDE_BY_SIDE = 5;
/** A figure is shown as it was written. */
const DIGITS = 15;

type Fact = [name: string, statement: ReactNode];

function Facts({ headings, facts }: { headings: string[]; facts: Fact[] }): ReactNode {
  if (facts.length === 0) return null;
  return (
    <div className="mt-4">
      <ReportTable label={headings[1]} headings={headings.map((text) => ({ text }))}>
        <tbody>
          {facts.map(([name, statement], k) => (
            <tr key={k}>
              <Th scope="row" className="w-[30%] font-normal">
                <bdi>{name}</bdi>
              </Th>
              <Td>{statement}</Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
    </div>
  );
}

/** Such as “, at most `forecast`” for each that is given. */
function figuresOf(figures: Record<string, Figure | null | undefined>): ReactNode {
  return Object.entries(figures).map(
    ([words, figure]) =>
      figure != null && (
        <span key={words}>
          , {words} <code className="text-[0.9em]">{String(figure)}</code>
        </span>
      ),
  );
}

function variableFact(variable: VariableEntry, ownerOf: (owner: string) => string): Fact {
  const { name, over, owner, type, where, min = 0, max, current } = variable;
  const kind = type === 'binary' ? ', yes or no' : type === 'integer' ? ', whole' : '';
  return [
    over ? `${name}[${over.join(', ')}]` : name,
    <>
      <bdi>{ownerOf(owner)}</bdi>
      {kind}
      {figuresOf({ where, 'at least': min, 'at most': max, today: current })}
    </>,
  ];
}

/** An owner may be a set of parties. */
export function ownerName({ parties }: SectionProps['display'], owner: string): string {
  return parties.find(({ id }) => id === owner)?.name ?? `each ${owner}`;
}

export function Structure({ record: { problem }, display, full }: SectionProps): ReactNode {
  if (!hasStructure(problem)) return null;
  const { parties } = expanded(problem);
  const sets = Object.keys(problem.sets ?? {}).map((set): Fact => {
    const labels = membersOf(problem, set).map(({ label }) => label);
    return [set, <bdi key={set}>{list(labels, 'and', full ? Infinity : MOST_MEMBERS)}</bdi>];
  });
  const lines = display.parties.flatMap(({ id, name }): Fact[] => {
    const below = display.parties.filter(({ index }) => parties[index].reportsTo === id);
    return below.length > 0 ? [[name, <bdi key={id}>{namesOf(below)}</bdi>]] : [];
  });
  const variables = problem.variables.filter(
    ({ over, where, min, max, current }) =>
      over || [where, min, max, current].some((figure) => typeof figure === 'string'),
  );
  return (
    <>
      <Facts headings={['Party', 'Those who report to it']} facts={lines} />
      <Facts headings={['Set', 'Members']} facts={sets} />
      <Facts
        headings={['Variable', 'Who decides it, and its limits']}
        facts={variables.map((each) => variableFact(each, (owner) => ownerName(display, owner)))}
      />
    </>
  );
}

type Named = [name: string, table: Table];

function sideBySide(tables: Named[]): Named[][] {
  const groups: Named[][] = [];
  for (const named of tables) {
    const { over } = named[1];
    const fits = (group: Named[]): boolean =>
      over.length === 1 && group.length < SIDE_BY_SIDE && String(group[0][1].over) === over[0];
    if (!groups.find(fits)?.push(named)) groups.push([named]);
  }
  return groups;
}

function cellsOf(problem: ProblemFile, group: Named[]): GridCell[] {
  const [[, first]] = group;
  const textOf = (value?: number): string =>
    value === undefined ? '' : formatNumber(value, DIGITS);
  if (first.over.length > 1)
    return writtenCells(problem, first).map(({ at, value }) => ({ at, texts: [textOf(value)] }));
  const readers = group.map(([, table]) => cellReader(problem, table));
  return cellsOver(problem, first.over)
    .map((at) => ({ at, texts: readers.map((valueAt) => textOf(valueAt(at))) }))
    .filter(({ texts }) => texts.some(Boolean));
}

export function Tables({ record, full }: SectionProps): ReactNode {
  const { problem } = record;
  const all = Object.entries(problem.parameters ?? {}).filter((named): named is Named =>
    isTable(named[1]),
  );
  const shown = all.slice(0, full ? undefined : MOST_TABLES);
  return (
    <>
      {sideBySide(shown).map((group) => {
        const [[name, { over, default: otherwise }]] = group;
        const cells = cellsOf(problem, group);
        const isList = over.length === 1;
        return (
          <div key={name}>
            {cells.length > 0 && (
              <Grid
                {...{ record, full, cells }}
                title={`${isList ? 'Figures' : name} by ${list(over)}`}
                headings={isList ? group.map(([each]) => each) : ['']}
                mostRows={MOST_ROWS}
              />
            )}
            {!isList && otherwise !== undefined && (
              <Note>
                Any cell of <code>{name}</code> that has no figure here is{' '}
                {formatNumber(otherwise, DIGITS)}.
              </Note>
            )}
          </div>
        );
      })}
      <LeftOut {...{ record, full }} count={all.length - shown.length} noun="table" />
    </>
  );
}
