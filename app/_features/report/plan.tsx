import type { ReactNode } from 'react';
import { type DisplayVariable, isLabelled } from '@/lib/display/display-model';
import { describeBounds, describeInterval, intervalIn } from '@/lib/display/intervals';
import { digitsToTellApart, formatCount, formatNumber, yesOrNo } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { own } from '@/lib/common/own-keys';
import { cellsByEntry, isOverSets } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import type { Interval, Point, WholeType } from '@/lib/problem/types';
import { labelWithUnit } from '@/lib/common/wording';
import { TYPE_NAMES } from '@/lib/problem/whole-numbers';
import { featuredHeading, featuredOffer, plansToShow } from './featured';
import { Grid } from './grids';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';

/** More than the room shows, since someone may act on these. */
const DIGITS = 6;
/** Of the decisions in grids, those with bounds are listed too. */
const MOST_BOUNDED = 50;

function limitsText(type: WholeType | undefined, limits: Interval): string {
  if (type === 'binary')
    return describeBounds({ type }, limits).replace('either', TYPE_NAMES.binary);
  const range = limits.every((limit) => limit === null) ? 'none' : describeInterval(limits);
  return type ? `${range}, whole` : range;
}

/** The decision's value in each plan, with the digits that tell those apart. */
function valueTexts(
  { name, type, range: [low, high] }: DisplayVariable,
  points: Point[],
): string[] {
  const values = points.map((point) => own(point, name)!);
  const digits = Math.max(DIGITS, digitsToTellApart(values, 1e-7 * (high - low)));
  return values.map((value) => {
    if (type === 'binary') return yesOrNo(value);
    return formatNumber(Math.abs(value) < 1e-10 * Math.min(1, high - low) ? 0 : value, digits);
  });
}

function PlanGrids({ record, display, full }: SectionProps): ReactNode {
  const { problem } = record;
  const { headings, points } = plansToShow(record, display);
  if (points.length === 0) return null;
  return [...cellsByEntry(expanded(problem).variables)].map(([entry, decisions]) => {
    const { name, label = name, unit } = problem.variables[entry];
    const cells = decisions.map(({ name, at }) => ({
      at,
      texts: valueTexts(display.variable(name), points),
    }));
    return (
      <Grid key={name} {...{ record, full, headings, cells }} title={labelWithUnit(label, unit)} />
    );
  });
}

export function Plan({ record, display, full }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  const fallback = record.stackelberg?.point;
  const { bounds } = record.round;
  const limits = expanded(record.problem).variables;
  const { points } = plansToShow(record, display);
  const bounded = limits.filter((each) => isOverSets(each) && Object.hasOwn(bounds, each.name));
  const listed = new Set([
    ...limits.filter((each) => !isOverSets(each)),
    ...bounded.slice(0, full ? undefined : MOST_BOUNDED),
  ]);
  const anyUnit = display.variables.some(({ unit }) => unit);
  const headings = [
    { text: 'Decision' },
    anyUnit && { text: 'Unit' },
    !!plan && { text: featuredHeading(record), numeric: true },
    !!fallback && { text: 'Without agreement', numeric: true },
    { text: 'Last bounds', numeric: true },
    { text: 'Limits', numeric: true },
  ];

  function row(variable: DisplayVariable, j: number): ReactNode {
    const { name, label, unit, type, owner } = variable;
    const { min = 0, max = null } = limits[j];
    const texts = valueTexts(variable, points);
    return (
      <tr key={name}>
        <Th scope="row" className="font-normal">
          <bdi>{label}</bdi>{' '}
          {isLabelled({ name, label }) && !isOverSets(limits[j]) && (
            <code className="text-[0.85em] text-muted">{name}</code>
          )}
        </Th>
        {anyUnit && (
          <Td>
            <bdi>{unit}</bdi>
          </Td>
        )}
        {plan && (
          <Td numeric className="font-semibold">
            {texts[0]}
          </Td>
        )}
        {fallback && <Td numeric>{texts.at(-1)}</Td>}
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
      {listed.size > 0 && (
        <ReportTable label="The plan" headings={headings}>
          {display.parties.map((party) => {
            const rows = display.variables.flatMap((variable, j) =>
              variable.owner === party && listed.has(limits[j]) ? [row(variable, j)] : [],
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
                    <PartyName index={party.mark} name={`${party.name} decides`} />
                  </Th>
                </tr>
                {rows}
              </tbody>
            );
          })}
        </ReportTable>
      )}
      {!full && bounded.length > MOST_BOUNDED && (
        <Note>
          <Shortened {...{ record, full }}>
            This leaves out the bounds on {formatCount(bounded.length - MOST_BOUNDED, 'decision')}.
          </Shortened>
        </Note>
      )}
      <PlanGrids {...{ record, display, full }} />
      <Note>
        {listed.size > 0 &&
          'Bounds are what a party asked for during the negotiation. Limits are fixed by the problem. '}
        {record.problem.variables.some(({ over, where }) => over && where) &&
          'A grid has no figure where there is no decision. '}
        Decisions have more digits here than in the room, for those who carry them out.
      </Note>
    </Section>
  );
}
