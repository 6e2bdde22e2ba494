import clsx from 'clsx';
import { Star } from 'lucide-react';
import { Fragment, useId, type ReactNode } from 'react';
import { type NumberEntry, NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { own } from '@/lib/common/own-keys';
import type { Point } from '@/lib/problem/types';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { BoundSlider } from './bound-slider';
import { areCrossed, textOf, typedEdit, type End, type Mode } from './edits';
import type { BoundsForm, OwnVariable } from './use-bounds-form';
import { YES_OR_NO_BOUNDS, type YesOrNoBound, yesOrNoBoundOf } from '@/lib/display/intervals';
import { Segmented } from '@/app/_shared/ui/tabs';

const ENDS = [0, 1] as const;
const END_NAMES = { values: ['At least', 'At most'], tolerances: ['Below ideal', 'Above ideal'] };

interface RowProps {
  variable: OwnVariable;
  boundsForm: BoundsForm;
  mode: Mode;
  /** The suggested plan, unless there is a deadlock. */
  proposal: Point | undefined;
}

/** Whether its numbers are too long for a narrow field. Its range counts too, so that a drag doesn't shift the form. */
function needsRoom({ variable: { name, ideal, range }, boundsForm, mode }: RowProps): boolean {
  const size = Math.max(...range.map(Math.abs));
  return (
    size >= 1e6 ||
    size < 1e-2 ||
    ENDS.some((end) => textOf(boundsForm.ends(name)[end], mode, end, ideal).length > 7)
  );
}

/** What the field for one end holds, and what typing there does. */
function entryAt({ variable: { name, ideal }, boundsForm, mode }: RowProps, end: End): NumberEntry {
  return {
    value: textOf(boundsForm.ends(name)[end], mode, end, ideal),
    onChange: (text) => boundsForm.edit(name, end, typedEdit(text, mode, end, ideal)),
  };
}

function EndField({ end, notesId, ...row }: RowProps & { end: End; notesId: string }): ReactNode {
  const { name, label, range } = row.variable;
  return (
    <NumberInput
      compact
      aria-label={`${label}: ${END_NAMES[row.mode][end].toLowerCase()}`}
      aria-invalid={areCrossed(row.boundsForm.ends(name)) || undefined}
      aria-describedby={notesId}
      signed={range[0] < 0}
      placeholder="any"
      className="px-2! text-ellipsis"
      {...entryAt(row, end)}
    />
  );
}

function Notes({ id, ...row }: RowProps & { id: string }): ReactNode {
  const { name, unit } = row.variable;
  return (
    <div id={id} className="space-y-1 py-1 empty:hidden">
      {ENDS.map((end) => (
        <NumberNote key={end} unit={unit} {...entryAt(row, end)} />
      ))}
      {areCrossed(row.boundsForm.ends(name)) && (
        <p role="alert" className="text-[13px] text-bad">
          The lower bound is above the upper bound.
        </p>
      )}
    </div>
  );
}

function Label({ variable: { name, label, unit }, boundsForm }: RowProps): ReactNode {
  return (
    <span className="font-medium">
      {label} {unit && <span className="font-normal text-muted">({unit})</span>}
      {Object.hasOwn(boundsForm.changes, name) && (
        <span className="ml-1.5 text-xs font-normal whitespace-nowrap text-warn">not sent</span>
      )}
    </span>
  );
}

function IdealAndSuggested({ variable, proposal }: RowProps): ReactNode {
  const suggested = proposal && own(proposal, variable.name);
  const format = (value: number): string => decisionText(withoutUnit(variable), value);
  return (
    <span className="block text-xs font-normal text-muted tabular-nums">
      Ideal {format(variable.ideal)}
      {suggested !== undefined && (
        <>
          {' '}
          <span className="ml-1 whitespace-nowrap">
            <Star
              role="img"
              aria-label="suggested"
              className="mb-0.5 inline size-2.5 fill-current"
            />{' '}
            {format(suggested)}
          </span>
        </>
      )}
    </span>
  );
}

const CHOICES: { id: YesOrNoBound; label: string }[] = [
  { id: 'must', label: 'Must' },
  { id: 'must not', label: 'Must not' },
  { id: 'either', label: 'Either' },
];

function YesOrNoChoice({ variable: { name, label }, boundsForm }: RowProps): ReactNode {
  const [low, high] = boundsForm.ends(name);
  return (
    <Segmented<YesOrNoBound | ''>
      label={label}
      options={CHOICES}
      value={yesOrNoBoundOf([low.limit, high.limit]) ?? ''}
      onChange={(choice) => {
        for (const end of ENDS)
          boundsForm.edit(name, end, { limit: YES_OR_NO_BOUNDS[choice || 'either'][end] });
      }}
    />
  );
}

export function SliderRow(row: RowProps): ReactNode {
  const { variable, boundsForm, mode, proposal } = row;
  const notesId = useId();
  if (variable.type === 'binary') {
    return (
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1.5 py-2">
        <div>
          <Label {...row} />
          <IdealAndSuggested {...row} />
        </div>
        <YesOrNoChoice {...row} />
      </div>
    );
  }
  return (
    <div role="group" aria-label={variable.label} className="py-2">
      <Label {...row} />
      <BoundSlider
        variable={variable}
        boundsForm={boundsForm}
        suggested={proposal && own(proposal, variable.name)}
      />
      <div className="mt-0.5 grid grid-cols-2 gap-3">
        {ENDS.map((end) => (
          <label
            key={end}
            className={clsx(
              'flex text-xs whitespace-nowrap text-muted',
              needsRoom(row) ? 'flex-col gap-0.5' : 'items-center gap-2',
            )}
          >
            {END_NAMES[mode][end]}
            <EndField {...row} end={end} notesId={notesId} />
          </label>
        ))}
      </div>
      <Notes {...row} id={notesId} />
    </div>
  );
}

export function BoundsTable({
  variables,
  ...rest
}: Omit<RowProps, 'variable'> & { variables: OwnVariable[] }): ReactNode {
  const id = useId();
  const wide = variables.some((variable) => needsRoom({ ...rest, variable }));
  return (
    <table aria-label="My bounds" className="w-full table-fixed text-left text-[13px]">
      <thead className="text-xs text-muted">
        <tr>
          <th scope="col" className="py-1 font-medium">
            Decision
          </th>
          {END_NAMES[rest.mode].map((name) => (
            <th
              key={name}
              scope="col"
              className={clsx('pl-1.5 font-medium', wide ? 'w-28' : 'w-20')}
            >
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {variables.map((variable, index) => {
          const row = { ...rest, variable };
          const ends = rest.boundsForm.ends(variable.name);
          return (
            <Fragment key={variable.name}>
              <tr className="border-t">
                <th scope="row" className="py-1">
                  <Label {...row} />
                  <IdealAndSuggested {...row} />
                </th>
                {variable.type === 'binary' ? (
                  <td colSpan={2} className="py-1 text-right whitespace-nowrap [&_button]:px-1.5">
                    <YesOrNoChoice {...row} />
                  </td>
                ) : (
                  ENDS.map((end) => (
                    <td key={end} className="py-1 pl-1.5">
                      <EndField {...row} end={end} notesId={id + index} />
                    </td>
                  ))
                )}
              </tr>
              {(areCrossed(ends) || ends.some(({ typed }) => typed)) && (
                <tr>
                  <td colSpan={3} className="p-0">
                    <Notes {...row} id={id + index} />
                  </td>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
