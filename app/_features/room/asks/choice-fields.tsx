import { type ReactNode, useId } from 'react';
import { NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { Segmented } from '@/app/_shared/ui/tabs';
import { fieldText } from '@/lib/common/format';
import type { Interval } from '@/lib/problem/types';
import { type Choice, endOf, firstText, type Standing, withoutPercent } from './choice';

type Way = Choice['way'];

const LABELS = { least: 'At least', most: 'At most', yes: 'Yes', no: 'No', keep: 'Keep as it is' };

interface Props {
  choice: Choice | null;
  onChange: (choice: Choice) => void;
  asked: Interval;
  standing: Standing;
  unit?: string;
}

function Figure({
  choice,
  onChange,
  asked,
  standing,
  unit,
}: Props & { choice: Choice }): ReactNode {
  const noteId = useId();
  const end = endOf(choice)!;
  const hasShare = Boolean(standing.today);
  const isShare = choice.isShare && hasShare;
  function type(text: string): void {
    // "110%" of anything but a percentage can only mean a share of today's.
    const saysShare = hasShare && !unit?.includes('%') && withoutPercent(text) !== text;
    onChange({ ...choice, text, isShare: isShare || saysShare });
  }
  return (
    <div className="space-y-1">
      <div className="flex items-center gap-2">
        <NumberInput
          key={choice.way}
          compact
          autoFocus
          aria-label={end === 0 ? LABELS.least : LABELS.most}
          aria-describedby={noteId}
          aria-invalid={isShare ? false : undefined}
          placeholder="any"
          value={choice.text}
          onChange={type}
          onFocus={({ target }) => target.select()}
        />
        {hasShare ? (
          <Segmented
            label="Given as"
            options={[
              {
                id: 'number',
                label: <span className="block max-w-20 truncate">{unit ?? 'Number'}</span>,
              },
              { id: 'share', label: '% of today' },
            ]}
            value={isShare ? 'share' : 'number'}
            onChange={(id) =>
              onChange({
                ...choice,
                isShare: id === 'share',
                text: id === 'share' ? fieldText(100) : firstText(end, asked, standing),
              })
            }
          />
        ) : (
          <span className="shrink-0 text-muted">{unit}</span>
        )}
      </div>
      <NumberNote
        id={noteId}
        unit={isShare ? '%' : unit}
        value={isShare ? withoutPercent(choice.text) : choice.text}
        onChange={type}
      />
    </div>
  );
}

/** "At least", "at most" or "keep as it is", and the figure that goes with it. */
export function ChoiceFields(props: Props): ReactNode {
  const { choice, onChange, asked, standing } = props;
  const { now, today, type } = standing;
  const ways: (keyof typeof LABELS)[] = type === 'binary' ? ['yes', 'no'] : ['least', 'most'];
  if (now !== undefined) ways.push('keep');
  const way = choice?.way === 'today' ? 'keep' : choice?.way;

  function choose(chosen: Way): void {
    const end = endOf({ way: chosen });
    const text = end === undefined ? '' : firstText(end, asked, standing);
    onChange({ way: chosen, text, isShare: false });
  }

  return (
    <>
      <div className="grid *:w-full **:[button]:grow">
        <Segmented<Way | ''>
          label="Ask for"
          options={ways.map((id) => ({ id, label: LABELS[id] }))}
          value={way ?? ''}
          onChange={(id) => id && choose(id)}
        />
      </div>
      {choice && endOf(choice) !== undefined && <Figure {...props} choice={choice} />}
      {way === 'keep' && today !== undefined && today !== now && (
        <Segmented<Way>
          label="Keep it"
          options={[
            { id: 'keep', label: 'As in this plan' },
            { id: 'today', label: 'As today' },
          ]}
          value={choice!.way}
          onChange={choose}
        />
      )}
    </>
  );
}
