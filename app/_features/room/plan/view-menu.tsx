import { SlidersHorizontal } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import type { Placing } from '@/app/_shared/grid/pivot';
import { FORM_LINE, PlacingSelect } from '@/app/_shared/grid/placing-select';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Input, Select } from '@/app/_shared/ui/field';
import { ALL } from '@/lib/display/parts/part';
import type { MemberSet } from '@/lib/formats/data-table/table';
import { useRoom } from '../context';
import type { Sheet } from './sheets';
import type { Choices, Show } from './use-choices';
import type { Reading } from './use-reading';

interface ViewMenuProps {
  sheet: Sheet;
  placings: Placing[];
  reading: Reading;
  choices: Choices;
  onChoose: (changes: Choices) => void;
  /** With `isWhole`, of every member of the sets that are held. */
  copy: (isWhole: boolean) => string;
}

/** As a filter, a set's total comes first. */
function withAllFirst({ name, members }: MemberSet): MemberSet {
  const all = members
    .filter(({ id }) => id === ALL)
    .map(({ id }) => ({ id, label: 'All together' }));
  return { name, members: [...all, ...members.filter(({ id }) => id !== ALL)] };
}

export function ViewMenu({
  sheet,
  placings,
  reading,
  choices,
  onChoose,
  copy,
}: ViewMenuProps): ReactNode {
  const { view, canTry } = useRoom();
  const { sets } = sheet;

  function place(k: number, placing: Placing): void {
    const placed = sets.map(({ name }, i): [string, Placing] => [
      name,
      i === k ? placing : placings[i],
    ]);
    onChoose({ placings: { ...choices.placings, [sheet.key]: placed } });
  }

  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button size="sm">
          <SlidersHorizontal aria-hidden />
          View
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="View"
          align="start"
          side="top"
          sideOffset={4}
          collisionPadding={12}
          className="z-50 max-h-(--radix-popover-content-available-height) w-88 max-w-[calc(100vw-1.5rem)] space-y-2 overflow-y-auto rounded-lg border bg-surface p-3 text-[13px] shadow-float outline-none"
        >
          {reading.options.length > 1 && (
            <label className={FORM_LINE}>
              Show
              <Select
                compact
                value={reading.show}
                onChange={({ target }) =>
                  onChoose({ show: target.value as Show, round: choices.round ?? '0' })
                }
              >
                {reading.options.map(([id, label]) => (
                  <option key={id} value={id}>
                    {label}
                  </option>
                ))}
              </Select>
            </label>
          )}
          {reading.show === 'on round' && (
            <label className={FORM_LINE}>
              Round
              <Input
                compact
                type="number"
                min={0}
                max={view.round.number}
                value={choices.round}
                onChange={({ target }) => onChoose({ round: target.value })}
              />
            </label>
          )}
          {sets.length > 1 &&
            sets.map((set, k) => (
              <PlacingSelect
                key={set.name}
                isWide
                set={withAllFirst(set)}
                placing={placings[k]}
                onChange={(placing) => place(k, placing)}
              />
            ))}
          <div className="flex flex-wrap gap-2 not-first:border-t not-first:pt-2">
            <CopyButton size="sm" text={() => copy(false)}>
              Copy for Excel
            </CopyButton>
            {placings.some((placing) => typeof placing === 'object') && (
              <CopyButton size="sm" text={() => copy(true)}>
                Copy without filters
              </CopyButton>
            )}
          </div>
          {canTry && (
            <p className="text-muted">
              Paste figures from Excel on this tab to start a plan of your own.
            </p>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
