// The members of one set.
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ComponentProps, type ReactNode, type SubmitEvent, useId, useState } from 'react';
import { Button, IconButton } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import { formatCount } from '@/lib/common/format';
import { plainLetters } from '@/lib/common/plain-letters';
import { list, quote } from '@/lib/common/wording';
import { complaintAboutSize } from '@/lib/formats/data-table/changes';
import { idsOf, labelsOf, type Member, type MemberSet } from '@/lib/formats/data-table/table';
import { isMemberId, nameKey, nameMaker } from '@/lib/language/names';
import type { ProblemDraft } from '@/lib/problem/draft';
import { withMembersRenamed } from '@/lib/problem/rename';
import { looseKey, memberIdFor } from '@/lib/problem/sets';
import { PasteMembers } from '../table/paste-members';
import { fieldId, useForm } from './context';
import { NAME_FONT, RemoveButton } from './controls';
import { PAGE_SIZE, Pager, usePaging } from './paging';
import { useRenaming } from './renaming';
import { figuresLost, withMembers } from './set-edits';

const COLUMNS = 'grid min-w-0 flex-1 grid-cols-[3fr_2fr] gap-1.5';

const idFrom = (label: string): string => memberIdFor(plainLetters(label).normalize());

/** A paste finds members by their labels, so no two may look alike. */
function complaintAboutLabel(label: string, others: Member[]): string | undefined {
  const same = others.find((other) => looseKey(other.label) === looseKey(label));
  return same && `There is already a member called ${quote(same.label)}.`;
}

function complaintAboutId(id: string, others: Member[]): string | undefined {
  if (!isMemberId(id)) return `An id is made of letters, digits and _. Try ${quote(idFrom(id))}.`;
  if (others.some((other) => nameKey(other.id) === nameKey(id)))
    return `Another member has the id ${quote(id)}. Choose another.`;
}

/** Such as "Turin, with 14 figures". */
function whatGoes(gone: Member[], before: ProblemDraft, after: ProblemDraft): string | undefined {
  if (gone.length === 0) return undefined;
  const lost = figuresLost(before, after);
  return list(labelsOf(gone), 'and', 3) + (lost > 0 ? `, with ${formatCount(lost, 'figure')}` : '');
}

function useMembers(set: MemberSet): (members: Member[]) => void {
  const { draft, change } = useForm();
  return (members) => {
    const ids = new Set(idsOf(members));
    const gone = set.members.filter(({ id }) => !ids.has(id));
    const after = withMembers(draft, set.name, members);
    change(after, { removed: whatGoes(gone, draft, after) });
  };
}

function MemberRow({ set, index }: { set: MemberSet; index: number }): ReactNode {
  const { draft, change, keepsIds } = useForm();
  const setMembers = useMembers(set);
  const { id, label } = set.members[index];
  const others = set.members.toSpliced(index, 1);

  function become(member: Member): void {
    const labelled = withMembers(draft, set.name, set.members.with(index, { ...member, id }));
    change(
      member.id === id
        ? labelled
        : withMembersRenamed(labelled, set.name, new Map([[id, member.id]])),
    );
  }
  const labelling = useRenaming(
    label,
    (wanted) => complaintAboutLabel(wanted, others),
    (wanted) => {
      // An id left over from another label would still catch that name in a paste.
      const follows =
        !keepsIds && [label, idFrom(label)].some((was) => looseKey(was).startsWith(looseKey(id)));
      become({ id: follows ? nameMaker(idsOf(others))(idFrom(wanted)) : id, label: wanted });
    },
  );
  const renaming = useRenaming(
    id,
    (wanted) => complaintAboutId(wanted, others),
    (wanted) => become({ id: wanted, label: label === id ? wanted : label }),
  );
  // The focus goes with the member. The ends go round, since a disabled button couldn't take it.
  function mover(way: 'up' | 'down', step: number): ComponentProps<'button'> & { label: string } {
    const place = (index + step + set.members.length) % set.members.length;
    const moved = others.toSpliced(place, 0, { id, label });
    return {
      id: fieldId(['sets', set.name, index, way]),
      label: `Move ${label} ${way}`,
      onClick: () =>
        change(withMembers(draft, set.name, moved), { focus: ['sets', set.name, place, way] }),
    };
  }

  return (
    <>
      <div className="flex items-center">
        <div className={COLUMNS}>
          <Input compact aria-label={`Member ${index + 1}`} {...labelling.input} />
          <Input
            compact
            aria-label={`Id of member ${index + 1}`}
            className={`${NAME_FONT} text-muted!`}
            {...renaming.input}
          />
        </div>
        <IconButton icon={ArrowUp} {...mover('up', -1)} />
        <IconButton icon={ArrowDown} className="@max-lg:hidden" {...mover('down', 1)} />
        <RemoveButton what={label} onClick={() => setMembers(others)} />
      </div>
      {labelling.note}
      {renaming.note}
    </>
  );
}

function NewMember({ set }: { set: MemberSet }): ReactNode {
  const setMembers = useMembers(set);
  const noteId = useId();
  const [{ text, complaint }, setTyped] = useState<{ text: string; complaint?: string }>({
    text: '',
  });

  function add(event: SubmitEvent): void {
    event.preventDefault();
    const label = text.trim();
    if (!label) return;
    const members = [...set.members, { id: nameMaker(idsOf(set.members))(idFrom(label)), label }];
    const fault =
      complaintAboutLabel(label, set.members) ?? complaintAboutSize([{ ...set, members }]);
    setTyped(fault ? { text, complaint: fault } : { text: '' });
    if (!fault) setMembers(members);
  }

  return (
    <form className="min-w-0 flex-1 basis-56 space-y-1" onSubmit={add}>
      <div className="flex gap-1.5">
        <Input
          compact
          id={fieldId(['sets', set.name])}
          aria-label={`New member of ${set.name}`}
          aria-describedby={complaint && noteId}
          placeholder="A new member"
          value={text}
          onChange={({ target }) => setTyped({ text: target.value })}
        />
        <Button type="submit" size="sm">
          Add
        </Button>
      </div>
      {complaint && (
        <p id={noteId} role="alert" className="text-[13px] text-bad">
          {complaint}
        </p>
      )}
    </form>
  );
}

export function Members({ set }: { set: MemberSet }): ReactNode {
  const { members } = set;
  const setMembers = useMembers(set);
  const paging = usePaging(['sets', set.name], members.length, (index, query) =>
    matches(query, members[index].id, members[index].label),
  );
  return (
    <div className="max-w-xl space-y-1.5">
      {(members.length > PAGE_SIZE || paging.query) && (
        <div className="flex flex-wrap justify-between gap-2">
          <SearchField label="Find members" value={paging.query} onChange={paging.search} />
          <Pager paging={paging} noun="members" />
        </div>
      )}
      {members.length > 0 && (
        <div aria-hidden className="flex pr-16 text-xs font-medium text-muted @lg:pr-24">
          <div className={COLUMNS}>
            <span>Members</span>
            <span>Id, for formulas</span>
          </div>
        </div>
      )}
      <ol className="space-y-1.5 empty:hidden">
        {paging.shown.map((index) => (
          <li key={index}>
            <MemberRow set={set} index={index} />
          </li>
        ))}
      </ol>
      <div className="flex flex-wrap items-start gap-1.5">
        <NewMember set={set} />
        <PasteMembers set={set} onChange={setMembers} />
      </div>
    </div>
  );
}
