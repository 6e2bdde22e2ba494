import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';
import { isOpenGoal, isWritten } from '@/lib/display/display-model';
import { goalsIn } from '@/lib/problem/goals';
import { isTable } from '@/lib/problem/tables';
import { ownerName, Structure, Tables } from './structure';

/** Of constraints, and of measures. */
const MOST_ROWS = 50;
const LONGEST_ALGEBRA = 700;

/** The algebra is shown as it was typed, since that is what the parties read and agreed on. */
export function ProblemStatement({ record, display, full }: SectionProps): ReactNode {
  const { problem } = record;
  const { description, constraints, measures: allMeasures = [] } = problem;
  const figures = Object.entries(problem.parameters ?? {}).filter(([, value]) => !isTable(value));
  // A goal that all the members of a set have is stated once.
  const paths = goalsIn(problem).map(({ path }) => path);
  const goals = display.goals.flatMap((goal, i) => {
    if (paths.findIndex((path) => path.join() === paths[i].join()) < i) return [];
    const { id, each } = problem.parties[paths[i][1]];
    const hasExceptions = problem.parties.some((party) => party.each === each && party.id);
    const ownName = paths[i].length > 2 ? `: ${goal.shortName}` : '';
    return { goal, forAll: !id && `Each ${hasExceptions ? 'other ' : ''}${each}${ownName}` };
  });
  const isTree = problem.parties.some(({ reportsTo }) => reportsTo !== undefined);

  const shown = full ? constraints : constraints.slice(0, MOST_ROWS);
  const measures = full ? allMeasures : allMeasures.slice(0, MOST_ROWS);
  const leftOut = [
    [constraints.length - shown.length, 'constraint'] as const,
    [allMeasures.length - measures.length, 'measure'] as const,
  ].flatMap(([count, noun]) => (count > 0 ? formatCount(count, noun) : []));
  const tooLong = (text: string): boolean => !full && text.length > LONGEST_ALGEBRA;
  const anyCut = [
    ...display.goals.filter(isOpenGoal).map(({ formula }) => formula),
    ...measures.map(({ formula }) => formula),
    ...shown.map(({ rule }) => rule),
  ].some(tooLong);
  const algebra = (text: string): ReactNode => (
    <code className="text-[0.9em]">
      {tooLong(text) ? `${text.slice(0, LONGEST_ALGEBRA).replace(/\S{0,40}$/, '')}…` : text}
    </code>
  );
  return (
    <Section
      title={record.earlierVersions?.length ? 'The problem, as last amended' : 'The problem'}
    >
      {description && (
        <p dir="auto" className="mb-2 whitespace-pre-wrap">
          {description.trim()}
        </p>
      )}
      <ReportTable label="Objectives" headings={[{ text: 'Goal' }, { text: 'Objective' }]}>
        <tbody>
          {goals.map(({ goal, forAll }) => (
            <tr key={goal.id}>
              <Th scope="row" className="w-[30%]">
                {forAll ? (
                  <bdi>{forAll}</bdi>
                ) : (
                  <PartyName index={goal.party.mark} name={goal.name} className="wrap-anywhere" />
                )}
                <div className="text-xs font-normal text-muted">
                  {[
                    !isTree && `${goal.party.upper ? 'upper' : 'lower'} level`,
                    isWritten(goal) && (goal.sense === 'maximize' ? 'maximises' : 'minimises'),
                  ]
                    .filter(Boolean)
                    .join(', ')}
                </div>
              </Th>
              <Td>{isWritten(goal) ? algebra(goal.formula) : 'Confidential'}</Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
      <Structure {...{ record, display, full }} />
      {figures.length > 0 && (
        <p className="mt-2">
          Where {algebra(figures.map(([name, value]) => `${name} = ${value}`).join(', '))}.
        </p>
      )}
      {measures.length > 0 && (
        <div className="mt-4">
          <ReportTable
            label="Measures’ formulas"
            headings={[{ text: 'Measure' }, { text: 'Formula' }]}
          >
            <tbody>
              {measures.map(({ name, formula }) => (
                <tr key={name}>
                  <Th scope="row" className="w-[30%] font-normal">
                    {algebra(name)}
                  </Th>
                  <Td>{algebra(formula)}</Td>
                </tr>
              ))}
            </tbody>
          </ReportTable>
        </div>
      )}
      {shown.length > 0 && (
        <div className="mt-4">
          <ReportTable label="Constraints" headings={[{ text: 'Constraint' }, { text: 'Formula' }]}>
            <tbody>
              {shown.map(({ name, rule, where, owner }) => (
                <tr key={name}>
                  <Th scope="row" className="w-[30%] font-normal">
                    <bdi>{name}</bdi>{' '}
                    {owner && <bdi className="text-muted">({ownerName(display, owner)})</bdi>}
                  </Th>
                  <Td>
                    {algebra(rule)}
                    {where && <>, where {algebra(where)} is not 0</>}
                  </Td>
                </tr>
              ))}
            </tbody>
          </ReportTable>
        </div>
      )}
      <Tables {...{ record, display, full }} />
      {(anyCut || leftOut.length > 0) && (
        <Note>
          <Shortened record={record} full={full}>
            {leftOut.length > 0 && `This leaves out ${leftOut.join(' and ')}. `}
            {anyCut && 'Long expressions are cut short.'}
          </Shortened>
        </Note>
      )}
    </Section>
  );
}
