// The plan in full: its decisions, its measures, and how much of each limit it uses.
import { Fragment, type ReactNode } from 'react';
import { sum } from '@/lib/common/arithmetic';
import { groupBy } from '@/lib/common/group-by';
import { measuresOf } from '@/lib/display/measures';
import type { PlanPart } from '@/lib/display/parts/part';
import { partsOf } from '@/lib/display/parts/plan-parts';
import { featuredOffer } from '../featured';
import { LeftOut, Note, Section, type SectionProps, Shortened } from '../parts';
import { yardstickOf } from '../yardstick';
import { Decisions } from './decisions';
import { Grid } from './grid';
import { gridOf, listOf, type Plans, shareOut, sizeOf, titleOf } from './layout';
import { SingleFigures } from './single-figures';

/** In each of the three sections. */
const MOST = { short: { parts: 50, figures: 1500 }, full: { parts: 500, figures: 15_000 } };

type Props = SectionProps & { parts: PlanPart[]; plans: Plans };

function Grids({ parts, plans, name, ...section }: Props & { name: string }): ReactNode {
  const { record, full } = section;
  const groups = [
    ...groupBy(parts, ({ key, sets }) => (sets.length === 1 ? sets[0].name : key)).values(),
  ];
  const shares = shareOut(
    groups.map((group) => sum(group.map(sizeOf))),
    MOST[full ? 'full' : 'short'].figures,
  );
  return groups.map((group, k) => {
    const [first] = group;
    const isList = first.sets.length === 1;
    const { table, isCut } = isList
      ? listOf(group, plans, shares[k])
      : gridOf(first, plans, shares[k]);
    const title = isList ? `${name} by ${first.sets[0].name}` : titleOf(first);
    return (
      <Fragment key={first.key}>
        {table.rows.length > 0 && <Grid {...{ title, table, isList }} />}
        {isCut && (
          <Note>
            <Shortened {...{ record, full }}>
              This grid is cut short, though any totals are of all its rows. The workbook has every
              decision and measure.
            </Shortened>
          </Note>
        )}
      </Fragment>
    );
  });
}

/** Those with no sets make one table. Decisions have a table of their own, with their bounds. */
function Parts({ parts, ...props }: Props & { name: string; noun: string }): ReactNode {
  const { record, full, noun } = props;
  const shown = parts.slice(0, MOST[full ? 'full' : 'short'].parts);
  return (
    <>
      <SingleFigures {...props} parts={shown.filter(({ sets }) => sets.length === 0)} />
      <Grids {...props} parts={shown.filter(({ sets }) => sets.length > 0)} />
      <LeftOut {...{ record, full, noun }} count={parts.length - shown.length} />
    </>
  );
}

export function Plan(section: SectionProps): ReactNode {
  const { record, display, full } = section;
  const plan = featuredOffer(record, display)?.lead.point;
  const title = record.agreement ? 'The agreed plan' : 'The suggested plan, which is not agreed';
  if (!plan)
    return (
      <Section title="What was to be decided">
        <p>A deadlock has no plan.</p>
        <Decisions {...section} />
      </Section>
    );

  const yardstick = yardstickOf(record, display);
  const before = record.stackelberg?.today || full ? yardstick.point : undefined;
  const props = { ...section, plans: { plan, before } };
  const parts = groupBy(partsOf(record, display), ({ kind }) => kind);
  const overSets = (parts.get('variable') ?? []).filter(({ sets }) => sets.length > 0);
  // A measure that is a goal in every cell is among the outcomes.
  const noGoals = new Set(
    measuresOf(record, display).flatMap(({ name, goal }) => (goal ? [] : name.split('[')[0])),
  );
  const measures = (parts.get('measure') ?? []).filter(({ name }) => noGoals.has(name));
  const limits = parts.get('constraint') ?? [];
  return (
    <>
      <Section title={title}>
        <Parts {...props} parts={overSets} name="Decisions" noun="grid" />
        {overSets.length > 0 && (
          <Note>
            {before && `A small signed figure is the change on ${yardstick.name}. `}A grid has no
            figure where there is no decision, and no total where one would mislead.
          </Note>
        )}
        <Decisions {...section} />
      </Section>
      {measures.length > 0 && (
        <Section title="The measures">
          <Parts {...props} parts={measures} name="Measures" noun="measure" />
        </Section>
      )}
      {limits.length > 0 && (
        <Section title="The use of the limits">
          <Parts {...props} parts={limits} name="Limits" noun="limit" />
          <Note>A limit that is used up, with nothing to spare, is in bold.</Note>
        </Section>
      )}
    </>
  );
}
