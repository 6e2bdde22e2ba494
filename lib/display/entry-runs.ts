// Folds a run of like entries into one line, such as "12 accepted Balanced".
import { formatCount, formatNumber } from '../common/format';
import { proposalName } from '../fgp/proposals/names';
import type { ShownEntry, ShownSummary } from '../negotiation/types';
import type { DisplayModel } from './display-model';
import { sharedRoundText } from './shared-round';

const SHORTEST_RUN = 3;

export interface Run {
  entries: ShownEntry[];
  /** Set where there are several. */
  summary?: string;
  /** Set where those made one round. */
  round?: ShownSummary;
}

/** What a run of such entries says, given their number. An entry that is news in itself has none. */
function summaryOf(
  entry: ShownEntry,
  { parties }: DisplayModel,
  length: number,
): string | undefined {
  const many = formatNumber(length);
  switch (entry.type) {
    case 'seated':
      if (entry.beside) return undefined;
      if (entry.place === 'observer') return `${many} observers joined`;
      return entry.person.automated
        ? `${many} seats went to automated counterparts`
        : `${many} people took their seats`;
    case 'accept':
      if (entry.agreed) return undefined;
      return `${many} accepted ${proposalName(entry.proposal, parties)} in round ${entry.roundNumber}`;
    case 'seal':
      return entry.failed ? undefined : `${many} sealed`;
    case 'withdraw':
      if (entry.objection) return `${many} took back an objection`;
      return `${many} took back an acceptance or a seal`;
    case 'message':
      return formatCount(length, 'message');
    default:
      return undefined;
  }
}

/** Set for an entry that shares its round with others. */
function sharedRoundOf(entry: ShownEntry): ShownSummary | undefined {
  return 'round' in entry && entry.round.makers ? entry.round : undefined;
}

function folded(entries: ShownEntry[], display: DisplayModel): Run {
  const round = sharedRoundOf(entries[0]);
  return round
    ? { entries, round, summary: sharedRoundText(round.makers!, entries, display) }
    : { entries, summary: summaryOf(entries[0], display, entries.length) };
}

/** The entries keep their order. */
export function runsIn(entries: ShownEntry[], display: DisplayModel): Run[] {
  const groups: { kind: string | number | undefined; entries: ShownEntry[] }[] = [];
  for (const entry of entries) {
    const kind = sharedRoundOf(entry)?.number ?? summaryOf(entry, display, SHORTEST_RUN);
    const last = groups.at(-1);
    if (kind && last?.kind === kind) last.entries.push(entry);
    else groups.push({ kind, entries: [entry] });
  }
  return groups.flatMap(({ entries: alike }): Run[] =>
    alike.length < SHORTEST_RUN
      ? alike.map((entry) => ({ entries: [entry] }))
      : [folded(alike, display)],
  );
}
