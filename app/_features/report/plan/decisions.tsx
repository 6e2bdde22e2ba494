import type { ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import { groupBy } from '@/lib/common/group-by';
import { isLabelled } from '@/lib/display/display-model';
import { describeBounds, describeInterval, intervalIn } from '@/lib/display/intervals';
import { changeText } from '@/lib/display/parts/plan-parts';
import { decisionCell } from '@/lib/display/parts/quantity-parts';
import { isOverSets } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import type { Interval, SingleVariable, WholeType } from '@/lib/problem/types';
import { TYPE_NAMES } from '@/lib/problem/whole-numbers';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { featuredHeading, featuredOffer } from '../featured';
import { LeftOut, Note, ReportTable, type SectionProps } from '../parts';
import { yardstickOf } from '../yardstick';

const MOST_PLAIN = 200;
const MOST_BOUNDED = 50;

function limitsText(type: WholeType | undefined, limits: Interval): string {
  if (type === 'binary')
    return describeBounds({ type }, limits).replace('either', TYPE_NAMES.binary);
  const range = limits.every((limit) => limit === null) ? 'none' : describeInterval(limits);
  return type ? `${range}, whole` : range;
}

/** The decisions that have no sets, and those in grids that had bounds. */
export function Decisions({ record, display, full }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  const { heading, point: before } = yardstickOf(record, display);
  const { bounds } = record.round;
  const { variables } = expanded(record.problem);
  const plain = variables.filter((each) => !isOverSets(each));
  const bounded = variables.filter((each) => isOverSets(each) && Object.hasOwn(bounds, each.name));
  const listed = full
    ? [...plain, ...bounded]
    : [...plain.slice(0, MOST_PLAIN), ...bounded.slice(0, MOST_BOUNDED)];
  if (listed.length === 0) return null;
  const headings = [
    { text: plain.length > 0 ? 'Decision' : 'Decision with bounds' },
    !!plan && { text: featuredHeading(record), numeric: true },
    !!before && { text: heading, numeric: true },
    !!plan && !!before && { text: 'Change', numeric: true },
    { text: 'Last bounds', numeric: true },
    { text: 'Limits', numeric: true },
  ];

  function row(single: SingleVariable): ReactNode {
    const { name, min = 0, max = null } = single;
    const decision = display.variable(name);
    const { label, type, owner } = decision;
    const figure = decisionCell(decision);
    const [value, from] = [plan, before].map((point) => point && own(point, name));
    return (
      <tr key={name}>
        <Th scope="row" className="font-normal">
          <bdi>{label}</bdi>{' '}
          {isLabelled(decision) && !isOverSets(single) && (
            <code className="text-[0.85em] text-muted">{name}</code>
          )}
        </Th>
        {plan && (
          <Td numeric className="font-semibold">
            {figure.text(value!)}
          </Td>
        )}
        {before && <Td numeric>{figure.text(from!)}</Td>}
        {plan && before && <Td numeric>{changeText(figure, from!, value!)}</Td>}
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

  const byOwner = groupBy(listed, ({ name }) => display.variable(name).owner);
  return (
    <div className="mt-2">
      <ReportTable label="The plan" headings={headings}>
        {display.parties
          .filter((party) => byOwner.has(party))
          .map((party) => (
            <tbody key={party.id}>
              <tr className="break-after-avoid">
                <Th
                  scope="rowgroup"
                  colSpan={headings.filter(Boolean).length}
                  className="font-semibold"
                >
                  <PartyName index={party.mark} name={`${party.name} decides`} />
                </Th>
              </tr>
              {byOwner.get(party)!.map(row)}
            </tbody>
          ))}
      </ReportTable>
      <Note>
        Bounds are what a party asked for during the negotiation. Limits are fixed by the problem.
      </Note>
      <LeftOut
        {...{ record, full }}
        count={plain.length + bounded.length - listed.length}
        noun="row"
      />
    </div>
  );
}
