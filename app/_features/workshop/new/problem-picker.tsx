import Link from 'next/link';
import type { ReactNode } from 'react';
import { Field, Select } from '@/app/_shared/ui/field';
import { formatCount } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import type { ProblemChoice } from './use-problem-choice';
import { expanded } from '@/lib/problem/expanded';

interface ProblemPickerProps extends ProblemChoice {
  choice: string;
  onChoose: (choice: string) => void;
}

export function ProblemPicker({
  groups,
  problem,
  error,
  choice,
  onChoose,
}: ProblemPickerProps): ReactNode {
  const listed = groups.some(({ options }) => options.some((option) => option.choice === choice));
  const hint = (
    <>
      To use your own,{' '}
      <Link className="link" href="/new">
        write or import it in the editor
      </Link>{' '}
      and save it to your library.
    </>
  );
  return (
    <div className="space-y-3">
      <Field label="Problem" hint={hint} error={error}>
        {(control) => (
          <Select {...control} value={choice} onChange={(event) => onChoose(event.target.value)}>
            {!listed && <option value={choice}>{error ? 'Choose a problem' : 'Loading…'}</option>}
            {groups.map(({ name, options }) => (
              <optgroup key={name} label={name}>
                {options.map((option) => (
                  <option key={option.choice} value={option.choice}>
                    {option.title}
                  </option>
                ))}
              </optgroup>
            ))}
          </Select>
        )}
      </Field>
      {problem && (
        <div className="space-y-2.5 rounded-lg bg-sunken p-3.5 text-[13px]">
          {problem.description && <p className="line-clamp-4">{problem.description}</p>}
          <ul aria-label="Seats at each table" className="flex flex-wrap gap-x-6 gap-y-1">
            {expanded(problem).parties.map(({ id, name = id }, index) => (
              <li key={id}>
                <PartyName index={index} name={name} className="font-medium" />{' '}
                <span className="text-muted">
                  makes{' '}
                  {formatCount(
                    expanded(problem).variables.filter(({ owner }) => owner === id).length,
                    'decision',
                  )}
                </span>
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
