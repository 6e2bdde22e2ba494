import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { Input, Select } from '@/app/_shared/ui/field';
import type { DraftVariable } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { useForm } from './context';
import {
  FaultsWithin,
  FaultText,
  Labelled,
  NameInput,
  PartySelect,
  RemoveButton,
  useControl,
} from './controls';
import { withEntry, without } from './edits';
import { ExtentNote } from './extent';
import { conditionAt, type Figure, FigureInput, FigureNote, WHERE } from './figure';
import { useAlgebraName } from './renaming';
import { SetPicker } from './set-picker';
import { readType, TYPE_NAMES } from '@/lib/problem/whole-numbers';

const WITH_SETS = 'grid min-w-0 flex-1 grid-cols-2 gap-x-1.5 gap-y-2 @lg:grid-cols-5';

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
  const { name = '', over = [], prefer = [null, null] } = variable;
  // With sets, limits are formulas, which need more room than one row has.
  const isRow = !draft.sets;
  // One range seldom suits all of a variable's members, so the fields come only with one that has it.
  const [hadPreference] = useState(variable.prefer !== undefined);
  const hasPreference = over.length === 0 || hadPreference || variable.prefer !== undefined;
  const type = readType(variable.type ?? 'continuous');
  const called = name || `variable ${index + 1}`;
  const path = (...keys: Path): Path => ['variables', index, ...keys];
  const set = (fields: DraftVariable): void => change(withEntry(draft, 'variables', index, fields));
  const renaming = useAlgebraName(name.trim(), (wanted) =>
    withEntry(draft, 'variables', index, { name: wanted }),
  );

  const words = (key: 'label' | 'unit', label: string): ReactNode => (
    <Labelled table={isRow} label={label}>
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
  const condition = conditionAt(path('where'), variable.where, (where) =>
    set({ where: where || undefined }),
  );
  const number = (label: string, figure: Figure, placeholder = ''): ReactNode => (
    <Labelled
      table={isRow}
      label={label}
      className={clsx(!isRow && label === 'Today' && '@max-lg:col-span-2')}
    >
      <FigureInput
        {...figure}
        isPlain={figure.path.includes('prefer')}
        className={clsx(isRow && 'px-1.5! text-right')}
        placeholder={placeholder}
      />
    </Labelled>
  );

  function toggle(name: string): void {
    const sets = over.includes(name) ? over.filter((other) => other !== name) : [...over, name];
    set({ over: sets.length > 0 ? sets : undefined });
  }

  return (
    <div
      role="group"
      aria-label={`Variable ${index + 1}`}
      className={clsx(
        'space-y-1',
        isRow ? '@max-3xl:border-t @max-3xl:pt-3 @max-3xl:pb-1' : 'border-t pt-3 pb-1',
      )}
    >
      <div className="flex items-start gap-1.5">
        {tick}
        <div className={isRow ? variableColumns(withToday) : WITH_SETS}>
          <Labelled table={isRow} label="Name">
            <NameInput path={path('name')} name={name} {...renaming.input} />
          </Labelled>
          {words('label', 'Label')}
          {words('unit', 'Unit')}
          <Labelled table={isRow} label="Owner">
            <PartySelect
              {...control(path('owner'), variable.owner)}
              isNeeded
              className="px-1!"
              sets={over}
              none="Choose…"
              value={variable.owner}
              onPick={(owner) => set({ owner })}
            />
          </Labelled>
          <Labelled table={isRow} label="Type" className="@max-lg:col-span-2">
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
          {(!isRow || over.length > 0) && (
            <div className="col-span-full">
              <SetPicker path={path('over')} over={over} onToggle={toggle} />
            </div>
          )}
          {number('Min', limit('min'), '0')}
          {number('Max', limit('max'), type === 'binary' ? '1' : 'none')}
          {hasPreference && number('Prefer from', preferred(0))}
          {hasPreference && number('Prefer up to', preferred(1))}
          {withToday && number('Today', limit('current'))}
          {(over.length > 0 || variable.where) && (
            <Labelled label={WHERE} className="col-span-2">
              <FigureInput {...condition} placeholder="everywhere" />
            </Labelled>
          )}
        </div>
        <RemoveButton
          what={called}
          className={isRow ? '@max-3xl:mt-5' : 'mt-5'}
          onClick={() => change(without(draft, 'variables', index), { removed: called })}
        />
      </div>
      <ExtentNote path={path()} unit={variable.unit} />
      {renaming.note}
      <FaultsWithin path={path('over')} />
      {(['name', 'label', 'unit', 'owner', 'type'] as const).map(
        (key) => (variable[key] ?? '') !== '' && <FaultText key={key} path={path(key)} />,
      )}
      {[limit('min'), limit('max'), preferred(0), preferred(1), limit('current'), condition].map(
        (figure) => (
          <FigureNote key={figure.path.join()} {...figure} unit={variable.unit} />
        ),
      )}
    </div>
  );
}
