import type { ReactNode } from 'react';
import { type DisplayVariable, isLabelled } from '@/lib/display/display-model';
import { describeBounds, describeInterval, intervalIn } from '@/lib/display/intervals';
import { digitsToTellApart, formatNumber, yesOrNo } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { own } from '@/lib/common/own-keys';
import type { Interval, Point, WholeType } from '@/lib/problem/types';
import { TYPE_NAMES } from '@/lib/problem/whole-numbers';
import { featuredHeading, featuredOffer } from './featured';
import { Note, ReportTable, Section, type SectionProps } from './parts';
import { numericVariables } from '@/lib/problem/parameters';

/** More than the room shows, since someone may act on these. */
const DIGITS = 6;

function limitsText(type: WholeType | undefined, limits: Interval): string {
  if (type === 'binary')
    return describeBounds({ type }, limits).replace('either', TYPE_NAMES.binary);
  const range = limits.every((limit) => limit === null) ? 'none' : describeInterval(limits);
  return type ? `${range}, whole` : range;
}

export function Plan({ record, display }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  const fallback = record.stackelberg?.point;
  const { bounds } = record.round;
  const limits = numericVariables(record.problem);
  const anyUnit = display.variables.some(({ unit }) => unit);
  const headings = [
    { text: 'Decision' },
    anyUnit && { text: 'Unit' },
    !!plan && { text: featuredHeading(record), numeric: true },
    !!fallback && { text: 'Without agreement', numeric: true },
    { text: 'Last bounds', numeric: true },
    { text: 'Limits', numeric: true },
  ];

  function row(
    { name, label, unit, type, owner, range: [low, high] }: DisplayVariable,
    j: number,
  ): ReactNode {
    const { min = 0, max = null } = limits[j];
    const values = [plan, fallback].flatMap((point) => (point ? own(point, name)! : []));
    const digits = Math.max(DIGITS, digitsToTellApart(values, 1e-7 * (high - low)));
    const shown = (point: Point): string => {
      const value = own(point, name)!;
      if (type === 'binary') return yesOrNo(value);
      return formatNumber(Math.abs(value) < 1e-10 * Math.min(1, high - low) ? 0 : value, digits);
    };
    return (
      <tr key={name}>
        <Th scope="row" className="font-normal">
          <bdi>{label}</bdi>{' '}
          {isLabelled({ name, label }) && <code className="text-[0.85em] text-muted">{name}</code>}
        </Th>
        {anyUnit && (
          <Td>
            <bdi>{unit}</bdi>
          </Td>
        )}
        {plan && (
          <Td numeric className="font-semibold">
            {shown(plan)}
          </Td>
        )}
        {fallback && <Td numeric>{shown(fallback)}</Td>}
        <Td numeric className="text-muted">
          {record.hiddenBounds.includes(owner.id)
            ? 'private'
            : describeBounds({ type }, intervalIn(bounds, name))}
        </Td>
        <Td numeric className="text-muted">
          {limitsText(type, [min, max])}
        </Td>
      </tr>
    );
  }

  return (
    <Section title={record.agreement ? 'The agreed plan' : 'What was to be decided'}>
      <ReportTable label="The plan" headings={headings}>
        {display.parties.map((party) => {
          const rows = display.variables.flatMap((variable, j) =>
            variable.owner === party ? [row(variable, j)] : [],
          );
          if (rows.length === 0) return null;
          return (
            <tbody key={party.id}>
              <tr className="break-after-avoid">
                <Th
                  scope="rowgroup"
                  colSpan={headings.filter(Boolean).length}
                  className="font-semibold"
                >
                  <PartyName index={party.index} name={`${party.name} decides`} />
                </Th>
              </tr>
              {rows}
            </tbody>
          );
        })}
      </ReportTable>
      <Note>
        Bounds are what a party asked for during the negotiation. Limits are fixed by the problem.
        Decisions have more digits here than in the room, for those who carry them out.
      </Note>
    </Section>
  );
}
