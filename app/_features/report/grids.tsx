import { Fragment, type ReactNode } from 'react';
import type { Cell } from '@/lib/language/cells';
import { bandsOf, type CrossTable, crossTable } from '@/lib/problem/cross-table';
import type { Member } from '@/lib/problem/sets';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { LeftOut, type SectionProps } from './parts';

/** The page's width in digits, beside the labels at its left. */
const ROOM = 96;
/** A heading that is longer wraps. */
const WIDEST_HEADING = 12;

export interface GridCell {
  at?: Cell;
  /** One for each of the grid's `headings`. */
  texts: string[];
}

interface Props extends Pick<SectionProps, 'record' | 'full'> {
  title: string;
  /** What each cell's texts are. Over one set they go across. Over more, each has a grid, and only the full report has all. */
  headings: string[];
  cells: GridCell[];
  /** The full report has every row. */
  mostRows?: number;
}

const labelsOf = (members: Member[]): string => members.map(({ label }) => label).join(', ');

/** With the space beside it. A separator takes half the room of a digit. */
const widthOf = (text: string): number =>
  1 + (text.length + text.replace(/[.,\s]/g, '').length) / 2;

function Band({
  label,
  table: { down, across, rows },
  headings,
  textsOf,
}: {
  label: string;
  table: CrossTable<GridCell>;
  headings: string[];
  textsOf: (cells: (GridCell | undefined)[]) => string[];
}): ReactNode {
  const groups = rows.map(({ members }) => labelsOf(members.slice(0, -1)));
  return (
    <DataTable
      label={label}
      className={`report-table ${across.length > 0 ? 'report-grid' : 'report-list'}`}
    >
      <thead>
        <tr>
          <Th>
            <bdi>{down.join(', ')}</bdi>
          </Th>
          {headings.map((heading, k) => (
            <Th key={k} numeric>
              <bdi>{heading}</bdi>
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ members, cells }, r) => (
          <Fragment key={r}>
            {groups[r] !== (groups[r - 1] ?? '') && (
              <tr className="break-after-avoid">
                <Th scope="rowgroup" colSpan={headings.length + 1} className="font-semibold">
                  <bdi>{groups[r]}</bdi>
                </Th>
              </tr>
            )}
            <tr>
              <Th scope="row" className="font-normal">
                <bdi>{members.at(-1)!.label}</bdi>
              </Th>
              {textsOf(cells).map((text, k) => (
                <Td key={k} numeric>
                  {text}
                </Td>
              ))}
            </tr>
          </Fragment>
        ))}
      </tbody>
    </DataTable>
  );
}

function Title({ children }: { children: string }): ReactNode {
  return (
    <h3 className="mt-4 break-after-avoid font-semibold">
      <bdi>{children}</bdi>
    </h3>
  );
}

/** Figures over sets. One that is too wide for the page is cut into bands of columns. */
export function Grid({ record, full, title, headings, cells, mostRows }: Props): ReactNode {
  const shown = full ? headings : headings.slice(0, 1);
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, widthOf(text)), 3);
  const figureWidth = widest(cells.flatMap(({ texts }) => texts.slice(0, shown.length)));
  const whole = crossTable(record.problem, cells, Math.floor(ROOM / figureWidth));
  const table = { ...whole, rows: whole.rows.slice(0, full ? undefined : mostRows) };
  const leftOut = whole.rows.length - table.rows.length;
  const headingWidth = Math.min(WIDEST_HEADING, widest(table.across.map(({ label }) => label)));
  const bands = bandsOf(table, Math.floor(ROOM / Math.max(figureWidth, headingWidth)) || 1);
  return (
    <>
      {table.across.length === 0 ? (
        <>
          <Title>{title}</Title>
          <Band label={title} table={table} headings={headings} textsOf={([cell]) => cell!.texts} />
        </>
      ) : (
        shown.map((heading, k) => (
          <Fragment key={k}>
            <Title>{heading ? `${title}: ${heading}` : title}</Title>
            {bands.map((band, b) => (
              <Band
                key={b}
                label={[title, heading, bands.length > 1 && `part ${b + 1}`]
                  .filter(Boolean)
                  .join(', ')}
                table={band}
                headings={band.across.map(({ label }) => label)}
                textsOf={(line) => band.across.map((_, column) => line[column]?.texts[k] ?? '')}
              />
            ))}
          </Fragment>
        ))
      )}
      <LeftOut {...{ record, full }} count={leftOut} noun="row" />
    </>
  );
}
