import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Input, Select } from '@/app/_shared/ui/field';
import type { DraftVariable } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { useForm } from './context';
import { FaultText, Labelled, NAME_FONT, PartySelect, RemoveButton, useControl } from './controls';
import { withEntry, without } from './edits';
import { type Figure, FigureInput, FigureNote } from './figure';
import { useAlgebraName } from './renaming';
import { readType, TYPE_NAMES } from '@/lib/problem/whole-numbers';

export function variableColumns(withToday: boolean): string {
  return clsx(
    'grid min-w-0 flex-1 grid-cols-2 gap-x-1.5 gap-y-2 @lg:grid-cols-5 [&_input]:text-ellipsis',
    withToday
      ? '@3xl:grid-cols-[7fr_7fr_3.6fr_6.3fr_8fr_repeat(5,3.8fr)]'
      : '@3xl:grid-cols-[7fr_7.4fr_4fr_6.5fr_7.4fr_repeat(4,3.8fr)]',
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
  const variable = draft.variables[index];
  const { name = '', prefer = [null, null] } = variable;
  const type = readType(variable.type ?? 'continuous');
  const called = name || `variable ${index + 1}`;
  const path = (...keys: Path): Path => ['variables', index, ...keys];
  const set = (fields: DraftVariable): void => change(withEntry(draft, 'variables', index, fields));
  const renaming = useAlgebraName(name.trim(), (wanted) =>
    withEntry(draft, 'variables', index, { name: wanted }),
  );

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
  const limit = (key: 'min' | 'max' | 'current'): Figure => ({
    path: path(key),
    value: variable[key] === null ? 'none' : variable[key],
    onChange: (value) => set({ [key]: value }),
  });
  const preferred = (end: 0 | 1): Figure => ({
    path: path('prefer', end),
    value: prefer[end],
    onChange(value) {
      const [low, high] = prefer.with(end, value ?? null);
      set({ prefer: low === null && high === null ? undefined : [low, high] });
    },
  });
  const number = (label: string, figure: Figure, placeholder = ''): ReactNode => (
    <Labelled table label={label}>
      <FigureInput {...figure} className="px-1.5! text-right" placeholder={placeholder} />
    </Labelled>
  );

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
              className={NAME_FONT}
              {...renaming.input}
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
          <Labelled table label="Type" className="@max-lg:col-span-2">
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
              {!type && <option value={variable.type}>{variable.type}</option>}
            </Select>
          </Labelled>
          {number('Min', limit('min'), '0')}
          {number('Max', limit('max'), type === 'binary' ? '1' : 'none')}
          {number('Prefer from', preferred(0))}
          {number('Prefer up to', preferred(1))}
          {withToday && number('Today', limit('current'))}
        </div>
        <RemoveButton
          what={called}
          className="@max-3xl:mt-5"
          onClick={() => change(without(draft, 'variables', index), { removed: called })}
        />
      </div>
      {renaming.note}
      {(['name', 'label', 'unit', 'owner', 'type'] as const).map(
        (key) => (variable[key] ?? '') !== '' && <FaultText key={key} path={path(key)} />,
      )}
      {[limit('min'), limit('max'), preferred(0), preferred(1), limit('current')].map((figure) => (
        <FigureNote key={figure.path.join()} {...figure} unit={variable.unit} />
      ))}
    </div>
  );
}
