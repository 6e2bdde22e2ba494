import { type ReactNode, useId } from 'react';
import { isolated } from '@/lib/common/bidi';
import { count, list, nearest, quote } from '@/lib/common/wording';
import { differenceOf, type MemberChoice } from '@/lib/formats/data-table/changes';
import { labelsOf, type Member, type MemberSet } from '@/lib/formats/data-table/table';

const MOST_NAMED = 20;

const named = (members: Member[]): string =>
  list(labelsOf(members).map(isolated), 'and', MOST_NAMED);

/** A new member that is nearly one of the missing is more likely a slip. Plant 3 and Plant 4 are not. */
function slipsIn(added: Member[], absent: Member[]): string[] {
  const digits = (text: string): string => text.replace(/\D/g, '');
  return added.slice(0, MOST_NAMED).flatMap(({ label }) => {
    const near = nearest(label, labelsOf(absent));
    return near && digits(near) === digits(label)
      ? `Is ${quote(label)} a slip for ${quote(near)}?`
      : [];
  });
}

interface MemberChoicesProps {
  set: MemberSet;
  found: Member[] | undefined;
  choice: MemberChoice;
  onChange: (choice: MemberChoice) => void;
}

/** How some data's members differ from a set's, and what to do about it. Nothing, if they are the same. */
export function MemberChoices({ set, found, choice, onChange }: MemberChoicesProps): ReactNode {
  const group = useId();
  const { added, absent } = differenceOf(set, found);
  if (added.length + absent.length === 0) return null;
  const [them, hasNew] = [added.length === 1 ? 'it' : 'them', added.length > 0];
  const options: [MemberChoice, string | false][] = [
    ['add', hasNew && `Add ${count(added.length, 'new member')}`],
    [
      'replace',
      absent.length > 0 &&
        `Replace the members: ${hasNew ? `add ${added.length}, and ` : ''}remove ${absent.length} from every table`,
    ],
    ['keep', hasNew ? `Leave ${them} out, and keep the set as it is` : 'Keep the set as it is'],
  ];
  return (
    <fieldset className="min-w-0 space-y-1 rounded-lg border px-3 pt-1 pb-2.5">
      <legend className="px-1 font-medium">Members of {set.name}</legend>
      {hasNew && (
        <p>
          <span className="font-medium text-good">New:</span> {named(added)}
        </p>
      )}
      {absent.length > 0 && (
        <p>
          <span className="font-medium text-warn">Missing from your data:</span> {named(absent)}
        </p>
      )}
      <p className="text-warn empty:hidden">{slipsIn(added, absent).join(' ')}</p>
      {options.map(
        ([option, label]) =>
          label && (
            <label key={option} className="flex min-h-6 cursor-pointer items-start gap-2.5 pt-1">
              <input
                type="radio"
                name={group}
                className="mt-0.5 size-4 shrink-0 accent-accent"
                checked={choice === option}
                onChange={() => onChange(option)}
              />
              {label}
            </label>
          ),
      )}
    </fieldset>
  );
}
