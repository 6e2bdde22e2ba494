// How the agreement was reached, and who was against it. A negotiation that only ever needed everyone has none of this.
import { own } from '../../common/own-keys';
import { proposalName } from '../../fgp/proposals/names';
import { ruleText, upperAmong, votersIn, votesOf } from '../../negotiation/rules/deciding';
import { expanded } from '../../problem/expanded';
import { type Cell, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { placeName } from '../participation';
import type { RecordHead } from '../record-file';
import type { RecordPage } from '../record-page';

const dissentersIn = ({ agreement }: RecordHead): string[] =>
  (agreement?.dissent ?? []).map(({ party }) => party);

/** For the summary. A fact with no value is left out. */
export function decisionFacts(record: RecordPage): [item: string, value: Cell][] {
  const { rule, keepAcceptances, agreement } = record;
  const voters = votersIn(record.problem);
  const dissenters = dissentersIn(record);
  const isQuorum = rule?.type === 'quorum';
  const backers = voters.filter(({ id }) => !dissenters.includes(id));
  const dissent = dissenters.map((id) => placeName(record, id)).join(', ') || 'None';
  return [
    ['Rule', rule?.type],
    ['Rule in words', rule && ruleText(rule, upperAmong(voters).name)],
    ['Quorum', isQuorum ? rule.share : null],
    ['Acceptances are kept', keepAcceptances],
    ['Votes in all', isQuorum ? votesOf(voters) : null],
    ['Votes for the agreement', isQuorum && agreement ? votesOf(backers) : null],
    ['Dissent', rule && agreement && dissent],
  ];
}

/** Each party's last word. Who held its seat then is under People. */
export function answersSheet(record: RecordPage): Sheet {
  const { problem, acceptances, objections = {}, agreement } = record;
  const dissenters = dissentersIn(record);
  return sheetOf('Answers', votersIn(problem), [
    { heading: 'Party', width: 24, cell: ({ name }) => name },
    { heading: 'Votes', cell: ({ votes }) => (record.rule?.type === 'quorum' ? votes : null) },
    {
      heading: 'Accepted',
      width: 24,
      cell: ({ id }) => {
        const accepted = own(acceptances, id);
        return accepted && proposalName(accepted, expanded(problem).parties);
      },
    },
    { heading: 'Objected', cell: ({ id }) => Object.hasOwn(objections, id) },
    { heading: 'Dissented', cell: ({ id }) => agreement && dissenters.includes(id) },
    { heading: 'Reason', width: 70, look: 'wrap', cell: ({ id }) => own(objections, id) },
  ]);
}
