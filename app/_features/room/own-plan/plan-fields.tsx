import clsx from 'clsx';
import { type ReactNode, useId } from 'react';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { CellNote, type GridCell, wrongCell } from '@/app/_shared/grid/cell';
import { Select } from '@/app/_shared/ui/field';
import { NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { PartyName } from '@/app/_shared/ui/party';
import { unmistakable, withUnit } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit } from '@/lib/common/wording';
import { readNumberField } from '@/lib/language/numbers';
import { useRoom } from '../context';
import { PlanGrids, useDecisions } from '../plan-grids';
import type { PlanForm } from './use-plan-form';

const PAGE_LENGTH = 10;

/** What I typed, or else the figure that I haven't typed over. */
function fieldValue(variable: DisplayVariable, { typed, draft }: PlanForm): string {
  const value = own(draft.untyped, variable.name);
  if (typed.has(variable.name) || value === undefined) return typed.get(variable.name) ?? '';
  if (variable.type === 'binary') return String(value);
  return unmistakable(
    decisionText(withoutUnit(variable), value).replaceAll('\u00a0', ' ').replace('−', '-'),
  );
}

/** Empty until Parley has a figure for it. */
function figureText(variable: DisplayVariable, { point }: PlanForm): string {
  const value = own(point, variable.name);
  return value === undefined ? '' : decisionText(withoutUnit(variable), value);
}

function PlanField({ variable, form }: { variable: DisplayVariable; form: PlanForm }): ReactNode {
  const { name, label, unit, type, owner } = variable;
  const noteId = useId();
  const value = fieldValue(variable, form);
  const filledIn = form.isLeftOpen(name) ? figureText(variable, form) : '';
  const look = form.changed.has(variable) && 'bg-accent-soft! font-semibold';
  const onChange = (text: string): void => form.type([[name, text]]);
  return (
    <li>
      <label className="grid grid-cols-[minmax(0,1fr)_7.5rem] items-center gap-2 text-[13px]">
        <PartyName index={owner.mark} name={labelWithUnit(label, unit)} />
        {type === 'binary' ? (
          <Select
            compact
            className={clsx(look)}
            value={value}
            onChange={({ target }) => onChange(target.value)}
          >
            <option value="1">Yes</option>
            <option value="0">No</option>
            <option value="">Fill in{filledIn && `: ${filledIn}`}</option>
          </Select>
        ) : (
          <NumberInput
            compact
            aria-describedby={noteId}
            className={clsx('text-right', look)}
            placeholder={filledIn}
            {...{ value, onChange }}
          />
        )}
      </label>
      {filledIn && value.trim() === '' && type !== 'binary' ? (
        <p id={noteId} className="text-right text-[13px] text-muted">
          Filled in as {withUnit(filledIn, unit)}
        </p>
      ) : (
        <NumberNote id={noteId} className="text-right" {...{ value, unit, onChange }} />
      )}
    </li>
  );
}

function planCell(variable: DisplayVariable, form: PlanForm): GridCell {
  const typed = form.typed.get(variable.name) ?? '';
  const reading = readNumberField(typed);
  if ('error' in reading) return wrongCell(typed, reading.error);
  const value = own(form.point, variable.name);
  const text = figureText(variable, form);
  const tint = form.changed.has(variable) ? 'var(--accent-soft)' : undefined;
  if (form.isLeftOpen(variable.name))
    return { value, text, tint, look: 'faint', meaning: text ? 'filled in' : 'to be filled in' };
  return tint ? { value, text, tint, look: 'strong', meaning: 'changed' } : { value, text };
}

/** A grid has no room for a note beside each cell, so the first that can't be read has one below. */
function UnreadCell({ form }: { form: PlanForm }): ReactNode {
  const room = useRoom();
  const { singles } = useDecisions();
  const name = form.unread.find((each) => !singles.includes(room.variable(each)));
  return (
    name && (
      <CellNote
        label={room.variable(name).label}
        value={form.typed.get(name)!}
        onChange={(choice) => form.type([[name, choice]])}
      />
    )
  );
}

export function PlanFields({ form }: { form: PlanForm }): ReactNode {
  const { singles, grids } = useDecisions();
  return (
    <div className="min-w-0 space-y-3">
      {grids.length > 0 && (
        <div className="space-y-2">
          <PlanGrids
            figures={[
              {
                name: 'My plan',
                point: form.point,
                cellOf: (variable) => planCell(variable, form),
              },
            ]}
            opensAt={[...form.changed].find((each) => !singles.includes(each))}
            onEdit={form.type}
          />
          <UnreadCell form={form} />
        </div>
      )}
      {singles.length > 0 && (
        <VariableSearch variables={singles} pageLength={PAGE_LENGTH}>
          {(page) => (
            <ul aria-label="Decisions" className="space-y-1.5">
              {page.map((variable) => (
                <PlanField key={variable.name} variable={variable} form={form} />
              ))}
            </ul>
          )}
        </VariableSearch>
      )}
    </div>
  );
}
