import { type ReactNode, useId } from 'react';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { Select } from '@/app/_shared/ui/field';
import { NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { PartyName } from '@/app/_shared/ui/party';
import { unmistakable } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit } from '@/lib/common/wording';
import { useRoom } from '../context';
import type { PlanForm } from './use-plan-form';

const PAGE_LENGTH = 10;

function PlanField({ variable, form }: { variable: DisplayVariable; form: PlanForm }): ReactNode {
  const { name, label, unit, type, owner, range } = variable;
  const noteId = useId();
  const { check } = form;
  const textOf = (value: number | undefined): string =>
    value === undefined
      ? ''
      : type === 'binary'
        ? String(value)
        : unmistakable(
            decisionText(withoutUnit(variable), value).replaceAll('\u00a0', ' ').replace('−', '-'),
          );
  const value = form.typed.get(name) ?? textOf(own(form.start, name));
  const filledIn =
    check && 'plan' in check
      ? decisionText(withoutUnit(variable), own(check.plan.point, name)!)
      : '';
  const onChange = (text: string): void => form.type(name, text);
  return (
    <li>
      <label className="grid grid-cols-[minmax(0,1fr)_7.5rem] items-center gap-2 text-[13px]">
        <PartyName index={owner.index} name={labelWithUnit(label, unit)} />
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

export function PlanFields({ form }: { form: PlanForm }): ReactNode {
  return (
    <VariableSearch variables={useRoom().variables} pageLength={PAGE_LENGTH}>
      {(page) => (
        <ul aria-label="Decisions" className="space-y-1.5">
          {page.map((variable) => (
            <PlanField key={variable.name} variable={variable} form={form} />
          ))}
        </ul>
      )}
    </VariableSearch>
  );
}
