import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { clamp } from '@/lib/common/arithmetic';
import { ALL } from '@/lib/display/parts/part';
import { bandsOf, type CrossTable } from '@/lib/problem/cross-table';
import type { Member } from '@/lib/problem/sets';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { GridCell } from './layout';

/** In digits: the page's width, and the least and the most of it that the labels at its left take. */
const PAGE = 102;
const LABELS = { least: 12, most: 36 };
/** A heading that is longer wraps. */
const WIDEST_HEADING = 12;
/** In a list: the further space beside a figure, and the least room for its change. */
const LIST_GAP = 2;
const LIST_CHANGE = 7;

interface Props {
  title: string;
  table: CrossTable<GridCell>;
  /** Its columns are different things, and not the members of a set. A change then stands beside its figure. */
  isList?: boolean;
}

const labelsOf = (members: Member[], sets: string[]): string =>
  members.map(({ id, label }, k) => (id === ALL ? `Every ${sets[k]}` : label)).join(', ');

/** With the space beside it. A separator takes half the room of a digit. */
const widthOf = (text: string): number =>
  1 + (text.length + text.replace(/[.,\s]/g, '').length) / 2;

function Figure({ cell, isTotal }: { cell?: GridCell; isTotal: boolean }): ReactNode {
  return (
    <Td
      numeric
      className={clsx(isTotal && 'bg-sunken', (isTotal || cell?.isUsedUp) && 'font-bold')}
    >
      {cell?.text}
      {cell?.change && <span className="report-change"> {cell.change}</span>}
    </Td>
  );
}

function Band({ title, table: { down, across, rows }, isList }: Props): ReactNode {
  const groups = rows.map(({ members }) => labelsOf(members.slice(0, -1), down));
  return (
    <DataTable label={title} className={clsx('report-table report-grid', isList && 'report-list')}>
      <thead>
        <tr className="break-after-avoid">
          <th scope="colgroup" colSpan={across.length + 1} className="report-caption font-semibold">
            <bdi>{title}</bdi>
          </th>
        </tr>
        <tr>
          <Th>
            <bdi>{down.join(', ')}</bdi>
          </Th>
          {across.map(({ label }, k) => (
            <Th key={k} numeric>
              <bdi>{label}</bdi>
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ members, cells }, r) => {
          const { id, label } = members.at(-1)!;
          return (
            <Fragment key={r}>
              {groups[r] !== (groups[r - 1] ?? '') && (
                <tr className="break-after-avoid">
                  <Th scope="rowgroup" colSpan={across.length + 1} className="font-semibold">
                    <bdi>{groups[r]}</bdi>
                  </Th>
                </tr>
              )}
              <tr>
                <Th scope="row" className={id === ALL ? 'bg-sunken font-bold' : 'font-normal'}>
                  <bdi>{label}</bdi>
                </Th>
                {across.map((column, k) => (
                  <Figure key={k} cell={cells[k]} isTotal={id === ALL || column.id === ALL} />
                ))}
              </tr>
            </Fragment>
          );
        })}
      </tbody>
    </DataTable>
  );
}

/** Whichever columns stand together, since the widest are counted first. */
function columnsThatFit({ across, rows }: Props['table'], isList = false): number {
  const widthOfCell = ({ text, change }: GridCell = { text: '' }): number =>
    isList
      ? widthOf(text) + LIST_GAP + (change ? Math.max(LIST_CHANGE, widthOf(change)) : 0)
      : Math.max(widthOf(text), widthOf(change ?? ''));
  const widths = across.map(({ label }, k) =>
    rows.reduce(
      (most, { cells }) => Math.max(most, widthOfCell(cells[k])),
      Math.min(WIDEST_HEADING, widthOf(label)),
    ),
  );
  const longest = Math.max(0, ...rows.map(({ members }) => members.at(-1)!.label.length));
  let used = clamp(longest, LABELS.least, LABELS.most);
  return widths.sort((a, b) => b - a).filter((width) => (used += width) <= PAGE).length || 1;
}

/** One that is too wide for the page is cut into bands of columns. Its title and headings are on each page that it runs to. */
export function Grid({ title, table, isList }: Props): ReactNode {
  const bands = bandsOf(table, columnsThatFit(table, isList));
  return bands.map((band, b) => (
    <Band
      key={b}
      title={bands.length > 1 ? `${title}, part ${b + 1} of ${bands.length}` : title}
      table={band}
      isList={isList}
    />
  ));
}
