import { type ReactNode, useState } from 'react';
import { offersIn } from '@/lib/display/offers';
import { Select } from '@/app/_shared/ui/field';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { RoundPicker } from '../history/round-picker';
import { useRound } from '../history/use-round';
import { onlyDecisions } from './draft';

/** Any plan of any round, or the one with no deal. */
export function StartingPoint({ onPick }: { onPick: (point: Point) => void }): ReactNode {
  const { view, parties, variables } = useRoom();
  const [number, setNumber] = useState(view.round.number);
  const round = useRound(number).data;
  const noDeal = view.stackelberg?.point;
  const choices = [
    ...(round
      ? offersIn(round, parties).map(({ name, lead }) => ({ name, point: lead.point }))
      : []),
    ...(noDeal
      ? [
          {
            name: view.stackelberg!.today ? 'Today’s plan' : 'The plan with no deal',
            point: noDeal,
          },
        ]
      : []),
  ];
  return (
    <div className="flex flex-wrap items-center gap-2 text-[13px]">
      <div className="w-36">
        <Select
          compact
          aria-label="Start from"
          value=""
          onChange={({ target }) =>
            onPick(onlyDecisions(choices[Number(target.value)].point, variables))
          }
        >
          <option value="" disabled>
            Start from…
          </option>
          {choices.map(({ name }, index) => (
            <option key={index} value={index}>
              {name}
            </option>
          ))}
        </Select>
      </div>
      {view.round.number > 0 && (
        <span className="flex items-center gap-2">
          of round <RoundPicker label="Round to start from" value={number} onChange={setNumber} />
        </span>
      )}
    </div>
  );
}
