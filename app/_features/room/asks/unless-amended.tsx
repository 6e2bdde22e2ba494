import { type ReactNode, useMemo, useState } from 'react';
import { useRoom } from '../context';
import { carried } from './carried';
import { editTo, NO_ASK, type Subject } from './draft';

/** An amendment may come while I type. If it changes what the subject means, my figure is no longer for it. */
export function UnlessAmended({
  subject,
  children,
}: {
  subject: Subject;
  children: ReactNode;
}): ReactNode {
  const { problem, you, privateBounds } = useRoom().view;
  const [first] = useState({ problem, edit: editTo({ ...subject, interval: NO_ASK }) });
  const now = useMemo(
    () => carried([first.edit], first.problem, { problem, you, privateBounds }).at(0),
    [first, problem, you, privateBounds],
  );
  if (now?.on === first.edit.on) return children;
  return <p role="alert">An amendment has just changed this figure. Choose it again.</p>;
}
