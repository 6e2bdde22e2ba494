import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { IconButton } from '@/app/_shared/ui/button';
import { formatNumber } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { reverted } from './draft';
import type { PlanForm } from './use-plan-form';

const PAGE_LENGTH = 5;

function Change({ variable, form }: { variable: DisplayVariable; form: PlanForm }): ReactNode {
  const { name, label } = variable;
  const [from, to] = [own(form.draft.base, name), own(form.point, name)];
  return (
    <li className="flex items-center gap-2">
      <span className="min-w-0 flex-1">{label}</span>
      <span className="text-right tabular-nums">
        {from !== undefined && (
          <span className="text-muted">{decisionText(withoutUnit(variable), from)} → </span>
        )}
        {to === undefined ? 'to be filled in' : decisionText(variable, to)}
        {to !== undefined && form.isLeftOpen(name) && (
          <span className="text-muted"> (filled in)</span>
        )}
      </span>
      <IconButton
        icon={Undo2}
        label={`Put back ${label}`}
        onClick={() => form.change(reverted(form.draft, name))}
      />
    </li>
  );
}

/** Every decision that differs from the plan that I started from, in whichever grid it is. */
export function PlanChanges({ form }: { form: PlanForm }): ReactNode {
  const changed = [...form.changed];
  if (changed.length === 0) return null;
  return (
    <div className="space-y-1 text-[13px]">
      <h3 className="font-semibold">Changes ({formatNumber(changed.length)})</h3>
      <VariableSearch variables={changed} noun="change" pageLength={PAGE_LENGTH}>
        {(page) => (
          <ul aria-label="Changes">
            {page.map((variable) => (
              <Change key={variable.name} {...{ variable, form }} />
            ))}
          </ul>
        )}
      </VariableSearch>
    </div>
  );
}
