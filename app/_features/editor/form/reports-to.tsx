// A party's place in the organisation: its level, or whom it reports to.
import type { ReactNode } from 'react';
import { Select } from '@/app/_shared/ui/field';
import { own } from '@/lib/common/own-keys';
import { keyword } from '@/lib/language/names';
import type { DraftParty, ProblemDraft } from '@/lib/problem/draft';
import { membersOf } from '@/lib/problem/sets';
import { useForm } from './context';
import { FaultsWithin, Labelled, PartySelect } from './controls';
import { withEntry } from './edits';
import { Fold } from './fold';
import { isTree, seatsIn, seatsOf } from './seats';
import { useParty } from './use-party';

/** Values of options. No id holds a space at its start. */
const BY_MEMBER = ' by member';
const UNDER = ' under ';

const levelOf = ({ level = '' }: DraftParty): string => keyword(level).replace(/[ -]level$/, '');

/** The same organisation, told by who reports to whom in place of levels. */
function asTree(draft: ProblemDraft): ProblemDraft {
  const top = draft.parties.find((party) => levelOf(party) === 'upper')?.id;
  const parties = draft.parties.map((party): DraftParty => {
    const { level, ...rest } = party;
    return levelOf(party) === 'lower' ? { ...rest, reportsTo: party.reportsTo ?? top } : rest;
  });
  return { ...draft, parties };
}

export function Place({ index }: { index: number }): ReactNode {
  const { draft, change, control, party, path, set } = useParty(index);
  const { each, id, reportsTo } = party;
  const level = levelOf(party);
  const inTree = isTree(draft);
  const members = each && !id ? membersOf(draft, each) : [];
  const others = seatsIn(draft).filter(({ entry }) => entry !== index);

  function pick(value: string): void {
    if (!inTree && !value.startsWith(' ')) return set({ level: value });
    const tree = asTree(draft);
    const superior = tree.parties[index].reportsTo as string | undefined;
    const wanted =
      value === BY_MEMBER
        ? Object.fromEntries(members.map((member) => [member.id, superior ?? '']))
        : value.slice(UNDER.length) || undefined;
    change(withEntry(tree, 'parties', index, { reportsTo: wanted }), {
      focus: value === BY_MEMBER ? ['parties', index, 'reportsTo', members[0].id] : undefined,
    });
  }

  // Among parties that report to others, a lower one that names nobody is under the top.
  const superior = asTree(draft).parties[index].reportsTo;
  const chosen = typeof superior === 'object' ? BY_MEMBER : UNDER + (superior ?? '');
  const superiors = (
    <>
      {others.map((other, i) => (
        <option key={i} value={UNDER + other.id}>
          {other.name}
        </option>
      ))}
      {(members.length > 1 || chosen === BY_MEMBER) && (
        <option value={BY_MEMBER}>It differs</option>
      )}
    </>
  );
  return (
    <Labelled label={inTree ? 'Reports to' : 'Level'}>
      <Select
        compact
        {...control(path(inTree ? 'reportsTo' : 'level'), inTree ? reportsTo : level)}
        value={inTree ? chosen : level}
        onChange={({ target }) => pick(target.value)}
      >
        {inTree ? (
          <>
            <option value={UNDER}>Nobody</option>
            {superiors}
            {typeof superior === 'string' && !others.some((other) => other.id === superior) && (
              <option value={chosen}>{superior}</option>
            )}
          </>
        ) : (
          <>
            {level !== 'upper' && level !== 'lower' && <option value={level}>{level}</option>}
            <option value="upper">Upper</option>
            <option value="lower">Lower</option>
            {others.length > 1 && <optgroup label="Reports to">{superiors}</optgroup>}
          </>
        )}
      </Select>
    </Labelled>
  );
}

function MembersSuperiors({ index, lines }: { index: number; lines: Lines }): ReactNode {
  const { draft, control, set } = useParty(index);
  return (
    <div className="grid grid-cols-2 gap-2 @2xl:grid-cols-4">
      {seatsOf(draft, index).map(({ id, name }) => (
        <Labelled key={id} label={name}>
          <PartySelect
            {...control(['parties', index, 'reportsTo', id], own(lines, id))}
            isNeeded
            none="Choose…"
            value={own(lines, id)}
            onPick={(superior = '') => set({ reportsTo: { ...lines, [id]: superior } })}
          />
        </Labelled>
      ))}
    </div>
  );
}

type Lines = Record<string, string>;

/** For a party of each member, where they don't all report to the same one. */
export function ReportsByMember({ index }: { index: number }): ReactNode {
  const { draft } = useForm();
  const { each, reportsTo } = draft.parties[index];
  const path = ['parties', index, 'reportsTo'];
  return (
    <>
      {typeof reportsTo === 'object' && (
        <Fold
          path={path}
          summary={<span className="text-[13px] text-muted">Whom each {each} reports to</span>}
          needsWork={seatsOf(draft, index).some(({ id }) => !own(reportsTo, id))}
        >
          <MembersSuperiors index={index} lines={reportsTo} />
        </Fold>
      )}
      <FaultsWithin path={path} />
    </>
  );
}
