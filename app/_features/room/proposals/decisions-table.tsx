import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { own } from '@/lib/common/own-keys';
import type { Bounds } from '@/lib/problem/types';
import type { DisplayVariable } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { describeBounds, intervalIn } from '@/lib/display/intervals';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { decisionText } from '@/lib/display/figures';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { ColumnHeads, type Column } from './outcomes-table';

interface DecisionsProps {
  columns: Column[];
  bounds: { name: string; bounds: Bounds }[];
}

function DecisionRow({
  variable,
  columns,
  bounds,
}: DecisionsProps & { variable: DisplayVariable }): ReactNode {
  const { view, me } = useRoom();
  const { name, label, owner } = variable;
  const hidden = hidesBounds(view) && owner !== me;
  const values = columns.map(({ plan }) => plan?.point && own(plan.point, name));
  const intervals = bounds.map((column) => intervalIn(column.bounds, name));
  return (
    <tr>
      <Th scope="row" className="py-1.5!">
        <PartyName index={owner.index} name={label} />
        <span className="sr-only">, decided by {owner.name}</span>
      </Th>
      {intervals.map((interval, index) => (
        <Td key={index} className="py-1.5! whitespace-nowrap text-muted">
          {hidden ? 'private' : describeBounds(variable, interval, intervals.at(index - 1))}
        </Td>
      ))}
      {values.map((value, index) => (
        <Td key={index} numeric className="py-1.5!">
          {value === undefined ? '–' : decisionText(variable, value)}
        </Td>
      ))}
    </tr>
  );
}

export function DecisionsTable({ columns, bounds }: DecisionsProps): ReactNode {
  return (
    <VariableSearch variables={useRoom().variables}>
      {(page) => (
        <DataTable label="Decisions and bounds" className="max-h-[55dvh] text-[13px]">
          <thead>
            <tr>
              <Th className="z-10">Decision</Th>
              {bounds.map(({ name }, index) => (
                <Th key={index}>{name}</Th>
              ))}
              <ColumnHeads columns={columns} />
            </tr>
          </thead>
          <tbody>
            {page.map((variable) => (
              <DecisionRow
                key={variable.name}
                variable={variable}
                columns={columns}
                bounds={bounds}
              />
            ))}
          </tbody>
        </DataTable>
      )}
    </VariableSearch>
  );
}
