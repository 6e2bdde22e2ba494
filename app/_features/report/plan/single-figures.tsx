import type { ReactNode } from 'react';
import type { PlanPart } from '@/lib/display/parts/part';
import type { Point } from '@/lib/problem/types';
import { Td, Th } from '@/app/_shared/ui/table';
import { featuredHeading } from '../featured';
import { ReportTable, type SectionProps } from '../parts';
import { yardstickOf } from '../yardstick';
import { cellOf, type Plans } from './layout';

/** Measures or limits that have no sets. */
export function SingleFigures({
  record,
  display,
  name,
  parts,
  plans: { plan },
}: SectionProps & { name: string; parts: PlanPart[]; plans: Plans }): ReactNode {
  if (parts.length === 0) return null;
  const { heading, point: before } = yardstickOf(record, display);
  const headings = [
    { text: name },
    { text: featuredHeading(record), numeric: true },
    !!before && { text: heading, numeric: true },
    !!before && { text: 'Change', numeric: true },
  ];

  function row(part: PlanPart): ReactNode {
    const figure = part.figureAt([]);
    if (!figure) return null;
    const textAt = (point: Point): string => {
      const value = figure.valueAt(point);
      return value === undefined ? '–' : figure.text(value);
    };
    const { change, isUsedUp } = cellOf(part, [], { plan, before })!;
    return (
      <tr key={part.key}>
        <Th scope="row" className="font-normal">
          <bdi>{part.label}</bdi>
        </Th>
        <Td numeric className={isUsedUp ? 'font-bold' : undefined}>
          {textAt(plan)}
        </Td>
        {before && <Td numeric>{textAt(before)}</Td>}
        {before && <Td numeric>{change}</Td>}
      </tr>
    );
  }

  return (
    <ReportTable label={name} headings={headings}>
      <tbody>{parts.map(row)}</tbody>
    </ReportTable>
  );
}
