// The parts of the problem's statement that only a problem with sets or a tree has.
import type { ReactNode } from 'react';
import { sum } from '@/lib/common/arithmetic';
import { formatNumber } from '@/lib/common/format';
import { groupBy } from '@/lib/common/group-by';
import { list } from '@/lib/common/wording';
import { namesOf } from '@/lib/display/display-model';
import { type CrossTable, crossTable } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import { cellCount, membersOf } from '@/lib/problem/sets';
import { hasStructure } from '@/lib/problem/structure';
import { cellReader, isTable, writtenCells } from '@/lib/problem/tables';
import type { Figure, ProblemFile, Table, VariableEntry } from '@/lib/problem/types';
import { Td, Th } from '@/app/_shared/ui/table';
import { LeftOut, Note, ReportTable, type SectionProps } from './parts';
import { Grid } from './plan/grid';
import { type GridCell, MOST_ACROSS } from './plan/layout';

const MOST_MEMBERS = 60;
/** If the tables have more between them, only the full report has them. */
const MOST_FIGURES = 150;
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

const cellOf = (value?: number): GridCell | undefined =>
  value === undefined ? undefined : { text: formatNumber(value, DIGITS) };

/** Tables over the same single set, side by side. */
function listOf(problem: ProblemFile, group: Named[]): CrossTable<GridCell> {
  const [[, { over }]] = group;
  const readers = group.map(([, table]) => cellReader(problem, table));
  const rows = membersOf(problem, over[0]).map((member) => ({
    members: [member],
    cells: readers.map((valueAt) => cellOf(valueAt({ [over[0]]: member.id }))),
  }));
  return {
    down: over,
    across: group.map(([name]) => ({ id: name, label: name })),
    rows: rows.filter(({ cells }) => cells.some(Boolean)),
  };
}

function gridOf(problem: ProblemFile, table: Table): CrossTable<GridCell> {
  const cells = writtenCells(problem, table).map(({ at, value }) => ({ at, ...cellOf(value)! }));
  return crossTable(problem, cells, MOST_ACROSS);
}

export function Tables({ record, full }: SectionProps): ReactNode {
  const { problem } = record;
  const all = Object.entries(problem.parameters ?? {}).filter((named): named is Named =>
    isTable(named[1]),
  );
  if (!full && sum(all.map(([, { over }]) => cellCount(problem, over))) > MOST_FIGURES)
    return <LeftOut {...{ record, full }} count={all.length} noun="table" />;
  const groups = groupBy(all, ([name, { over }]) => (over.length === 1 ? over[0] : ` ${name}`));
  return [...groups.values()].map((group) => {
    const [[name, first]] = group;
    const isList = first.over.length === 1;
    const table = isList ? listOf(problem, group) : gridOf(problem, first);
    const title = `${isList ? 'Figures' : name} by ${list(first.over)}`;
    return (
      <div key={name}>
        {table.rows.length > 0 && <Grid {...{ title, table, isList }} />}
        {!isList && first.default !== undefined && (
          <Note>
            Any cell of <code>{name}</code> that has no figure here is{' '}
            {formatNumber(first.default, DIGITS)}.
          </Note>
        )}
      </div>
    );
  });
}
