import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { own } from '@/lib/common/own-keys';
import { count, list, quote } from '@/lib/common/wording';
import type { CheckedList, CheckedRow } from '@/lib/negotiation/roster/types';
import { useRoom } from '../context';

const MOST_NAMED = 4;

function remarkOn({ step, replaces, email }: CheckedRow): string | undefined {
  if (step === 'already-invited') return 'Invited already';
  if (step === 'already-seated') return 'Here already';
  return replaces && replaces !== email ? `In place of ${replaces}` : undefined;
}

export function ListFaults({ checked: { faults } }: { checked: CheckedList }): ReactNode {
  if (faults.length === 0) return null;
  return (
    <Notice tone="bad" title={`Correct ${count(faults.length, 'fault')} first.`}>
      <ul
        aria-label="Faults"
        tabIndex={0}
        className="max-h-32 overflow-y-auto text-[13px] wrap-anywhere"
      >
        {faults.map(({ line, message }, index) => (
          <li key={index}>
            Line {line}: {message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function ListRows({ checked }: { checked: CheckedList }): ReactNode {
  const { parties, view } = useRoom();
  const { rows, skipped, faults } = checked;
  const unlisted = parties
    .filter(({ id }) => !own(view.seats, id) && !rows.some(({ seat }) => seat === id))
    .map(({ name }) => name);
  const passedOver = skipped.map(({ line, text }) => `line ${line} (${quote(text)})`);
  return (
    <>
      {rows.length > 0 && (
        <div
          role="region"
          aria-label="Who goes to which seat"
          tabIndex={0}
          className="max-h-44 overflow-y-auto border-y"
        >
          <table className="w-full text-left text-[13px] [&_:is(td,th)]:py-1 [&_:is(td,th)]:pr-3 [&_:is(td,th)]:align-top">
            <thead className="sticky top-0 bg-surface text-muted">
              <tr className="*:font-medium">
                <th>Line</th>
                <th>Seat</th>
                <th>Goes to</th>
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={`${row.line} ${row.email}`}>
                  <td className="text-muted tabular-nums">{row.line}</td>
                  <td className="font-medium">{row.seatName}</td>
                  <td className="wrap-anywhere">
                    {row.email} <span className="ml-1 text-muted">{remarkOn(row)}</span>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <p role="status" className="text-[13px] text-muted wrap-anywhere empty:hidden">
        {rows.length + faults.length === 0 && 'No line has a unit and an address. '}
        {passedOver.length > 0 && `Passed over: ${list(passedOver, 'and', MOST_NAMED)}. `}
        {rows.length > 0 &&
          faults.length === 0 &&
          unlisted.length > 0 &&
          `Empty, and not in this list: ${list(unlisted, 'and', MOST_NAMED)}.`}
      </p>
    </>
  );
}
