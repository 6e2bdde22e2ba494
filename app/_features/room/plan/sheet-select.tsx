import type { ReactNode } from 'react';
import { Select } from '@/app/_shared/ui/field';
import { groupBy } from '@/lib/common/group-by';
import type { Sheet } from './sheets';

const GROUPS: Record<Sheet['kind'], string> = {
  variable: 'Decisions',
  measure: 'Measures',
  constraint: 'Constraints',
  plain: 'The rest',
};

interface SheetSelectProps {
  sheets: Sheet[];
  value: Sheet;
  onChange: (key: string) => void;
}

export function SheetSelect({ sheets, value, onChange }: SheetSelectProps): ReactNode {
  return (
    <Select
      compact
      aria-label="Part of the plan"
      className="font-medium max-sm:flex-1 max-sm:basis-0 sm:w-auto! sm:max-w-72"
      value={value.key}
      onChange={({ target }) => onChange(target.value)}
    >
      {[...groupBy(sheets, ({ kind }) => kind)].map(([kind, group]) => (
        <optgroup key={kind} label={GROUPS[kind]}>
          {group.map(({ key, label }) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </optgroup>
      ))}
    </Select>
  );
}
