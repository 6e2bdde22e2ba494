import type { ReactNode } from 'react';
import { Select } from '@/app/_shared/ui/field';
import { idsOf, type MemberSet } from '@/lib/formats/data-table/table';
import type { Placing } from './pivot';

/** For a label that holds its name and its control. */
export const FORM_LINE = 'grid grid-cols-[5rem_minmax(0,1fr)] items-center gap-2 text-muted';

interface PlacingSelectProps {
  set: MemberSet;
  placing: Placing;
  onChange: (placing: Placing) => void;
  /** As a line of a form, and not one of a row. */
  isWide?: boolean;
}

export function PlacingSelect({
  set: { name, members },
  placing,
  onChange,
  isWide,
}: PlacingSelectProps): ReactNode {
  const options: Placing[] = ['rows', 'columns', ...members.map(({ id }) => ({ member: id }))];
  const value =
    typeof placing === 'object'
      ? 2 + idsOf(members).indexOf(placing.member)
      : options.indexOf(placing);
  return (
    <label
      className={
        isWide
          ? FORM_LINE
          : 'flex max-w-full gap-x-1.5 text-xs text-muted max-sm:w-32 max-sm:flex-col sm:items-center'
      }
    >
      <span className="truncate">{name}</span>
      <Select
        compact
        className={isWide ? undefined : 'sm:w-auto! sm:max-w-36'}
        value={value}
        onChange={({ target }) => onChange(options[Number(target.value)])}
      >
        <option value={0}>In rows</option>
        <option value={1}>In columns</option>
        <optgroup label="Only">
          {members.map(({ label }, index) => (
            <option key={index} value={index + 2}>
              {label}
            </option>
          ))}
        </optgroup>
      </Select>
    </label>
  );
}
