import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { own } from '@/lib/common/own-keys';
import type { Bounds } from '@/lib/problem/types';
import type { DisplayVariable } from '@/lib/display/display-model';
import { type RoomState, useRoom } from '../context';
import { type Figures, PlanGrids, pointFigures, useDecisions } from '../plan-grids';
import { describeBounds, intervalIn } from '@/lib/display/intervals';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { ColumnHeads, type Column } from './outcomes-table';

interface DecisionsProps {
  columns: Column[];
  bounds: { name: string; bounds: Bounds }[];
}

/** For each column of bounds. */
function boundsTexts(
  variable: DisplayVariable,
  bounds: DecisionsProps['bounds'],
  { view, me }: RoomState,
): string[] {
  const hidden = hidesBounds(view) && variable.owner !== me;
  const intervals = bounds.map((column) => intervalIn(column.bounds, variable.name));
  return intervals.map((interval, index) =>
    hidden ? 'private' : describeBounds(variable, interval, intervals.at(index - 1)),
  );
}

function DecisionRow({
  variable,
  columns,
  bounds,
}: DecisionsProps & { variable: DisplayVariable }): ReactNode {
  const room = useRoom();
  const { name, label, owner } = variable;
  const values = columns.map(({ plan }) => plan?.point && own(plan.point, name));
  return (
    <tr>
      <Th scope="row" className="py-1.5!">
        <PartyName index={owner.mark} name={label} />
        <span className="sr-only">, decided by {owner.name}</span>
      </Th>
      {boundsTexts(variable, bounds, room).map((text, index) => (
        <Td key={index} className="py-1.5! whitespace-nowrap text-muted">
          {text}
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

function SingleDecisions({ columns, bounds }: DecisionsProps): ReactNode {
  const { singles } = useDecisions();
  if (singles.length === 0) return null;
  return (
    <VariableSearch variables={singles}>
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

export function DecisionsTable({ columns, bounds }: DecisionsProps): ReactNode {
  const room = useRoom();
  const figures = [
    ...columns.flatMap(({ name, plan }) => (plan?.point ? pointFigures(name, plan.point) : [])),
    ...bounds.map(({ name }, index): Figures => ({
      name,
      cellOf: (variable) => ({ value: boundsTexts(withoutUnit(variable), bounds, room)[index] }),
    })),
  ];
  return (
    <div className="space-y-4">
      <PlanGrids figures={figures} />
      <SingleDecisions columns={columns} bounds={bounds} />
    </div>
  );
}
