'use client';
import { useId, useState, type ReactNode } from 'react';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { Segmented } from '@/app/_shared/ui/tabs';

export interface TableData {
  columns: string[];
  /** The first cell names the row. */
  rows: string[][];
}

interface FigureProps {
  title: string;
  /** One sentence on how to read the chart. */
  howToRead: string;
  /** The same data as a table, worked out only when asked for. */
  table: () => TableData;
  /** Caveats, shown under the chart and the table alike. */
  note?: ReactNode;
  children: ReactNode;
}

const VIEWS = [
  { id: 'chart', label: 'Chart' },
  { id: 'table', label: 'Table' },
];

export function Figure({ title, howToRead, table, note, children }: FigureProps): ReactNode {
  const [shown, setShown] = useState('chart');
  const titleId = useId();
  return (
    <figure aria-labelledby={titleId} className="min-w-0 break-inside-avoid space-y-2">
      <div className="flex items-center justify-between gap-3">
        <h3 id={titleId} className="font-semibold">
          {title}
        </h3>
        <div className="print:hidden">
          <Segmented
            label={`Show “${title}” as`}
            options={VIEWS}
            value={shown}
            onChange={setShown}
          />
        </div>
      </div>
      <p className="text-[13px] text-muted">{howToRead}</p>
      {shown === 'chart' ? children : <FigureTable label={title} {...table()} />}
      {note && <div className="space-y-1 text-xs text-muted">{note}</div>}
    </figure>
  );
}

export function FigureTable({ label, columns, rows }: TableData & { label: string }): ReactNode {
  return (
    <DataTable label={label} className="max-h-96 text-[13px] print:max-h-none">
      <thead>
        <tr>
          {columns.map((column, i) => (
            <Th key={i} numeric={i > 0}>
              {column}
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], r) => (
          <tr key={r}>
            <Th scope="row">{name}</Th>
            {cells.map((cell, i) => (
              <Td key={i} numeric>
                {cell}
              </Td>
            ))}
          </tr>
        ))}
      </tbody>
    </DataTable>
  );
}
