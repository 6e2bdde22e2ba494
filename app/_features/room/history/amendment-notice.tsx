import { FilePen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useUnread } from '@/app/_shared/client/use-unread';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { own } from '@/lib/common/own-keys';
import { sentenceOf } from '@/lib/display/describe-entry';
import { useRoom } from '../context';
import { NoticeButton } from '../notice-button';
import { AmendmentDetails } from './amendment-details';
import { useNews } from './news-context';

/** Of its reason, in the one line. */
const MOST_CHARACTERS = 60;

/** Another's amendment that made the present version, until I have seen what it changed. */
export function AmendmentNotice(): ReactNode {
  const room = useRoom();
  const { view, version, me } = room;
  const { recent, lastLook } = useNews();
  const entries = [...recent.entries, ...lastLook.missed];
  const [entry, dismiss] = useUnread(
    'amendment',
    view.negotiationId,
    entries.filter(
      (each) =>
        each.type === 'amended' && each.round.version === version && each.actor.id !== view.you.id,
    ),
  );
  const [isOpen, setOpen] = useState(false);
  if (entry?.type !== 'amended') return null;

  const rounds = entries.flatMap((each) => ('round' in each ? each.round : []));
  const before = rounds.find(({ number }) => number === entry.round.number - 1)?.suggested;
  function close(): void {
    setOpen(false);
    dismiss();
  }
  return (
    <div role="region" aria-label="Amendment">
      <Notice
        tone="warn"
        icon={<FilePen aria-hidden />}
        title={sentenceOf(entry, room, MOST_CHARACTERS)}
        actions={<NoticeButton onClick={() => setOpen(true)}>See what changed</NoticeButton>}
      >
        That cleared every acceptance
        {me && own(entry.dropped, me.id) && ', and part of your position no longer applies'}.
      </Notice>
      {isOpen && (
        <Dialog title="What was amended" description={sentenceOf(entry, room)} onClose={close}>
          <AmendmentDetails entry={entry} before={before} />
        </Dialog>
      )}
    </div>
  );
}
