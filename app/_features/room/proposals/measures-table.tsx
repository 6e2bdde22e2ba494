import type { ReactNode } from 'react';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { measuresOf, measureText } from '@/lib/display/measures';
import { useRoom } from '../context';
import { type Column, ColumnHeads } from './outcomes-table';
import { VariableSearch } from '@/app/_shared/display/variable-search';

export function MeasuresTable({ columns }: { columns: Column[] }): ReactNode {
  const room = useRoom();
  return (
    <VariableSearch variables={measuresOf(room.view, room)} noun="measure">
      {(page) => (
        <DataTable label="Measures" className="max-h-[55dvh] text-[13px]">
          <thead>
            <tr>
              <Th className="z-10">Measure</Th>
              <ColumnHeads columns={columns} />
            </tr>
          </thead>
          <tbody>
            {page.map((measure) => (
              <tr key={measure.name}>
                <Th scope="row" className="py-1.5!">
                  {measure.label}{' '}
                  {measure.isPrivate && (
                    <span className="text-xs font-normal text-muted">private</span>
                  )}
                </Th>
                {columns.map(({ plan }, index) => (
                  <Td key={index} numeric className="py-1.5!">
                    {plan?.point ? measureText(measure, plan.point) : '–'}
                  </Td>
                ))}
              </tr>
            ))}
          </tbody>
        </DataTable>
      )}
    </VariableSearch>
  );
}
