import { type ReactNode, useId } from 'react';
import { X } from 'lucide-react';
import { vocabularyOf } from '@/app/_shared/problem/completion';
import { FormulaInput } from '@/app/_shared/problem/formula-input';
import { IconButton } from '@/app/_shared/ui/button';
import { Select } from '@/app/_shared/ui/field';
import {
  NumberChoices,
  type NumberEntry,
  NumberInput,
  NumberNote,
} from '@/app/_shared/ui/number-field';
import { LIMITS } from '@/lib/common/limits';
import { labelWithUnit } from '@/lib/common/wording';
import { forEachLeft, quantityOf } from '@/lib/display/demands';
import { demandValueText } from '@/lib/display/demand-values';
import { todayIn } from '@/lib/display/outcomes';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import { scopeOfFile } from '@/lib/problem/quantities';
import { firstQuestionIn } from '@/lib/problem/spelling';
import type { Point } from '@/lib/problem/types';
import { type RoomState, useRoom } from '../context';
import { demandIn, type DemandRow } from './demand-edits';
import { faultIn, readQuantity } from './read-demands';

/** No name can be this. */
const FORMULA = '=';
/** With more single cells than this, only whole tables are listed, and a formula picks a cell. */
const MOST_CELLS_LISTED = 200;

interface DemandProps {
  row: DemandRow;
  onChange: (row: DemandRow) => void;
}

function Options({
  label,
  named,
}: {
  label: string;
  named: { name: string; label: string }[];
}): ReactNode {
  return (
    named.length > 0 && (
      <optgroup label={label}>
        {named.map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </optgroup>
    )
  );
}

/** What can be picked without writing a formula. */
function choicesIn(room: RoomState): Pick<RoomState, 'tables' | 'measures' | 'variables'> {
  const isCell = ({ name }: { name: string }): boolean => name.includes('[');
  const measures = room.measures.filter(({ isPrivate }) => !isPrivate);
  const secret = new Set(
    room.measures.flatMap(({ name, isPrivate }) => (isPrivate ? name.split('[')[0] : [])),
  );
  const areFew = [...measures, ...room.variables].filter(isCell).length <= MOST_CELLS_LISTED;
  const isListed = (single: { name: string }): boolean => areFew || !isCell(single);
  return {
    tables: room.tables.filter(({ name }) => !secret.has(name)),
    measures: measures.filter(isListed),
    variables: room.variables.filter(isListed),
  };
}

function FormulaField({ row, onChange }: DemandProps): ReactNode {
  const { problem } = useRoom().view;
  const question = firstQuestionIn(row.on, scopeOfFile(problem));
  return (
    <div className="col-span-full space-y-1.5">
      <FormulaInput
        aria-label="Formula"
        rows={1}
        placeholder="A sum of measures and decisions, or a ratio of two"
        maxLength={LIMITS.demandLength}
        className="field-sizing-content"
        vocabulary={() => vocabularyOf(problem)}
        value={row.on}
        onChange={(on) => onChange({ ...row, on, isFormula: true })}
      />
      {question && (
        <NumberChoices
          choices={question.choices}
          onPick={(choice) => onChange({ ...row, on: question.answered(choice) })}
        />
      )}
    </div>
  );
}

/** What is wrong with it, or else where it stands now and who will see it. */
function Standing({ row }: { row: DemandRow }): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const on = row.on.trim();
  if (on === '') return null;
  const quantity = readQuantity(view, on);
  const demand = demandIn(row);
  const fault = 'fault' in quantity ? quantity.fault : demand && faultIn(view, demand);
  if (fault || 'fault' in quantity) return <p className="text-[13px] text-bad">{fault}</p>;

  const valueIn = (plan: Point): string => demandValueText(demand ?? { on }, quantity, room, plan);
  const forEach = forEachLeft({ on }, room, me!.id);
  const [suggested, today] = [suggestedIn(view.round)?.point, todayIn(view)];
  const isPrivate = view.privateBounds && isOnOwnDecisions(view.problem, me!.id, on);
  return (
    <p className="text-[13px] text-muted">
      {forEach && `It holds${forEach}. `}
      {suggested && `In the suggested plan: ${valueIn(suggested)}. `}
      {today && `Today: ${valueIn(today)}. `}
      {isPrivate
        ? 'Hidden from the other parties, like your bounds.'
        : `Everyone will see it${view.privateBounds ? ', since it reaches beyond your own decisions' : ''}.`}
    </p>
  );
}

export function DemandFields({
  row,
  number,
  autoFocus,
  onChange,
  onRemove,
}: DemandProps & { number: number; autoFocus: boolean; onRemove: () => void }): ReactNode {
  const room = useRoom();
  const { parties } = room;
  const notesId = useId();
  const { tables, measures, variables } = choicesIn(room);
  const names = [...tables, ...measures, ...variables];
  const isFormula =
    row.isFormula === true || (row.on !== '' && !names.some(({ name }) => name === row.on));
  const { unit } = quantityOf(row.on, room);
  const entryAt = (end: 'min' | 'max'): NumberEntry => ({
    value: row[end],
    onChange: (text) => onChange({ ...row, [end]: text }),
  });
  const pick = (name: string): void =>
    onChange(
      name === FORMULA ? { ...row, isFormula: true } : { ...row, on: name, isFormula: false },
    );

  return (
    <div
      role="group"
      aria-label={`Demand ${number}`}
      className="grid grid-cols-[1fr_1fr_auto] items-end gap-x-2 gap-y-1.5 py-3 sm:grid-cols-[minmax(0,1fr)_8rem_8rem_auto]"
    >
      <label className="text-xs text-muted max-sm:col-span-full">
        On
        <Select
          compact
          autoFocus={autoFocus}
          value={isFormula ? FORMULA : row.on}
          onChange={({ target }) => pick(target.value)}
        >
          <option value="" disabled>
            Choose…
          </option>
          <option value={FORMULA}>A formula</option>
          <Options label="For each member of its sets" named={tables} />
          <Options label="Measures" named={measures} />
          {parties.map((party) => (
            <Options
              key={party.id}
              label={`Decided by ${party.name}`}
              named={variables.filter(({ owner }) => owner === party)}
            />
          ))}
        </Select>
      </label>
      {(['min', 'max'] as const).map((end) => (
        <label key={end} className="text-xs text-muted">
          {labelWithUnit(end === 'min' ? 'At least' : 'At most', unit)}
          <NumberInput compact placeholder="any" aria-describedby={notesId} {...entryAt(end)} />
        </label>
      ))}
      <IconButton icon={X} label={`Remove demand ${number}`} onClick={onRemove} />
      {isFormula && <FormulaField row={row} onChange={onChange} />}
      <div id={notesId} role="status" className="col-span-full space-y-1">
        <NumberNote unit={unit} {...entryAt('min')} />
        <NumberNote unit={unit} {...entryAt('max')} />
        <Standing row={row} />
      </div>
    </div>
  );
}
