// A name that other fields refer to. What is typed stays out of the draft until the field is left with a name that
// can be used, since one that is half typed could be another's.
import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import { renameKeys } from '@/lib/common/own-keys';
import { quote } from '@/lib/common/wording';
import { complaintAboutName, isVariableName, nameKey } from '@/lib/language/names';
import type { ProblemDraft } from '@/lib/problem/draft';
import { withNames } from '@/lib/problem/rename';
import { useForm } from './context';
import { namesTakenIn } from './edits';

interface Renaming {
  input: ComponentProps<'input'>;
  /** Why the name that was typed hasn't been taken. */
  note: ReactNode;
}

export function useRenaming(
  name: string,
  complaintAbout: (wanted: string) => string | undefined,
  rename: (wanted: string) => void,
): Renaming {
  const noteId = useId();
  const [edit, setEdit] = useState<{ of: string; text: string; complaint?: string }>();
  // Rows move up when one is removed, and an edit stays behind.
  const typed = edit?.of === name ? edit : undefined;

  function finish(): void {
    const wanted = typed?.text.trim();
    if (!wanted || wanted === name) return setEdit(undefined);
    const complaint = complaintAbout(wanted);
    setEdit(complaint ? { ...typed!, complaint } : undefined);
    if (!complaint) rename(wanted);
  }

  return {
    input: {
      value: typed?.text ?? name,
      spellCheck: false,
      autoCapitalize: 'off',
      onChange: ({ target }) => setEdit({ of: name, text: target.value }),
      onBlur: finish,
      onKeyDown: ({ key }) => key === 'Enter' && finish(),
      ...(typed?.complaint && { 'aria-invalid': true, 'aria-describedby': noteId }),
    },
    note: typed?.complaint && (
      <p id={noteId} role="alert" className="text-[13px] text-bad">
        {typed.complaint} {name && `Until then it stays ${quote(name)}.`}
      </p>
    ),
  };
}

/** For a variable, a measure, a parameter or a set. `withOwnName` changes that entry alone, for one that no formula can refer to. */
export function useAlgebraName(
  name: string,
  withOwnName: (wanted: string) => ProblemDraft,
): Renaming {
  const { draft, change } = useForm();

  function othersCalled(wanted: string): number {
    const isAlike = (other: string): boolean => nameKey(other.trim()) === nameKey(wanted);
    return namesTakenIn(draft).filter(isAlike).length - Number(isAlike(name));
  }

  return useRenaming(
    name,
    (wanted) =>
      othersCalled(wanted) > 0
        ? `Something else is already called ${quote(wanted)}. Choose another name.`
        : complaintAboutName(wanted),
    (wanted) => {
      const isReferredTo = isVariableName(name) && othersCalled(name) === 0;
      change(isReferredTo ? withNames(draft, new Map([[name, wanted]])) : withOwnName(wanted));
    },
  );
}

export function useNameOf(section: 'sets' | 'parameters', name: string): Renaming {
  const { draft } = useForm();
  return useAlgebraName(name, (wanted) => ({
    ...draft,
    [section]: renameKeys<unknown>(draft[section]!, { [name]: wanted }),
  }));
}
