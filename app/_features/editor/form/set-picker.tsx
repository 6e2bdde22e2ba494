import type { ReactNode } from 'react';
import type { Path } from '@/lib/problem/faults';
import { fieldId, useForm } from './context';

interface SetPickerProps {
  path: Path;
  over: string[];
  onToggle: (set: string) => void;
}

/** Which sets a table or a variable has. */
export function SetPicker({ path, over, onToggle }: SetPickerProps): ReactNode {
  const { sets = {} } = useForm().draft;
  // One that doesn't exist is listed too, so that it can be taken off.
  const names = [...new Set([...Object.keys(sets), ...over])];
  return (
    <fieldset id={fieldId(path)} tabIndex={-1} className="min-w-0">
      <legend className="mb-1 text-xs font-medium text-muted">For each</legend>
      <div className="flex flex-wrap gap-1.5">
        {names.map((name) => (
          <label
            key={name}
            className="flex min-h-8 max-w-full cursor-pointer items-center gap-1.5 rounded-lg border px-2 text-[13px] has-checked:border-accent has-checked:bg-accent-soft"
          >
            <input
              type="checkbox"
              className="size-4 shrink-0 accent-accent"
              checked={over.includes(name)}
              onChange={() => onToggle(name)}
            />
            <span className="truncate">{name}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
