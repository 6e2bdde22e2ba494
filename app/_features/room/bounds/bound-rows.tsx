// My bounds as a row for each decision.
import clsx from 'clsx';
import { type ReactNode, useId } from 'react';
import { type NumberEntry, NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { PartyMark } from '@/app/_shared/ui/party';
import { Segmented } from '@/app/_shared/ui/tabs';
import { own } from '@/lib/common/own-keys';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { YES_OR_NO_BOUNDS, type YesOrNoBound, yesOrNoBoundOf } from '@/lib/display/intervals';
import type { Interval, Point } from '@/lib/problem/types';
import { AskNote } from '../asks/ask-list';
import { useAsks } from '../asks/asks-context';
import { type Edited, editTo } from '../asks/draft';
import type { MyAsks, OwnVariable } from '../asks/use-my-asks';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { BoundRange, PlanTick } from './bound-range';
import { areCrossed, type End, type Mode, textOf, typedEdit } from './edits';

export const ENDS = [0, 1] as const;
export const END_NAMES = {
  values: ['At least', 'At most'],
  tolerances: ['Below ideal', 'Above ideal'],
};
export const CROSSED = 'The lower bound is above the upper bound.';
/** A narrow field shows this many characters. */
const SHORT = 7;

const CHOICES: { id: YesOrNoBound; label: string }[] = [
  { id: 'must', label: 'Must' },
  { id: 'must not', label: 'Must not' },
  { id: 'either', label: 'Either' },
];

export function typedAt({ name, ideal }: OwnVariable, end: End, text: string, mode: Mode): Edited {
  const edit = typedEdit(text, mode, end, ideal);
  return { kind: 'bound', on: name, ends: end === 0 ? [edit, null] : [null, edit] };
}

/** What the field for one end holds, and what typing there does. */
export function entryAt(variable: OwnVariable, end: End, mine: MyAsks): NumberEntry {
  const ends = mine.ends({ kind: 'bound', on: variable.name });
  return {
    value: textOf(ends[end], mine.mode, end, variable.ideal),
    onChange: (text) => mine.edit([typedAt(variable, end, text, mine.mode)]),
  };
}

/** The plan on show, unless it is of an earlier version, whose decisions may be in other units. */
export function usePointOnShow(): Point | undefined {
  const { view } = useRoom();
  const { round, plan } = useOnShow();
  return round.version === view.round.version ? plan?.point : undefined;
}

export function ModeSwitch(): ReactNode {
  const { mode, setMode } = useAsks().mine;
  return (
    <label className="flex min-h-6 cursor-pointer items-center gap-1.5 text-xs whitespace-nowrap text-muted">
      <input
        type="checkbox"
        role="switch"
        className="size-3.5 accent-accent"
        checked={mode === 'tolerances'}
        onChange={({ target }) => setMode(target.checked ? 'tolerances' : 'values')}
      />
      As tolerances
    </label>
  );
}

interface RowProps {
  variable: OwnVariable;
  formId: string;
  isWide: boolean;
}

function Row({ variable, formId, isWide }: RowProps): ReactNode {
  const { name, label, unit, type, ideal, owner } = variable;
  const { mine } = useAsks();
  const notesId = useId();
  const value = own(usePointOnShow() ?? {}, name);
  const subject = { kind: 'bound', on: name } as const;
  const ends = mine.ends(subject);
  const interval: Interval = [ends[0].limit, ends[1].limit];
  const ask = mine.list.find(({ kind, on }) => kind === 'bound' && on === name);
  const format = (figure: number): string => decisionText(withoutUnit(variable), figure);
  return (
    <div role="group" aria-label={label}>
      <div className="flex flex-wrap items-end justify-end gap-x-2 gap-y-1">
        <div className="min-w-0 flex-1 basis-32">
          <p>
            <span className="mr-1 font-medium">
              {label} {unit && <span className="font-normal text-muted">({unit})</span>}
            </span>{' '}
            {ask && ask.state !== 'suggested' && <AskNote ask={ask} />}
          </p>
          {type !== 'binary' && <BoundRange {...{ variable, interval, value }} />}
          <p className="flex flex-wrap gap-x-2 text-xs text-muted tabular-nums *:whitespace-nowrap">
            <span>
              <PartyMark index={owner.mark} className="size-2!" /> My ideal {format(ideal)}
            </span>{' '}
            {value !== undefined && (
              <span>
                <PlanTick /> Plan {format(value)}
              </span>
            )}
          </p>
        </div>
        {type === 'binary' ? (
          <Segmented<YesOrNoBound | ''>
            label={label}
            options={CHOICES}
            value={yesOrNoBoundOf(interval) ?? ''}
            onChange={(choice) =>
              mine.edit([editTo({ ...subject, interval: YES_OR_NO_BOUNDS[choice || 'either'] })])
            }
          />
        ) : (
          ENDS.map((end) => (
            <label
              key={end}
              className={clsx('text-[11px] leading-4 text-muted', isWide ? 'w-28' : 'w-[4.5rem]')}
            >
              <span className="block">{END_NAMES[mine.mode][end]}</span>
              <NumberInput
                compact
                form={formId}
                aria-label={`${label}: ${END_NAMES[mine.mode][end].toLowerCase()}`}
                aria-invalid={areCrossed(ends) || undefined}
                aria-describedby={notesId}
                placeholder="any"
                className="h-7! px-1.5! text-ellipsis"
                {...entryAt(variable, end, mine)}
              />
            </label>
          ))
        )}
      </div>
      <div id={notesId} className="space-y-1 pt-1 empty:hidden">
        {type !== 'binary' &&
          ENDS.map((end) => <NumberNote key={end} unit={unit} {...entryAt(variable, end, mine)} />)}
        {areCrossed(ends) && (
          <p role="alert" className="text-[13px] text-bad">
            {CROSSED}
          </p>
        )}
      </div>
    </div>
  );
}

/** Enter in a field sends the form `formId`. */
export function BoundRows({
  variables,
  formId,
}: {
  variables: OwnVariable[];
  formId: string;
}): ReactNode {
  const { mine } = useAsks();
  // The range counts too, so that the fields seldom change their width as I type.
  const isWide = variables.some(
    (variable) =>
      Math.max(...variable.range.map(Math.abs)) >= 1e6 ||
      ENDS.some((end) => entryAt(variable, end, mine).value.length > SHORT),
  );
  return (
    <div role="group" aria-label="My bounds" className="space-y-2">
      {variables.map((variable) => (
        <Row key={variable.name} {...{ variable, formId, isWide }} />
      ))}
    </div>
  );
}
