import { formatCount } from '@/lib/common/format';
import { quote } from '@/lib/common/wording';
import type { DisplayParty } from '@/lib/display/display-model';
import { proposalName } from '@/lib/fgp/proposals/names';
import type { Action } from '@/lib/negotiation/types';

const PLAIN = {
  'set-demands': 'Your demands',
  'set-priorities': 'Your priorities',
  'set-walk-away': 'Your walk-away',
  'set-objective': 'Your goal’s formula',
  object: 'Your objection',
  decide: 'Your decision',
  seal: 'Your seal',
  withdraw: 'Taking back your acceptance or seal',
  unseat: 'Removing someone',
  automate: 'Seating an automated counterpart',
  'give-seat': 'Giving a seat',
  pause: 'Pausing',
  resume: 'Resuming',
  'set-deadline': 'The change of deadline',
  amend: 'Your amendment',
  'set-aside': 'Setting a demand aside',
  'hand-over': 'Handing over to another facilitator',
  close: 'Closing the negotiation',
};

/** Names a command that is waiting to be sent. */
export function queuedText(action: Action, parties: DisplayParty[]): string {
  switch (action.type) {
    case 'accept':
      return `Your acceptance of ${proposalName(action.proposal, parties)}${action.unlessFinal ? '' : ', which makes the agreement'}`;
    case 'propose':
      return action.point ? 'Putting your plan on the table' : 'Taking your plan back';
    case 'set-bounds':
      return `Your bounds on ${formatCount(Object.keys(action.bounds).length, 'decision')}${action.demands ? ', and your demands' : ''}`;
    case 'message':
      return `Your message ${quote(action.text)}`;
    case 'announce':
      return `Your announcement ${quote(action.text)}`;
    default:
      return PLAIN[action.type];
  }
}
