import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';
import { isOpenGoal, isWritten } from '@/lib/display/display-model';

const MOST_CONSTRAINTS = 50;
const LONGEST_ALGEBRA = 700;

/** The algebra is shown as it was typed, since that is what the parties read and agreed on. */
export function ProblemStatement({ record, display, full }: SectionProps): ReactNode {
  const { description, parameters, constraints } = record.problem;
  const shown = full ? constraints : constraints.slice(0, MOST_CONSTRAINTS);
  const tooLong = (text: string): boolean => !full && text.length > LONGEST_ALGEBRA;
  const anyCut = [
    ...display.goals.filter(isOpenGoal).map(({ formula }) => formula),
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
      {(anyCut || shown.length < constraints.length) && (
        <Note>
          <Shortened record={record} full={full}>
            {shown.length < constraints.length &&
              `This leaves out ${formatCount(constraints.length - shown.length, 'constraint')}. `}
            {anyCut && 'Long expressions are cut short.'}
          </Shortened>
        </Note>
      )}
    </Section>
  );
}
