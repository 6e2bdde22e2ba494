import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { measuresOf, measureText } from '@/lib/display/measures';
import { Td, Th } from '@/app/_shared/ui/table';
import { featuredHeading, featuredOffer } from './featured';
import { Note, ReportTable, Section, type SectionProps, Shortened } from './parts';

const MOST_MEASURES = 50;

export function Measures({ record, display, full }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  const fallback = record.stackelberg?.point;
  const shown = measuresOf(record, display).slice(0, full ? undefined : MOST_MEASURES);
  if (shown.length === 0 || !(plan ?? fallback)) return null;
  const headings = [
    { text: 'Measure' },
    !!plan && { text: featuredHeading(record), numeric: true },
    !!fallback && { text: 'Without agreement', numeric: true },
  ];
  return (
    <Section title="The measures">
      <ReportTable label="The measures" headings={headings}>
        <tbody>
          {shown.map((measure) => (
            <tr key={measure.name}>
              <Th scope="row" className="font-normal">
                <bdi>{measure.label}</bdi>
              </Th>
              {plan && (
                <Td numeric className="font-semibold">
                  {measureText(measure, plan)}
                </Td>
              )}
              {fallback && <Td numeric>{measureText(measure, fallback)}</Td>}
            </tr>
          ))}
        </tbody>
      </ReportTable>
      {shown.length < display.measures.length && (
        <Note>
          <Shortened {...{ record, full }}>
            This leaves out {formatCount(display.measures.length - shown.length, 'measure')}.
          </Shortened>
        </Note>
      )}
    </Section>
  );
}
