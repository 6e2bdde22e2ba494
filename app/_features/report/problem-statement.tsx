import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';
import { isOpenGoal, isWritten } from '@/lib/display/display-model';

/** Of constraints, and of measures. */
const MOST_ROWS = 50;
const LONGEST_ALGEBRA = 700;

/** The algebra is shown as it was typed, since that is what the parties read and agreed on. */
export function ProblemStatement({ record, display, full }: SectionProps): ReactNode {
  const { description, parameters, constraints } = record.problem;
  const shown = full ? constraints : constraints.slice(0, MOST_ROWS);
  const measures = full ? display.measures : display.measures.slice(0, MOST_ROWS);
  const leftOut = [
    [constraints.length - shown.length, 'constraint'] as const,
    [display.measures.length - measures.length, 'measure'] as const,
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
      <ReportTable label="Objectives" headings={[{ text: 'Party' }, { text: 'Objective' }]}>
        <tbody>
          {display.goals.map((goal) => (
            <tr key={goal.id}>
              <Th scope="row" className="w-[30%]">
                <PartyName index={goal.party.index} name={goal.name} className="wrap-anywhere" />
                <div className="text-xs font-normal text-muted">
                  {goal.party.upper ? 'upper' : 'lower'} level
                  {isWritten(goal) && (goal.sense === 'maximize' ? ', maximises' : ', minimises')}
                </div>
              </Th>
              <Td>{isWritten(goal) ? algebra(goal.formula) : 'Confidential'}</Td>
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {parameters && (
        <p className="mt-2">
          Where{' '}
          {algebra(
            Object.entries(parameters)
              .map(([name, value]) => `${name} = ${value}`)
              .join(', '),
          )}
          .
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
          <ReportTable label="Constraints" headings={[{ text: 'Constraint' }, { text: 'Rule' }]}>
            <tbody>
              {shown.map(({ name, rule, owner }) => (
                <tr key={name}>
                  <Th scope="row" className="w-[30%] font-normal">
                    <bdi>{name}</bdi>{' '}
                    {owner && <bdi className="text-muted">({display.party(owner).name})</bdi>}
                  </Th>
                  <Td>{algebra(rule)}</Td>
                </tr>
              ))}
            </tbody>
          </ReportTable>
        </div>
      )}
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
