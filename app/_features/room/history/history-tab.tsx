import type { ReactNode } from 'react';
import { useOnShow } from '../on-show';
import { useNews } from './news-context';
import { Timeline } from './timeline';

export function HistoryTab(): ReactNode {
  const { recent, message } = useNews();
  const { show } = useOnShow();
  return <Timeline recent={recent} message={message} onOpen={(round) => show({ round })} />;
}
