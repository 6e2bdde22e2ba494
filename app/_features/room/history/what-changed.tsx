import type { ReactNode } from 'react';
import { RoundNotice, useRoundChange } from '../round-notice';

/** What is new in the plan on show, since I last saw it. */
export function WhatChanged(): ReactNode {
  const change = useRoundChange();
  return change && <RoundNotice {...change} />;
}
