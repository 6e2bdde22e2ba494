import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/app/_shared/ui/button';
import { Checkbox, Input, Select } from '@/app/_shared/ui/field';
import { PartyMark } from '@/app/_shared/ui/party';
import { LIMITS } from '@/lib/common/limits';
import { list } from '@/lib/common/wording';
import type { Sense } from '@/lib/problem/types';
import { changeParty, partyName } from '@/lib/formats/workbook/marks';
import { areaAt, cellCount } from '@/lib/spreadsheet/areas';
import { useMarking } from './context';
import { asAreas, removeParty } from './edits';

function PartyCard({ index }: { index: number }): ReactNode {
  const { marks, change, selected, give, nameOf } = useMarking();
  const party = marks.parties[index];
  const name = partyName(party, index);
  const owned = asAreas(marks.decisions.filter((decision) => decision.party === index));
  const cell = { sheet: selected.sheet, row: selected.top, column: selected.left };
  return (
    <li aria-label={name} className="space-y-2 rounded-lg border p-2.5">
      <div className="flex items-center gap-2">
        <PartyMark index={index} />
        <Input
          compact
          aria-label={`Name of party ${index + 1}`}
          placeholder={partyName({ sense: party.sense }, index)}
          maxLength={80}
          value={party.name ?? ''}
          onChange={({ target }) => change(changeParty(marks, index, { name: target.value }))}
        />
        {index > 0 && marks.parties.length > 2 && (
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => change(removeParty(marks, index))}
          />
        )}
      </div>
      <div className="flex items-center justify-between gap-2 text-[13px]">
        <p className="min-w-0">
          <span className="text-muted">Decides </span>
          {list(owned.map(nameOf), 'and', 4) || 'nothing yet'}
        </p>
        <Button size="sm" onClick={() => give(index)}>
          Give selected cells
        </Button>
      </div>
      <div className="flex items-center justify-between gap-2 text-[13px]">
        <p className="min-w-0">
          <span className="text-muted">Outcome </span>
          {party.outcome ? nameOf(areaAt(party.outcome)) : 'not chosen'}
        </p>
        <Button
          size="sm"
          disabled={cellCount(selected) > 1}
          onClick={() => change(changeParty(marks, index, { outcome: cell }))}
        >
          Use selected cell
        </Button>
      </div>
      {party.outcome && (
        <div className="flex items-center gap-3 text-[13px]">
          <Select
            compact
            aria-label={`What ${name} wants`}
            value={party.sense ?? ''}
            onChange={({ target }) =>
              change(changeParty(marks, index, { sense: target.value as Sense }))
            }
          >
            {!party.sense && (
              <option value="" disabled>
                Which is better?
              </option>
            )}
            <option value="maximize">Higher is better</option>
            <option value="minimize">Lower is better</option>
          </Select>
          <Checkbox
            label="Confidential"
            className="shrink-0"
            checked={party.confidential ?? false}
            onChange={({ target }) =>
              change(changeParty(marks, index, { confidential: target.checked }))
            }
          />
        </div>
      )}
    </li>
  );
}

export function PartyMarks(): ReactNode {
  const { marks, change } = useMarking();
  const add = (): void => change({ ...marks, parties: [...marks.parties, { sense: 'maximize' }] });
  return (
    <section className="space-y-2">
      <div className="flex items-center justify-between">
        <h3 className="font-semibold">
          Parties <span className="font-normal text-muted">(upper level first)</span>
        </h3>
        <Button
          variant="ghost"
          size="sm"
          disabled={marks.parties.length >= LIMITS.parties}
          onClick={add}
        >
          <Plus aria-hidden /> Add a party
        </Button>
      </div>
      <ul aria-label="Parties" className="space-y-2">
        {marks.parties.map((_, index) => (
          <PartyCard key={index} index={index} />
        ))}
      </ul>
    </section>
  );
}
