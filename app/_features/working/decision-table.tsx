import { type ReactNode, useState } from 'react';
import { type DisplayModel, isLabelled } from '@/lib/display/display-model';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { formatNumber, yesOrNo } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { FigureTable } from '@/app/_features/charts/plot/figure';

interface DecisionTableProps {
  label: string;
  display: DisplayModel;
  /** Each column's heading, and its figure for each variable. */
  columns: [heading: string, figures: Record<string, number>][];
  /** The figures are plans, and not slopes. */
  arePlans?: boolean;
}

/** For the vectors that are too long to typeset. */
export function DecisionTable({
  label,
  display,
  columns,
  arePlans,
}: DecisionTableProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="space-y-2" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="py-1 text-[13px] font-medium text-accent">{label}</summary>
      {isOpen && (
        <VariableSearch variables={display.variables}>
          {(page) => (
            <FigureTable
              label={label}
              columns={['Decision', ...columns.map(([heading]) => heading)]}
              rows={page.map(({ name, label, type }) => [
                isLabelled({ name, label }) ? `${label} (${name})` : name,
                ...columns.map(([, figures]) => {
                  const figure = own(figures, name) ?? 0;
                  return arePlans && type === 'binary' ? yesOrNo(figure) : formatNumber(figure, 5);
                }),
              ])}
            />
          )}
        </VariableSearch>
      )}
    </details>
  );
}
