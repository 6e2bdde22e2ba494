import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { setNamed } from '@/app/_shared/problem/data-table';
import { Button } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { list } from '@/lib/common/wording';
import { labelsOf } from '@/lib/formats/data-table/table';
import { nameMaker } from '@/lib/language/names';
import { fieldId, useForm } from './context';
import { AddButton, Comment, FaultsWithin, Labelled, NAME_FONT, Section } from './controls';
import { namesTakenIn } from './edits';
import { Fold } from './fold';
import { Members } from './members';
import { useNameOf } from './renaming';
import { usersOf, withoutNamed } from './set-edits';

const HINT =
  'The lists that your plan is laid out by, such as plants, products or months. Tables, variables and parties follow when you change the members.';
const MOST_LISTED = 12;

function SetFields({ name }: { name: string }): ReactNode {
  const { draft, change } = useForm();
  const [triedToRemove, setTriedToRemove] = useState(false);
  const users = usersOf(draft, name);
  const renaming = useNameOf('sets', name);

  function remove(): void {
    if (users.length > 0) setTriedToRemove(true);
    else change(withoutNamed(draft, 'sets', name), { removed: name });
  }

  return (
    <>
      <div className="flex max-w-xl items-end justify-between gap-2">
        <Labelled label="Name">
          <Input
            compact
            id={fieldId(['sets', name, 'name'])}
            className={NAME_FONT}
            {...renaming.input}
          />
        </Labelled>
        <Button size="sm" variant="ghost" onClick={remove}>
          <Trash2 aria-hidden /> Remove the set
        </Button>
      </div>
      {renaming.note}
      {triedToRemove && users.length > 0 && (
        <p role="alert" className="text-[13px] text-bad">
          It is still used by {list(users)}. Take it off there first.
        </p>
      )}
      <Members set={setNamed(draft, name)} />
    </>
  );
}

function SetRow({ name }: { name: string }): ReactNode {
  const { members } = setNamed(useForm().draft, name);
  const summary = (
    <>
      <span className="font-medium">{name}</span>{' '}
      <span className="ml-1 text-[13px] text-muted">
        {members.length === 0 ? 'No members yet' : list(labelsOf(members), 'and', MOST_LISTED)}
      </span>
      <Comment on={['sets', name]} />
    </>
  );
  return (
    <div role="group" aria-label={`Set ${name}`}>
      <Fold path={['sets', name]} summary={summary} needsWork={members.length === 0}>
        <SetFields name={name} />
      </Fold>
      {members.length > 0 && <FaultsWithin path={['sets', name]} />}
    </div>
  );
}

export function AddSet(): ReactNode {
  const { draft, change } = useForm();
  const { length } = Object.keys(draft.sets ?? {});
  function add(): void {
    const name = nameMaker(namesTakenIn(draft))('item');
    change({ ...draft, sets: { ...draft.sets, [name]: [] } }, { focus: ['sets', name, 'name'] });
  }
  return (
    <AddButton disabled={length >= LIMITS.sets} onClick={add}>
      Add a set
    </AddButton>
  );
}

export function Sets(): ReactNode {
  const { sets = {} } = useForm().draft;
  return (
    <Section id={fieldId(['sets'])} title="Sets" hint={HINT}>
      <div className="divide-y border-y">
        {Object.keys(sets).map((name, index) => (
          <SetRow key={index} name={name} />
        ))}
      </div>
      <AddSet />
    </Section>
  );
}
