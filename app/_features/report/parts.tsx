import clsx from 'clsx';
import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import type { DisplayModel, DisplayParty } from '@/lib/display/display-model';
import { Badge } from '@/app/_shared/ui/feedback';
import { PartyMark } from '@/app/_shared/ui/party';
import { DataTable, Th } from '@/app/_shared/ui/table';
import type { Person } from '@/lib/negotiation/types';
import type { ReportData } from '@/lib/records/report-types';
import { reportQuery, seatToNameIn } from './query';

export interface SectionProps {
  record: ReportData;
  display: DisplayModel;
  /** Only a very long history is shortened. */
  full: boolean;
}

/** `whole` keeps a short section on one page. */
export function Section({
  title,
  whole,
  children,
}: {
  title: string;
  whole?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <section className={clsx('mt-7 print:mt-5', whole && 'break-inside-avoid')}>
      <h2 className="mb-2 break-after-avoid border-b-2 border-ink pb-1 text-base font-semibold tracking-tight">
        {title}
      </h2>
      {children}
    </section>
  );
}

export function Note({ children }: { children: ReactNode }): ReactNode {
  return <p className="mt-2 break-before-avoid text-xs text-muted">{children}</p>;
}

/** `full` is for what even the full report leaves out. */
export function Shortened({
  record,
  full,
  children,
}: Pick<SectionProps, 'record' | 'full'> & { children: ReactNode }): ReactNode {
  if (full) return <>{children} The exports have everything.</>;
  const { isPrivate } = record;
  return (
    <>
      {children} The exports have everything, and the{' '}
      <a className="link" href={reportQuery({ full: true, isPrivate, seat: seatToNameIn(record) })}>
        full report
      </a>{' '}
      has more.
    </>
  );
}

/** Nothing, if the count is 0. */
export function LeftOut({
  count,
  noun,
  ...copy
}: Pick<SectionProps, 'record' | 'full'> & { count: number; noun: string }): ReactNode {
  if (count <= 0) return null;
  return (
    <Note>
      <Shortened {...copy}>This leaves out {formatCount(count, noun)}.</Shortened>
    </Note>
  );
}

interface Heading {
  text: string;
  numeric?: boolean;
  /** In percent of the table's. */
  width?: number;
}

/** Scrolls on a narrow screen. On paper it runs over pages, with its heading on each. `children` are table bodies. */
export function ReportTable({
  label,
  headings,
  isDense,
  children,
}: {
  label: string;
  headings: (Heading | false)[];
  /** For a long one. */
  isDense?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <DataTable label={label} className={clsx('report-table', isDense && 'report-dense')}>
      <thead>
        <tr>
          {headings.map(
            (heading, i) =>
              heading && (
                <Th
                  key={i}
                  numeric={heading.numeric}
                  style={heading.width ? { width: `${heading.width}%` } : undefined}
                >
                  {heading.text}
                </Th>
              ),
          )}
        </tr>
      </thead>
      {children}
    </DataTable>
  );
}

/** Isolated, so that a name written right to left can't reorder the words around it. */
export function PersonName({ person: { name, automated } }: { person: Person }): ReactNode {
  return (
    <>
      <bdi>{name}</bdi> {automated && <Badge>automated, {automated}</Badge>}
    </>
  );
}

/** It runs on as text does, so that a line can be cut short within it. */
export function PartyLabel({ party }: { party: DisplayParty }): ReactNode {
  return (
    <>
      <PartyMark index={party.mark} className="mr-1.5 align-[-1px]" />
      <bdi>{party.name}</bdi>
    </>
  );
}

export function Quotation({ text }: { text: string }): ReactNode {
  return (
    <blockquote dir="auto" className="mt-1 border-l-2 border-edge pl-2 whitespace-pre-wrap">
      {text}
    </blockquote>
  );
}
