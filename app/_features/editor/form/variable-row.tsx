import clsx from 'clsx';
import { useRef, type ReactNode } from 'react';
import { Input, Select } from '@/app/_shared/ui/field';
import type { DraftVariable } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { useForm } from './context';
import { FaultText, Labelled, PartySelect, RemoveButton, useControl } from './controls';
import { limitOf, withEntry, withNameFollowed, without } from './edits';
import { readType, TYPE_NAMES } from '@/lib/problem/whole-numbers';

export function variableColumns(withToday: boolean): string {
  return clsx(
    'grid min-w-0 flex-1 grid-cols-2 gap-x-1.5 gap-y-2 @lg:grid-cols-5 [&_input]:text-ellipsis',
    withToday
      ? '@3xl:grid-cols-[6fr_8fr_4fr_6.5fr_7.4fr_repeat(5,3.8fr)]'
      : '@3xl:grid-cols-[6fr_8fr_4fr_6.5fr_7.4fr_repeat(4,3.8fr)]',
  );
}

/** `tick` is the box that selects the row, where rows can be selected. */
export function VariableRow({
  index,
  tick,
  withToday,
}: {
  index: number;
  tick?: ReactNode;
  withToday: boolean;
}): ReactNode {
  const { draft, change } = useForm();
  const control = useControl();
  const nameBefore = useRef('');
  const variable = draft.variables[index];
  const { name = '', prefer = [null, null] } = variable;
  const type = readType(variable.type ?? 'continuous');
  const called = name || `variable ${index + 1}`;
  const path = (...keys: Path): Path => ['variables', index, ...keys];
  const set = (fields: DraftVariable): void => change(withEntry(draft, 'variables', index, fields));

  const words = (key: 'label' | 'unit', label: string): ReactNode => (
    <Labelled table label={label}>
      <Input
        compact
        {...control(path(key), variable[key])}
        value={variable[key] ?? ''}
        onChange={({ target }) => set({ [key]: target.value })}
      />
    </Labelled>
  );
  const number = (
    label: string,
    keys: Path,
    value: string,
    placeholder: string,
    onChange: (text: string) => void,
  ): ReactNode => (
    <Labelled table label={label}>
      <Input
        compact
        {...control(path(...keys), value)}
        className="px-1.5! text-right tabular-nums"
        {...{ value, placeholder }}
        onChange={({ target }) => onChange(target.value)}
      />
    </Labelled>
  );
  const limit = (key: 'min' | 'max' | 'current', label: string, placeholder: string): ReactNode =>
    number(
      label,
      [key],
      variable[key] === null ? 'none' : String(variable[key] ?? ''),
      placeholder,
      (text) => set({ [key]: limitOf(text) }),
    );
  const preferred = (end: 0 | 1, label: string): ReactNode =>
    number(label, ['prefer', end], String(prefer[end] ?? ''), '', (text) => {
      const [low, high] = prefer.with(end, limitOf(text) ?? null);
      set({ prefer: low === null && high === null ? undefined : [low, high] });
    });

  function followName(): void {
    const followed = withNameFollowed(draft, nameBefore.current, name.trim());
    if (followed !== draft) change(followed);
  }

  return (
    <div
      role="group"
      aria-label={`Variable ${index + 1}`}
      className="space-y-1 @max-3xl:border-t @max-3xl:pt-3 @max-3xl:pb-1"
    >
      <div className="flex items-start gap-1.5">
        {tick}
        <div className={variableColumns(withToday)}>
          <Labelled table label="Name">
            <Input
              compact
              {...control(path('name'), name)}
              className="font-mono sm:text-[13px]!"
              spellCheck={false}
              autoCapitalize="off"
              value={name}
              onChange={({ target }) => set({ name: target.value })}
              onFocus={() => (nameBefore.current = name.trim())}
              onBlur={followName}
            />
          </Labelled>
          {words('label', 'Label')}
          {words('unit', 'Unit')}
          <Labelled table label="Owner">
            <PartySelect
              {...control(path('owner'), variable.owner)}
              className={clsx('px-1!', !variable.owner && 'border-warn! bg-warn-soft!')}
              none="Choose…"
              value={variable.owner}
              onPick={(owner) => set({ owner })}
            />
          </Labelled>
          <Labelled table label="Type">
            <Select
              compact
              {...control(path('type'), variable.type)}
              className="px-1!"
              value={type ?? variable.type}
              onChange={({ target }) =>
                set({ type: target.value === 'continuous' ? undefined : target.value })
              }
            >
              {Object.entries(TYPE_NAMES).map(([id, words]) => (
                <option key={id} value={id}>
                  {words}
                </option>
              ))}
              {!type && <option>{variable.type}</option>}
            </Select>
          </Labelled>
          {limit('min', 'Min', '0')}
          {limit('max', 'Max', type === 'binary' ? '1' : 'none')}
          {preferred(0, 'Prefer from')}
          {preferred(1, 'Prefer up to')}
          {withToday && limit('current', 'Today', '')}
        </div>
        <RemoveButton
          what={called}
          className="@max-3xl:mt-5"
          onClick={() => change(without(draft, 'variables', index), { removed: called })}
        />
      </div>
      {(['name', 'label', 'unit', 'owner', 'type', 'min', 'max'] as const).map(
        (key) => (variable[key] ?? '') !== '' && <FaultText key={key} path={path(key)} />,
      )}
      <FaultText path={path('current')} />
      <FaultText path={path('prefer', 0)} />
      <FaultText path={path('prefer', 1)} />
    </div>
  );
}
