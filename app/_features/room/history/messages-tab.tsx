import type { ReactNode } from 'react';
import { HistoryTab } from './history-tab';

export function MessagesLabel(): ReactNode {
  return 'Messages';
}

export function MessagesTab(): ReactNode {
  return <HistoryTab />;
}
