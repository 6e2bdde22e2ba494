import type { ReactNode } from 'react';
import { labelWithUnit } from '@/lib/common/wording';
import { measuresOf, measureText } from '@/lib/display/measures';
import { cellsByEntry } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import { Td, Th } from '@/app/_shared/ui/table';
import { featuredHeading, featuredOffer, plansToShow } from './featured';
import { Grid } from './grids';
import { LeftOut, ReportTable, Section, type SectionProps } from './parts';

const MOST_MEASURES = 50;
const MOST_ROWS = 60;

/** Those that have sets. */
export function MeasureGrids({ record, display, full }: SectionProps): ReactNode {
  const { problem, hiddenObjectives = [] } = record;
  const { headings, points } = plansToShow(record, display);
  const figures = new Map(measuresOf(record, display).map((each) => [each.name, each]));
  const singles = expanded(problem).measures.filter(
    ({ name, owner = '' }) => figures.has(name) && !hiddenObjectives.includes(owner),
  );
  const all = [...cellsByEntry(singles)];
  const shown = all.slice(0, full ? undefined : MOST_MEASURES);
  if (shown.length === 0 || points.length === 0) return null;
  return (
    <Section title="The measures, by member">
      {shown.map(([entry, measures]) => {
        const { name, label = name, unit } = problem.measures![entry];
        const cells = measures.map(({ name, at }) => ({
          at,
          texts: points.map((point) => measureText({ ...figures.get(name)!, unit: '' }, point)),
        }));
        const title = labelWithUnit(label, unit);
        return (
          <Grid key={name} {...{ record, full, title, headings, cells }} mostRows={MOST_ROWS} />
        );
      })}
      <LeftOut {...{ record, full }} count={all.length - shown.length} noun="measure" />
    </Section>
  );
}

export function Measures({ record, display, full }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  const fallback = record.stackelberg?.point;
  const names = new Set(record.problem.measures?.map(({ name }) => name));
  const plain = measuresOf(record, display).filter(({ name }) => names.has(name));
  const shown = plain.slice(0, full ? undefined : MOST_MEASURES);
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
      <LeftOut {...{ record, full }} count={plain.length - shown.length} noun="measure" />
    </Section>
  );
}
