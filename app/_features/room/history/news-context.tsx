// What has happened lately, for the tabs and for the notices above them.
import { createContext, useContext, type ReactNode } from 'react';
import { type LastLook, useLastLook } from '../use-last-look';
import { type MessageDraft, useMessageDraft } from './timeline';
import { type HistoryPage, useRecentHistory } from './use-history';

interface News {
  recent: HistoryPage & { error?: string };
  lastLook: LastLook;
  message: MessageDraft;
}

const NewsContext = createContext<News | null>(null);

export function useNews(): News {
  return useContext(NewsContext)!;
}

export function NewsProvider({ children }: { children: ReactNode }): ReactNode {
  const news = { recent: useRecentHistory(), lastLook: useLastLook(), message: useMessageDraft() };
  return <NewsContext value={news}>{children}</NewsContext>;
}
