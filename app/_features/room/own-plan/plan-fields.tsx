import { type ReactNode, useId } from 'react';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { CellNote, type GridCell, wrongCell } from '@/app/_shared/grid/cell';
import { Select } from '@/app/_shared/ui/field';
import { NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { PartyName } from '@/app/_shared/ui/party';
import { unmistakable } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit } from '@/lib/common/wording';
import { readNumberField } from '@/lib/language/numbers';
import { useRoom } from '../context';
import { PlanGrids, useDecisions } from '../plan-grids';
import type { PlanForm } from './use-plan-form';

const PAGE_LENGTH = 10;

/** What I typed, or else the figure that I started from. */
function fieldValue(variable: DisplayVariable, { typed, start }: PlanForm): string {
  const value = own(start, variable.name);
  if (typed.has(variable.name) || value === undefined) return typed.get(variable.name) ?? '';
  if (variable.type === 'binary') return String(value);
  return unmistakable(
    decisionText(withoutUnit(variable), value).replaceAll('\u00a0', ' ').replace('−', '-'),
  );
}

function filledInText(variable: DisplayVariable, { check }: PlanForm): string {
  return check && 'plan' in check
    ? decisionText(withoutUnit(variable), own(check.plan.point, variable.name)!)
    : '';
}

function PlanField({ variable, form }: { variable: DisplayVariable; form: PlanForm }): ReactNode {
  const { name, label, unit, type, owner, range } = variable;
  const noteId = useId();
  const value = fieldValue(variable, form);
  const filledIn = filledInText(variable, form);
  const onChange = (text: string): void => form.type([[name, text]]);
  return (
    <li>
      <label className="grid grid-cols-[minmax(0,1fr)_7.5rem] items-center gap-2 text-[13px]">
        <PartyName index={owner.mark} name={labelWithUnit(label, unit)} />
        {type === 'binary' ? (
          <Select compact value={value} onChange={({ target }) => onChange(target.value)}>
            <option value="1">Yes</option>
            <option value="0">No</option>
            <option value="">Fill in{value === '' && filledIn && `: ${filledIn}`}</option>
          </Select>
        ) : (
          <NumberInput
            compact
            signed={range[0] < 0}
            aria-describedby={noteId}
            className="text-right"
            placeholder={filledIn}
            {...{ value, onChange }}
          />
        )}
      </label>
      <NumberNote id={noteId} className="text-right" {...{ value, unit, onChange }} />
    </li>
  );
}

function planCell(variable: DisplayVariable, form: PlanForm): GridCell {
  const text = fieldValue(variable, form);
  const reading = readNumberField(text);
  if ('error' in reading) return wrongCell(text, reading.error);
  const { value } = reading;
  if (value === null)
    return { text: filledInText(variable, form), look: 'faint', meaning: 'filled in' };
  if (!form.typed.has(variable.name))
    return { value, text: decisionText(withoutUnit(variable), own(form.start, variable.name)!) };
  return { value, look: 'strong', tint: 'var(--accent-soft)', meaning: 'changed' };
}

/** A grid has no room for a note beside each cell, so the first that can't be read has one below. */
function UnreadCell({ form }: { form: PlanForm }): ReactNode {
  const room = useRoom();
  const { singles } = useDecisions();
  const [name, text = ''] =
    [...form.typed].find(
      ([each, typed]) =>
        'error' in readNumberField(typed) && !singles.includes(room.variable(each)),
    ) ?? [];
  return (
    name && (
      <CellNote
        label={room.variable(name)?.label ?? name}
        value={text}
        onChange={(choice) => form.type([[name, choice]])}
      />
    )
  );
}

export function PlanFields({ form }: { form: PlanForm }): ReactNode {
  const { singles, grids } = useDecisions();
  return (
    <>
      {grids.length > 0 && (
        <div className="space-y-2">
          <PlanGrids
            figures={[{ name: 'My plan', cellOf: (variable) => planCell(variable, form) }]}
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
    </>
  );
}
